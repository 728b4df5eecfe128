import { isDriverRecord, type RunRecord, subjectName } from '../record/run-record.ts';

/** What tells runs of one chip apart, the most telling first. */
const TRAITS: readonly ((record: RunRecord) => unknown)[] = [
  (record) => record.command,
  (record) => record.labels?.sample,
  (record) => (isDriverRecord(record) ? undefined : record.device?.address),
  subjectName,
];

/** The runs among `others` most like this one, whatever their seeds. A new lot or a renamed capture finds the old. */
export function counterparts(record: RunRecord, others: readonly RunRecord[]): RunRecord[] {
  return TRAITS.reduce(
    (candidates, trait) => {
      const alike = candidates.filter((other) => trait(other) === trait(record));
      return alike.length > 0 ? alike : candidates;
    },
    others.filter((other) => other.chip === record.chip && isDriverRecord(other) === isDriverRecord(record)),
  );
}
