import { printable } from '../../spec/base/printable.ts';
import type { Change } from '../record/base-record.ts';
import { type RunRecord, runName } from '../record/run-record.ts';

const NAMES: Readonly<Record<Change['kind'], string>> = {
  'new-failure': 'new failure',
  'new-warning': 'new warning',
  untested: 'now untested',
  fixed: 'fixed',
  reading: 'reading changed',
  margin: 'margin shrank',
  'known-failure': 'still failing',
};

/** For the terminal: what changed in a record since its baseline. */
export function changesText(record: RunRecord): string {
  if (!record.baseline) return '';
  const { startedAt, specChanged, changes } = record.baseline;
  const regressions = changes.filter((change) => change.regression).length;
  const outcome = regressions === 1 ? '1 regression' : `${regressions || 'no'} regressions`;
  const lines = [
    `${runName(record)}: ${outcome}${startedAt === null ? '' : ` since ${startedAt}`}`,
    ...(startedAt === null ? ['  The baseline has no run of this chip, so every failure is new.'] : []),
    ...(specChanged ? ['  The two runs used different specs.'] : []),
    ...(record.error ? [`  This run did not finish: ${record.error.message}`] : []),
    ...changes.map(
      ({ kind, subject, detail, regression }) =>
        `  ${regression ? '✗' : kind === 'fixed' ? '✓' : '·'} ${NAMES[kind].padEnd(15)}  ${subject}: ${detail}`,
    ),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
