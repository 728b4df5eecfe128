import { printable } from '../../spec/base/printable.ts';
import type { JudgedRecord, WaiverUse } from '../record/base-record.ts';

const LEAD: Readonly<Record<WaiverUse['state'], string>> = {
  applied: 'Waived',
  stale: 'Stale waiver (this failure did not occur)',
  unchecked: 'Waiver not checked (the run could not show this failure)',
};

/** One terminal line for each waiver that the records mention. */
export function waiverText(records: readonly JudgedRecord[]): string {
  const lines = records
    .flatMap((record) => record.waivers ?? [])
    .map((use) => `${printable(`${LEAD[use.state]}: ${use.rule} "${use.signature}": ${use.reason}`)}\n`);
  return [...new Set(lines)].join('');
}
