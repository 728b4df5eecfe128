import { columns } from '../../spec/base/columns.ts';
import { printable } from '../../spec/base/printable.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { isRequiredFunction } from '../record/verdict.ts';
import { describeSides } from '../summary/finding-facts.ts';
import { ENGLISH } from '../wording/wording.ts';

/** One check of a device, and the chips that it stands for. */
export interface Candidate {
  readonly chips: readonly Pick<ChipSpec, 'title' | 'x-provisional'>[];
  readonly record: ChipRecord;
}

export interface Identification {
  /** The chips whose check it passes. Nothing that was sent tells them apart. */
  readonly like: readonly Candidate[];
  /** The other chips on its kind of bus. A chip whose check it passed is here if the device has more grids. */
  readonly unlike: readonly Candidate[];
  /** When it passes no check, these are the chips of which it keeps the most rules. */
  readonly nearest: readonly Candidate[];
}

const LONGEST_LINE = 200;

/** Which chips a device behaves like, and what ruled out each of the others. */
export function identityText({ like, unlike, nearest }: Identification): string {
  const ruledOut = unlike.flatMap((each) => [`  ${namesOf(each).join(', ')}`, ...reasonLines(each.record)]);
  const matches = [...like, ...nearest].flatMap((candidate) =>
    namesOf(candidate).map((name) => [name, reservations(candidate.record)]),
  );
  const verdict =
    like.length === 0
      ? 'It behaves like no known chip. It comes nearest to:'
      : matches.length === 1
        ? 'It behaves like:'
        : 'It behaves like each of these, and nothing that was sent tells them apart:';
  return [...(unlike.length > 0 ? ['Ruled out:', ...ruledOut, ''] : []), verdict, ...columns(matches, '  ')]
    .map((line) => `${printable(line, LONGEST_LINE)}\n`)
    .join('');
}

function namesOf({ chips }: Candidate): string[] {
  return chips.map((chip) => (chip['x-provisional'] ? `${chip.title} (provisional)` : chip.title));
}

function reservations({ findings, rules }: ChipRecord): string {
  const reserved = {
    'but it fails': findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule),
    'unusual in': findings.filter(({ severity }) => severity !== 'error').map(({ rule }) => rule),
    'untested:': rules.filter((rule) => isRequiredFunction(rule) && rule.status === 'untested').map(({ id }) => id),
  };
  return Object.entries(reserved)
    .filter(([, ids]) => ids.length > 0)
    .map(([label, ids]) => `${label} ${[...new Set(ids)].join(', ')}`)
    .join('; ');
}

function reasonLines(record: ChipRecord): string[] {
  const { verdict, findings, error } = record;
  if (verdict === 'pass') return ['    it passes this check, but has more grids'];
  const finding = findings.find(({ severity }) => severity === 'error');
  if (!finding?.divergence) return [`    ${finding?.message ?? misfit(error?.message ?? '')}`];
  const [expected, observed] = describeSides(finding.divergence, record, ENGLISH);
  // Both sides name the same LEDs in opposite states, so one side is enough, unless it says only "dark".
  const isMirrored = finding.divergence.kind === 'lit' && finding.divergence.observed.some(Boolean);
  const sides = isMirrored ? `wrong: ${observed}` : `expected ${expected}; observed ${observed}`;
  return [`    ${finding.rule}: ${finding.stream}`, `    ${sides}`];
}

/** Drops the advice from a link's error, as it assumes that the device is meant to be this chip. */
function misfit(message: string): string {
  const reason = /^the device answered ".*?", but ([^.\n]*)/.exec(message)?.[1];
  return reason === undefined ? (message.split('\n')[0] ?? '') : `its answers have another shape: ${reason}`;
}
