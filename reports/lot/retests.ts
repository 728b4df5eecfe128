import type { RunRecord } from '../record/run-record.ts';
import type { Wording } from '../wording/wording.ts';
import { lotsOf } from './lot.ts';
import { lotWords } from './lot-wording.ts';
import { hasPassed, type Sample } from './sample.ts';

/** The records without the other runs of each part that passed, such as a failure that a retest cleared. */
export function withoutClearedRuns<R extends RunRecord>(records: readonly R[]): R[] {
  const cleared = new Set<RunRecord>(
    retestedSamples(records).flatMap(({ runs, counted }) =>
      hasPassed(counted) ? runs.filter((run) => run !== counted) : [],
    ),
  );
  return records.filter((record) => !cleared.has(record));
}

/** For each run of a part that had several, words that tell which run it is, and which one counts. */
export function retestNotes(records: readonly RunRecord[], words: Wording): Map<RunRecord, string> {
  const { retest } = lotWords(words);
  return new Map(
    retestedSamples(records).flatMap(({ runs, counted }) =>
      runs.map((run, at) => [run, retest(at + 1, runs.length, runs.indexOf(counted) + 1)] as const),
    ),
  );
}

/** Runs with no id may be of different parts, so they are not retests. */
function retestedSamples(records: readonly RunRecord[]): Sample[] {
  return lotsOf(records).flatMap(({ samples }) =>
    samples.filter(({ id, runs }) => id !== undefined && runs.length > 1),
  );
}
