import { printable } from '../../spec/base/printable.ts';
import { asOneLine } from '../printable-lines.ts';
import { type RunRecord, runName } from '../record/run-record.ts';
import { baselineSentence } from '../summary/conclusion.ts';
import { ENGLISH } from '../wording/wording.ts';

/** For the terminal: what changed in a record since its baseline. */
export function changesText(record: RunRecord): string {
  if (!record.baseline) return '';
  const lines = [
    `${runName(record)}: ${baselineSentence(record.baseline, ENGLISH)}`,
    ...(record.spec.provisional ? [`  ${ENGLISH.limit.provisional}`] : []),
    ...(record.error ? [`  This run did not finish: ${asOneLine(record.error.message)}`] : []),
    ...record.baseline.changes.map(({ kind, subject, detail, regression }) => {
      const mark = regression ? '✗' : kind === 'fixed' ? '✓' : '·';
      return `  ${mark} ${ENGLISH.change[kind].toLowerCase().padEnd(15)}  ${subject}: ${asOneLine(detail)}`;
    }),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
