import type { BaseRecord } from '../record/base-record.ts';
import { recordText } from '../record/record-text.ts';

export const LIST_END = '\n]\n';

/** A lot's file is an array even while it has one run, so that a script meets one shape. */
export function lotFileText(runs: readonly BaseRecord[]): string {
  return listedFrom(runs, 0) + LIST_END;
}

/** The text of a lot's file from the end of its first `held` runs up to `LIST_END`. */
export function listedFrom(runs: readonly BaseRecord[], held: number): string {
  const entries = runs.slice(held).map((run) => recordText([run]).trimEnd().replaceAll('\n', '\n  '));
  return entries.map((entry, at) => `${held + at === 0 ? '[' : ','}\n  ${entry}`).join('');
}
