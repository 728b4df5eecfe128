import type { BaseFinding, BaseRecord, Waiver } from '../record/base-record.ts';
import { isConsequenceOf, isNamed } from '../record/fault-name.ts';

/** As YYYY-MM-DD, and in UTC, so that every job of a pipeline agrees on it. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

/** Whether the text is a day of the calendar, as YYYY-MM-DD. */
export function isDay(text: string): boolean {
  // The parser takes 30 February for a day in March, so the date must read back the same.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.slice(0, 10) === text;
}

export function hasExpired({ expires }: Pick<Waiver, 'expires'>, day: string): boolean {
  return expires !== undefined && expires < day;
}

export function expiredWaiverOf(finding: BaseFinding, { waivers = [] }: BaseRecord): Waiver | undefined {
  return waivers.find((use) => use.state === 'expired' && (isNamed(finding, use) || isConsequenceOf(finding, use)));
}
