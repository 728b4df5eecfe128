import type { DriverFinding, SourceLocation } from './driver-record.ts';

/** The form that editors and terminals turn into a link. */
export function locationText({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

/** A finding's line and then its callers, or nothing. */
export function callChain({ location, callers = [] }: Pick<DriverFinding, 'location' | 'callers'>): string {
  return location ? [location, ...callers].map(locationText).join(' ← ') : '';
}
