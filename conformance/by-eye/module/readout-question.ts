import type { Question } from '../interview.ts';
import { type ModuleKind, parseReadout, type Readout } from './readout.ts';

const WORDING = {
  digits: {
    ask: 'What does the display show now?',
    again: 'Please look again, and type every digit and every lit point.',
    how: (count: string) => `Type its ${count}digits from the left, with . after a digit whose point or colon is lit.`,
    signs: 'Type _ for a dark digit, # for a shape that is no numeral, and "dark" if nothing is lit.',
  },
  matrix: {
    ask: 'How many LEDs are lit in each row now?',
    again: 'Please count again: how many LEDs are lit in each row?',
    how: (count: string) => `Type a number for each of its ${count}rows, from the top, with spaces between them.`,
    signs: 'A row with three LEDs lit is 3, wherever they are, and a dark row is 0. Type "dark" if nothing is lit.',
  },
  bars: {
    ask: 'How many bars are lit in each digit now? They need not make numerals.',
    again: 'Please count again: how many bars are lit in each digit?',
    how: (count: string) => `Type a number for each of the ${count}digits, from the left.`,
    signs: 'An 8 has 7 bars, a 1 has 2, and a dark digit has 0. Points do not count.',
  },
} as const;

/** Asks what the module shows. It never says what that should be, as people tend to see what they expect. */
export function readoutQuestion(
  topic: string,
  kind: ModuleKind,
  count: number | undefined,
  isRepeat = false,
): Question<Readout> {
  const { ask, again, how, signs } = WORDING[kind];
  const hint = how(count === undefined ? '' : `${count} `);
  return {
    topic,
    lines: [isRepeat ? again : ask, hint, signs],
    hint,
    parse: (text) => parseReadout(kind, text, count),
  };
}
