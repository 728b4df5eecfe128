import { printable } from '../../spec/base/printable.ts';
import type { JudgedRecord, Waiver, WaiverUse } from '../record/base-record.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';

const LEAD: Readonly<Record<WaiverUse['state'], string>> = {
  applied: 'Waived',
  stale: 'Stale waiver (this failure did not occur)',
  unchecked: 'Waiver not checked (the run could not show this failure)',
  expired: 'Expired waiver (this failure counts again)',
};

/** Why the failure was accepted, and until when. */
export function waiverReason({ reason, expires }: Pick<Waiver, 'reason' | 'expires'>, words: Wording): string {
  return expires === undefined ? reason : words.until(reason, expires);
}

/** One terminal line for each waiver that the records mention. */
export function waiverText(records: readonly JudgedRecord[]): string {
  const lines = records
    .flatMap((record) => record.waivers ?? [])
    .map(
      (use) => `${printable(`${LEAD[use.state]}: ${use.rule} "${use.signature}": ${waiverReason(use, ENGLISH)}`)}\n`,
    );
  return [...new Set(lines)].join('');
}
