import { isDriverRecord, type RunRecord, subjectName } from '../record/run-record.ts';

/** What tells runs of one chip apart, the most telling first. */
const TRAITS: readonly ((record: RunRecord) => unknown)[] = [
  (record) => record.command,
  (record) => record.labels?.sample,
  (record) => (isDriverRecord(record) ? undefined : record.device?.address),
  subjectName,
  (record) => (isDriverRecord(record) ? undefined : record.seed),
];

/** The runs among `others` that are most like this one. A new lot or a renamed capture still finds the old ones. */
export function counterparts(record: RunRecord, others: readonly RunRecord[]): RunRecord[] {
  return TRAITS.reduce(
    (candidates, trait) => {
      const alike = candidates.filter((other) => trait(other) === trait(record));
      return alike.length > 0 ? alike : candidates;
    },
    others.filter((other) => other.chip === record.chip && isDriverRecord(other) === isDriverRecord(record)),
  );
}

/** The old runs of a chip that the new ones do not cover at all. */
export function droppedRuns(olds: readonly RunRecord[], news: readonly RunRecord[]): RunRecord[] {
  return olds.filter((old) => counterparts(old, news).length === 0);
}
