import { after, replace, volatile } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { sitesOf } from './cells.ts';
import { type Fault, faultMaker, from, type Install, when } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

const SECOND_US = 1_000_000;
const STALL_US = 30_000;

/** Runs `effect` once no frame has come for this long. */
function afterIdling(us: number, effect: (core: Core) => void): Install {
  return (core) => {
    const state = volatile(core, { quietUs: 0 });
    after(core, 'open', () => Object.assign(state, { quietUs: 0 }));
    after(core, 'elapse', (passed) => {
      state.quietUs += passed;
      if (state.quietUs >= us) effect(core);
    });
  };
}

/** A cell's charge drains some time after it was last written. */
function leak(cell: number, us: number, drained: (value: number) => number): Install {
  return (core) => {
    const state = volatile(core, { ageUs: 0 });
    after(core, 'store', (address) => Object.assign(state, address === cell && { ageUs: 0 }));
    after(core, 'elapse', (passed) => {
      state.ageUs += passed;
      if (state.ageUs >= us) core.ram[cell] = drained(core.ram[cell] as number);
    });
  };
}

/** Once a frame has stalled, the chip takes no more data from it. */
const giveUpOnPause: Install = (core, chip) => {
  const state = volatile(core, { stalled: false });
  after(core, 'open', () => Object.assign(state, { stalled: false }));
  after(core, 'elapse', (us) => Object.assign(state, chip.inFrame && us >= STALL_US && { stalled: true }));
  replace(core, 'store', (store, address, value) => (state.stalled ? undefined : store(address, value)));
};

/** A frame that comes straight after a write to this cell, with no pause, writes nothing. */
function busyAfter(cell: number): Install {
  return (core) => {
    const state = volatile(core, { wrote: false, busy: false });
    after(core, 'open', () => Object.assign(state, { busy: state.wrote, wrote: false }));
    after(core, 'elapse', (us) => Object.assign(state, us > 0 && { wrote: false }));
    replace(core, 'store', (store, address, value) => {
      if (state.busy) return;
      state.wrote ||= address === cell;
      store(address, value);
    });
  };
}

/** Faults of the display that show only after a long time, or only when frames come with no pause. */
export function timeFaults(part: Part): Fault[] {
  const { setUp, blank, write, fill, on } = stimulusOf(part);
  const { first, second, middle } = sitesOf(part);
  const lit = faultMaker('lit', blank);
  const wait = (seconds: number): string => `; wait ${seconds * SECOND_US}`;
  const neverOn = part.states.includes('writes-before-on') || part.points['off.ram'] === undefined;
  const [head, data] = write(first, 0x01).split(/ (?=\S+$)/);
  return [
    lit(
      'needs-gap',
      `A write is lost when it comes straight after one to ${byte(middle)}`,
      `; wait 1000; ${fill(0).replaceAll('] [', ']; wait 1000; [')}; wait 1000; ${write(middle, 0x01)} ${write(first, 0x01)}`,
      busyAfter(middle),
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
      lit(
        'idle-clears-ram',
        'The RAM is cleared after 10 s with no frame',
        write(first, 0x01) + wait(10),
        afterIdling(10 * SECOND_US, (core) => core.ram.fill(0)),
      ),
      lit(
        'idle-switches-off',
        'The display goes off after 6 s with no frame',
        write(first, 0x01) + wait(6),
        afterIdling(6 * SECOND_US, (core) => Object.assign(core, { on: false })),
      ),
      faultMaker('level', `${blank} ${write(first, 0x01)} ${on(5)}; look`)(
        'idle-dims',
        'The brightness falls to code 1 after 8 s with no frame',
        wait(8),
        afterIdling(8 * SECOND_US, (core) => Object.assign(core, { level: 1 })),
      ),
      lit(
        'cell-leaks-low',
        `Bit 2 of address ${byte(second)} falls 8 s after it was written`,
        write(second, 0x04) + wait(8),
        leak(second, 8 * SECOND_US, (value) => value & ~0x04),
      ),
      lit(
        'cell-leaks-high',
        `Bit 2 of address ${byte(second)} rises 8 s after it was written`,
        wait(8),
        leak(second, 8 * SECOND_US, (value) => value | 0x04),
      ),
      ...when(
        neverOn,
        faultMaker('lit', setUp)(
          'dark-ram-fades',
          'The RAM is cleared after 4 s with no frame while the display is off',
          `${fill(0x15)}${wait(4)}; ${on()}`,
          afterIdling(4 * SECOND_US, (core) => core.on || core.ram.fill(0)),
        ),
      ),
    ),
    ...from(
      'thorough',
      lit(
        'cell-leaks-slowly',
        `Bit 0 of address ${byte(middle)} falls 2 minutes after it was written`,
        write(middle, 0x01) + wait(120),
        leak(middle, 120 * SECOND_US, (value) => value & ~0x01),
      ),
    ),
  ];
}
