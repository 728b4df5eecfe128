import type { DriverFinding, SourceLocation } from './driver-record.ts';

/** The form that editors and terminals turn into a link. */
export function locationText({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

/** A finding's line and then its callers, or nothing. The callers go without their folders, to fit on one line. */
export function callChain({ location, callers = [] }: Pick<DriverFinding, 'location' | 'callers'>): string {
  const short = callers.map((caller) => locationText(caller).replace(/^.*\//, ''));
  return location ? [locationText(location), ...short].join(' ← ') : '';
}
