import { after, volatile } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import type { SerialChip } from '../pins/serial-chip.ts';
import { dropWrites } from './effects.ts';
import { type Fault, faultMaker, from, when } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

const SECOND_US = 1_000_000;
const STALL_US = 30_000;

/** Runs `effect` once no frame has come for this long. */
function afterIdling(core: Core, us: number, effect: () => void): void {
  const state = volatile(core, { quietUs: 0 }, 'open');
  after(core, 'elapse', (passed) => {
    state.quietUs += passed;
    if (state.quietUs >= us) effect();
  });
}

/** A cell's charge drains some time after it was last written. */
function leak(core: Core, cell: number, us: number, drained: (value: number) => number): void {
  const state = volatile(core, { ageUs: 0 });
  after(core, 'store', (address) => Object.assign(state, address === cell && { ageUs: 0 }));
  after(core, 'elapse', (passed) => {
    state.ageUs += passed;
    if (state.ageUs >= us) core.ram[cell] = drained(core.ram[cell] as number);
  });
}

/** Once a frame has stalled, the chip takes no more data from it. */
function giveUpOnPause(core: Core, chip: SerialChip): void {
  const state = volatile(core, { stalled: false }, 'open');
  after(core, 'elapse', (us) => Object.assign(state, chip.inFrame && us >= STALL_US && { stalled: true }));
  dropWrites(core, () => state.stalled);
}

/** A frame that comes straight after a write to this cell, with no pause, writes nothing. */
function busyAfter(core: Core, cell: number): void {
  const state = volatile(core, { wrote: false, busy: false });
  after(core, 'open', () => Object.assign(state, { busy: state.wrote, wrote: false }));
  after(core, 'elapse', (us) => Object.assign(state, us > 0 && { wrote: false }));
  after(core, 'store', (address) => Object.assign(state, address === cell && { wrote: true }));
  dropWrites(core, () => state.busy);
}

/** Faults of the display that show only after a long time, or only when frames come with no pause. */
export function timeFaults(part: Part): Fault[] {
  const { setUp, blank, oneLed, write, fill, on, second, middle } = stimulusOf(part);
  const lit = faultMaker('lit', blank);
  const level = faultMaker('level', `${blank} ${oneLed} ${on(5)}; look`);
  const wait = (seconds: number): string => `; wait ${seconds * SECOND_US}`;
  const neverOn = part.states.includes('writes-before-on') || part.points['off.ram'] === undefined;
  const [head, data] = oneLed.split(/ (?=\S+$)/);
  return [
    lit(
      'needs-gap',
      `A write is lost when it comes straight after one to ${byte(middle)}`,
      `; wait 1000; ${fill(0).replaceAll('] [', ']; wait 1000; [')}; wait 1000; ${write(middle, 0x01)} ${oneLed}`,
      (core) => busyAfter(core, middle),
    ),
    ...when(
      part.points['frame.pause'] === undefined,
      lit(
        'pause-drops-data',
        'Data that comes after a pause of 30 ms in a frame is lost',
        `${head}; wait ${STALL_US}; ${data}`,
        giveUpOnPause,
      ),
    ),
    ...from(
      'standard',
      lit('idle-clears-ram', 'The RAM is cleared after 10 s with no frame', oneLed + wait(10), (core) =>
        afterIdling(core, 10 * SECOND_US, () => core.ram.fill(0)),
      ),
      lit('idle-switches-off', 'The display goes off after 6 s with no frame', oneLed + wait(6), (core) =>
        afterIdling(core, 6 * SECOND_US, () => Object.assign(core, { on: false })),
      ),
      level('idle-dims', 'The brightness falls to code 1 after 8 s with no frame', wait(8), (core) =>
        afterIdling(core, 8 * SECOND_US, () => Object.assign(core, { level: 1 })),
      ),
      lit(
        'cell-leaks-low',
        `Bit 2 of address ${byte(second)} falls 8 s after it was written`,
        write(second, 0x04) + wait(8),
        (core) => leak(core, second, 8 * SECOND_US, (value) => value & ~0x04),
      ),
      lit('cell-leaks-high', `Bit 2 of address ${byte(second)} rises 8 s after it was written`, wait(8), (core) =>
        leak(core, second, 8 * SECOND_US, (value) => value | 0x04),
      ),
      ...when(
        neverOn,
        faultMaker('lit', setUp)(
          'dark-ram-fades',
          'The RAM is cleared after 4 s with no frame while the display is off',
          `${fill(0x15)}${wait(4)}; ${on()}`,
          (core) => afterIdling(core, 4 * SECOND_US, () => core.on || core.ram.fill(0)),
        ),
      ),
    ),
    ...from(
      'thorough',
      lit(
        'cell-leaks-slowly',
        `Bit 0 of address ${byte(middle)} falls 2 minutes after it was written`,
        write(middle, 0x01) + wait(120),
        (core) => leak(core, middle, 120 * SECOND_US, (value) => value & ~0x01),
      ),
    ),
  ];
}
