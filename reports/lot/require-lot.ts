import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { type RunRecord, runName } from '../record/run-record.ts';
import { ENGLISH } from '../wording/wording.ts';
import { isCertification, type Lot, lotHash, lotsOf } from './lot.ts';
import { apartSentence, lotName } from './lot-sentences.ts';

const MOST_LOTS_NAMED = 10;

/** `user` is what needs them, such as "--csv". */
export function requireCertifications(records: readonly RunRecord[], user: string): void {
  const other = records.find((record) => !isCertification(record));
  if (!other) return;
  const origin = 'byEye' in other ? 'was observed by a person, with --by-eye' : `is from "segcheck ${other.command}"`;
  throw new InputError(
    `${user} takes only records from "segcheck certify" and "segcheck lot", but ${printable(runName(other), 200)} ${origin}`,
  );
}

/** The one lot that these records make. Anything else is an `InputError`. */
export function requireOneLot(records: readonly RunRecord[], user: string, advice = ''): Lot {
  requireCertifications(records, user);
  const lots = lotsOf(records);
  if (lots.length === 0) throw new InputError(`${user} needs a sample that was tested`);
  if (lots.length === 1) return lots[0] as Lot;
  const named = lots.slice(0, MOST_LOTS_NAMED);
  const lines = named.map((lot) => `  ${lotHash(lot)}  ${printable(lotName(lot, lots, ENGLISH), 200)}`);
  throw new InputError(
    [`${user} needs a single lot. ${apartSentence(lots, ENGLISH)}`, ...lines, advice].join('\n').trim(),
  );
}
