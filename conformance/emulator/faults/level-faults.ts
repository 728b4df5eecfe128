import { after, replace } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { flip, setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

/** The dimmest and the brightest code. */
const ENDS = { titan: [0, 7], register: [0, 15], 'two-byte': [1, 0] } as const;

function recode(core: Core, acts: (level: number) => number): void {
  replace(core, 'brightness', (brightness, level) => brightness(acts(level)));
}

/** A new brightness code that meets the condition leaves the old one in force. */
function loseLevel(core: Core, loses: (code: number) => boolean): void {
  replace(core, 'setLevel', (setLevel, code) => setLevel(loses(code) ? core.level : code));
}

/** Faults of brightness. Where a sheet gives only the order of the levels, each breaks that order. */
export function levelFaults(part: Part): Fault[] {
  const { blank, oneLed, write, on, first, second, middle, last } = stimulusOf(part);
  const [dimmest, brightest] = ENDS[part.family];
  const prelude = `${blank} ${oneLed}`;
  const level = faultMaker('level', prelude);
  const lit = faultMaker('lit', prelude);
  const steps = (...codes: number[]): string => codes.map((code) => on(code)).join('; look; ');
  return [
    level('level-flat', 'Brightness code 5 gives the same as code 4', steps(4, 5), (core) =>
      recode(core, (code) => (code === 5 ? 4 : code)),
    ),
    level('levels-swapped', 'Brightness codes 2 and 3 are swapped', steps(2, 3), (core) =>
      recode(core, (code) => (code === 2 || code === 3 ? code ^ 1 : code)),
    ),
    level('level-bit-stuck', 'Bit 1 of the brightness code is stuck at 1', steps(4, 6), (core) =>
      recode(core, (code) => code | 0x02),
    ),
    level('level-needs-off', 'Brightness changes only while the display is off', steps(1, 2), (core) =>
      loseLevel(core, () => core.on),
    ),
    level(
      'level-jump-lost',
      'A jump from the dimmest code straight to the brightest is lost',
      steps(dimmest, brightest),
      (core) => loseLevel(core, (code) => core.on && core.level === dimmest && code === brightest),
    ),
    level('level-pair-lost', 'Brightness code 2 is lost when it follows code 6', steps(6, 2), (core) =>
      loseLevel(core, (code) => core.level === 6 && code === 2),
    ),
    level(
      'write-dims',
      'A write to the last grid sets the dimmest code',
      `${steps(dimmest, brightest)} ${write(last, 0x01)}`,
      (core) => setAfter(core, 'store', { level: dimmest }, (address) => address === last),
    ),
    level(
      'grid-dim',
      'GRID2 is only half as bright as the others',
      `${on(5)}; look; ${write(first, 0x00)} ${write(second, 0x01)}`,
      (core) => {
        replace(core, 'gridShare', (gridShare, index) => (index === 1 ? 0.5 : gridShare(index)));
        replace(core, 'look', (look) => {
          const seen = look();
          const share = seen.lit[1] ? 1 - 0.5 / seen.lit.filter(Boolean).length : 1;
          if (seen.ma !== undefined) return { ...seen, ma: seen.ma * share };
          return seen.duty === undefined ? seen : { ...seen, duty: seen.duty * share };
        });
      },
    ),
    lit('level-clears-ram', 'Changing brightness while lit clears RAM', on(3), (core) =>
      replace(core, 'setLevel', (setLevel, code) => {
        if (core.on && code !== core.level) core.ram.fill(0);
        setLevel(code);
      }),
    ),
    lit('level-flips-bit', 'Setting brightness code 6 flips SEG2 of the middle grid', on(6), (core) =>
      after(core, 'setLevel', (code) => {
        if (code === 6) flip(core, middle, 0x02);
      }),
    ),
    lit('dimmest-dark', 'The dimmest code lights nothing', on(dimmest), (core) =>
      replace(core, 'isLit', (isLit) => isLit() && core.level !== dimmest),
    ),
    ...when(
      part.states.includes('duty-values'),
      level('duty-step-wrong', 'The duty at code 2 is 1/16 too high', on(2), (core) =>
        replace(core, 'brightness', (duty, code) => duty(code) + (code === 2 ? 1 / 16 : 0)),
      ),
      level('duty-short', 'Every duty is 7% short', on(brightest), (core) =>
        replace(core, 'brightness', (duty, code) => duty(code) * 0.93),
      ),
    ),
    ...when(
      part.family === 'titan',
      level('duty-linear', 'Duty rises evenly from 2/16 to 16/16', on(3), (core) =>
        replace(core, 'brightness', (_, code) => (code + 1) / 8),
      ),
    ),
  ];
}
