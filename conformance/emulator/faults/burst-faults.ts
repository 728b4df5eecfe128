import { after, replace, volatile } from '../alter.ts';
import type { RegisterCore } from '../cores/register-core.ts';
import type { TitanCore } from '../cores/titan-core.ts';
import type { RegisterPart, TitanPart } from '../parts/part.ts';
import { corruptWrites, flip } from './effects.ts';
import { type Fault, faultMaker } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

type BurstCore = TitanCore | RegisterCore;

interface Burst {
  start: number;
  /** How many bytes it has stored so far. */
  length: number;
}

function trackBurst(core: BurstCore): Burst {
  const burst = volatile(core, { start: 0, length: 0 }, 'open');
  after(core, 'store', (address) => {
    if (burst.length++ === 0) burst.start = address;
  });
  return burst;
}

function dropByte(core: BurstCore, drops: (burst: Burst, address: number) => boolean): void {
  const burst = trackBurst(core);
  corruptWrites(core, (value, address, old) => (drops(burst, address) ? old : value));
}

function misstep(core: BurstCore, next: (pointer: number) => number): void {
  replace(core, 'step', () => {
    core.pointer = next(core.pointer);
  });
}

/** Faults of auto-increment. */
export function burstFaults(part: TitanPart | RegisterPart): Fault<BurstCore>[] {
  const { blank, write, first, second, middle, last } = stimulusOf(part);
  const fault = faultMaker<BurstCore>('lit', blank);
  const run = (start: number, end: number): string =>
    write(start, ...Array.from({ length: end - start + 1 }, (_, at) => at + 1));
  const length = middle - first + 1;
  return [
    fault('no-increment', 'The address never advances', run(first, second), (core) =>
      misstep(core, (pointer) => pointer),
    ),
    fault('increment-wraps-early', `The address goes back to 0 in place of ${byte(last)}`, run(middle, last), (core) =>
      misstep(core, (pointer) => (pointer + 1 === last ? 0 : pointer + 1)),
    ),
    fault('increment-skips', `The address skips ${byte(middle)}`, run(second, middle), (core) =>
      misstep(core, (pointer) => pointer + (pointer + 1 === middle ? 2 : 1)),
    ),
    fault(
      'burst-start',
      `A burst that starts at ${byte(second)} keeps only its first byte`,
      run(second, middle),
      (core) => dropByte(core, (burst) => burst.length > 0 && burst.start === second),
    ),
    fault('burst-long', `A burst loses every byte after its first ${last}`, run(first, last), (core) =>
      dropByte(core, (burst) => burst.length >= last),
    ),
    fault(
      'burst-start-and-end',
      `A burst that starts at ${byte(middle - 1)} cannot write ${byte(last)}`,
      run(middle - 1, last),
      (core) => dropByte(core, (burst, address) => burst.length > 0 && burst.start === middle - 1 && address === last),
    ),
    fault(
      'burst-length',
      `A burst of exactly ${length} bytes has bit 0 of its last flipped`,
      run(first, middle),
      (core) => {
        const burst = trackBurst(core);
        after(core, 'close', () => {
          if (burst.length === length) flip(core, burst.start + length - 1, 0x01);
        });
      },
    ),
  ];
}
