import { columns } from '../../spec/base/columns.ts';
import { printable } from '../../spec/base/printable.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { isRequiredFunction } from '../summary/conclusion.ts';
import { describeDivergence } from './divergence.ts';

const LONGEST_REASON = 200;

/** Which chips a device behaves like, and what ruled out each of the others. */
export function identityText(like: readonly ChipRecord[], unlike: readonly ChipRecord[]): string {
  const matches = like.map((record) => [nameOf(record), reservations(record)]);
  const verdict =
    like.length === 0
      ? [`It behaves like no known chip. The nearest is ${unlike[0]?.spec.title}.`]
      : [
          like.length === 1
            ? 'It behaves like:'
            : 'It behaves like each of these, and nothing that was sent tells them apart:',
          ...columns(matches, '  '),
        ];
  const ruledOut = unlike.length > 0 ? ['Ruled out:', ...columns(unlike.flatMap(reasonRows), '  '), ''] : [];
  return [...ruledOut, ...verdict].map((line) => `${printable(line, LONGEST_REASON)}\n`).join('');
}

function nameOf({ spec }: ChipRecord): string {
  return spec.provisional ? `${spec.title} (provisional)` : spec.title;
}

function reservations({ findings, rules }: ChipRecord): string {
  const untested = rules.filter((rule) => isRequiredFunction(rule) && rule.status === 'untested').map(({ id }) => id);
  return [
    findings.length > 0 && `unusual in ${findings.map(({ rule }) => rule).join(', ')}`,
    untested.length > 0 && `untested: ${untested.join(', ')}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function reasonRows(record: ChipRecord): string[][] {
  const finding = record.findings.find(({ severity }) => severity === 'error');
  if (!finding?.divergence) return [[nameOf(record), finding?.message ?? record.error?.message.split('\n')[0] ?? '']];
  const { expected, observed } = describeDivergence(finding.divergence, record.spec.segments);
  return [
    [nameOf(record), `${finding.rule}: ${finding.stream}`],
    ['', `  expected ${expected}; observed ${observed}`],
  ];
}
