import { isDriverRecord, type RunRecord, subjectName } from '../record/run-record.ts';

/** The traits that tell runs of one chip apart, from the most to the least important. */
const TRAITS: readonly ((record: RunRecord) => unknown)[] = [
  (record) => record.command,
  (record) => record.labels?.sample,
  (record) => (isDriverRecord(record) ? undefined : record.device?.address),
  subjectName,
];

/** The runs in `others` that are most like this one. A trait that none shares is ignored, so a renamed capture matches. */
export function counterparts(record: RunRecord, others: readonly RunRecord[]): RunRecord[] {
  const isDriver = isDriverRecord(record);
  let candidates = others.filter((other) => other.chip === record.chip && isDriverRecord(other) === isDriver);
  for (const trait of TRAITS) {
    const alike = candidates.filter((other) => trait(other) === trait(record));
    if (alike.length > 0) candidates = alike;
  }
  return candidates;
}
