import pc from 'picocolors';
import { printable } from '../../spec/base/printable.ts';
import { type Result, resultOf, type Sample, sampleName, type Tally, yieldText } from '../lot/sample.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { concludeRun } from '../summary/conclusion.ts';
import { ENGLISH } from '../wording/wording.ts';

const LONGEST_LINE = 500;
const LETTERS: Readonly<Record<string, readonly string[]>> = {
  A: [' ## ', '#  #', '####', '#  #', '#  #'],
  E: ['####', '#   ', '### ', '#   ', '####'],
  F: ['####', '#   ', '### ', '#   ', '#   '],
  I: ['###', ' # ', ' # ', ' # ', '###'],
  L: ['#   ', '#   ', '#   ', '#   ', '####'],
  P: ['### ', '#  #', '### ', '#   ', '#   '],
  R: ['### ', '#  #', '### ', '# # ', '#  #'],
  S: [' ###', '#   ', ' ## ', '   #', '### '],
  T: ['#####', '  #  ', '  #  ', '  #  ', '  #  '],
  Y: ['#   #', ' # # ', '  #  ', '  #  ', '  #  '],
};
const SIGNALS = {
  passed: { large: 'PASS', word: 'PASS', colour: 'green' },
  failed: { large: 'FAIL', word: 'FAIL', colour: 'red' },
  undecided: { large: 'RETRY', word: 'NO VERDICT', colour: 'yellow' },
} as const satisfies Record<Result, unknown>;

/** What the operator sees after a run: its result in letters that can be read across a bench, and the yield so far. */
export function partResultText(run: ChipRecord, sample: Sample, tally: Tally, colour: boolean): string {
  const { outcome, because, stamps } = concludeRun(run, ENGLISH);
  const result = resultOf(outcome);
  const signal = SIGNALS[result];
  const lines = [
    [signal.word, sampleName(sample), ...stamps.map((stamp) => `[${stamp}]`)].join('  '),
    ...(outcome === 'conforms' || outcome === 'error' ? [] : [because]),
    ...(run.error?.message.split('\n') ?? []),
    ...(result === 'undecided' ? ['To try this part again, seat it and give the same id.'] : []),
    ...(sample.runs.length > 1
      ? [`Run ${sample.runs.length} of this part, which counts once: ${standing(sample)}.`]
      : []),
    tallyText(tally),
  ];
  const large = pc.createColors(colour)[signal.colour](inLargeLetters(signal.large));
  return `\n${large}\n\n${lines.map((line) => `${printable(line, LONGEST_LINE)}\n`).join('')}\n`;
}

export function tallyText({ passed, failed, undecided, recovered }: Tally): string {
  return [
    `Yield ${yieldText(passed, passed + failed)}`,
    ...(recovered > 0 ? [`${recovered} of them only on a retest`] : []),
    ...(undecided > 0 ? [`${undecided} to try again`] : []),
  ].join(', ');
}

function standing({ outcome }: Sample): string {
  return { passed: 'as passed', failed: 'as failed', undecided: 'with no verdict' }[resultOf(outcome)];
}

function inLargeLetters(word: string): string {
  const rows = [0, 1, 2, 3, 4].map((row) => [...word].map((letter) => LETTERS[letter]?.[row]).join(' '));
  // A character is twice as high as it is wide.
  return rows.map((row) => `  ${row.trimEnd().replaceAll(' ', '  ').replaceAll('#', '██')}`).join('\n');
}
