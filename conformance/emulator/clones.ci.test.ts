import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Dice } from '../../spec/base/dice.ts';
import { formatRequest, hex } from '../../spec/bus/format.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import { packageFile } from '../node/package-file.ts';
import { createChip, IdealFixture } from './index.ts';

const CLONE = packageFile('..', 'shared', 'clones', 'clone.mjs');
const STEPS = 3000;

const bytes = (...values: number[]) => values.map((value) => `0x${hex(value)}`).join(' ');
const noise = (dice: Dice, length: number) => bytes(...Array.from({ length }, () => dice.below(256)));

/** An address, and no more data than fits after it. */
function burst(dice: Dice, base: number, size: number) {
  const start = dice.below(size);
  return `${bytes(base + start)} ${noise(dice, 1 + dice.below(size - start))}`;
}

const threeWireSteps = (size: number): ((dice: Dice) => string)[] => [
  (dice) => `[0x40] [${burst(dice, 0xc0, size)}]`,
  (dice) => `[0x44] [${bytes(0xc0 + dice.below(size))} ${noise(dice, 1)}]`,
  (dice) => `[${bytes(0x80 + dice.below(16))}]`,
  (dice) => `[0x40] [0xC0 ${noise(dice, 2)} 0x01.${1 + dice.below(7)}]`,
  (dice) => noise(dice, 2),
];

/** For each chip, a set-up and steps that stay within what its sheet settles. */
const TRAFFIC: Record<string, [string, ((dice: Dice) => string)[]]> = {
  vk1624: [
    '[0xC0 0x00:14]',
    [...threeWireSteps(14), (dice) => `[${bytes(dice.below(4))}] [0x40] [0xC0 ${noise(dice, 14)}]`],
  ],
  vk1629d: [
    '[0x40] [0xC0 0x00:16]',
    [
      ...threeWireSteps(16),
      (dice) => {
        const line = 1 + dice.below(8);
        const held = [0, 1, 2, 3].filter(() => dice.oneIn(2)).map((input) => `KS${line}+K${input}`);
        return `[0x8F]; keys ${held.join(' ')}; wait 20000; [0x42 r:${1 + dice.below(4)}]`;
      },
    ],
  ],
  vk16d32aq: [
    '[0x84 0x12 0x01] [0x84 0x00 0x00:12]',
    [
      (dice) => `[0x84 ${burst(dice, 0, 12)}]`,
      (dice) => `[0x84 ${burst(dice, 0, 12)} [0x84 ${burst(dice, 0, 12)}]`,
      (dice) => `[0x84 0x10 ${bytes(dice.below(16))}]`,
      (dice) => `[0x84 0x11 ${bytes(dice.below(12))}]`,
      (dice) => `[0x84 0x12 ${dice.pick(['0x01', '0x03'])}]`,
      (dice) => `[${bytes(0x86 + 2 * dice.below(50))} 0x00 ${noise(dice, 1)}]`,
    ],
  ],
  vk1q60: [
    '[0x68 0x00] [0x6A 0x00] [0x6C 0x00] [0x6E 0x00] [0x48 0x01]',
    [
      (dice) => `[${bytes(0x68 + 2 * dice.below(4))} ${noise(dice, 1)}]`,
      (dice) => `[0x48 ${bytes(16 * dice.below(8) + 1)}]`,
      (dice) => `keys KS${1 + dice.below(7)}+GRID${1 + dice.below(4)}; wait 200000; [0x4F r]`,
    ],
  ],
};

function lineOf(reply: Reply) {
  if (reply.kind === 'bus') {
    return ['ok', ...reply.words.map((word) => (typeof word === 'number' ? hex(word) : word))].join(' ');
  }
  if (reply.kind === 'done') return 'ok';
  const duty = reply.duty === undefined ? '' : ` duty=${reply.duty.toFixed(4)}`;
  const ma = reply.ma === undefined ? '' : ` ma=${reply.ma.toFixed(2)}`;
  return `ok lit=${reply.lit.map(hex).join(',')}${duty}${ma}`;
}

/** The first request that a clone and the emulator answer differently, if any. */
function firstDifference(chip: string, variant: string) {
  const [setUp, steps] = TRAFFIC[chip];
  const dice = new Dice(1);
  const traffic = Array.from({ length: STEPS }, () => `${dice.pick(steps)(dice)}; look`);
  const stream = parseStream(['power', 'wait 60000', setUp, ...traffic].join('\n'));
  const input = stream.map((request) => `${formatRequest(request)}\n`).join('');
  const theirs = execFileSync(process.execPath, [CLONE, chip, variant], { input, encoding: 'utf8' }).split('\n');
  const emulator = new IdealFixture(createChip(chip));
  return stream
    .map((request, at) => ({ at, clone: theirs[at], emulator: lineOf(emulator.answer(request)) }))
    .find((answers) => answers.clone !== answers.emulator);
}

describe('on legal streams the emulator', () => {
  const clones = execFileSync(process.execPath, [CLONE], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.split(' '));

  test.each(clones.filter(([, , verdict]) => verdict === 'pass'))('agrees with the good %s %s', (chip, variant) => {
    expect(firstDifference(chip, variant)).toBeUndefined();
  });

  test.each(clones.filter(([, , verdict]) => verdict === 'fail'))('differs from the faulty %s %s', (chip, variant) => {
    expect(firstDifference(chip, variant)).toBeDefined();
  });
});
