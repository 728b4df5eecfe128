import { replace, volatile } from '../alter.ts';
import type { Part } from '../parts/part.ts';
import { beforeSwitchOff, dropWrites, flip, setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

function swapSeg2AndSeg3(mask: number): number {
  return (mask & ~0x06) | ((mask & 0x02) << 1) | ((mask & 0x04) >> 1);
}

/** Faults between RAM and the LEDs, and in the display switch. */
export function outputFaults(part: Part): Fault[] {
  const { setUp, blank, oneLed, write, fill, on, off, first, second, middle, last } = stimulusOf(part);
  const fault = faultMaker('lit', blank);
  const lastGrid = part.grids - 1;
  return [
    fault('segments-swapped', 'SEG2 and SEG3 are swapped', write(first, 0x02), (core) =>
      replace(core, 'row', (row, grid) => swapSeg2AndSeg3(row(grid))),
    ),
    fault('segments-swapped-once', 'SEG2 and SEG3 are swapped on the last grid only', write(last, 0x02), (core) =>
      replace(core, 'row', (row, grid) => (grid === lastGrid ? swapSeg2AndSeg3(row(grid)) : row(grid))),
    ),
    fault('segment-dead', 'SEG5 never lights', write(first, 0x10), (core) =>
      replace(core, 'row', (row, grid) => row(grid) & ~0x10),
    ),
    fault('grids-swapped', 'GRID1 and GRID2 are swapped', oneLed, (core) =>
      replace(core, 'row', (row, grid) => row(grid < 2 ? 1 - grid : grid)),
    ),
    fault('grid-dead', 'The last grid never lights', write(last, 0x01), (core) =>
      replace(core, 'row', (row, grid) => (grid === lastGrid ? 0 : row(grid))),
    ),
    fault('ghost', 'SEG1 of the last grid shows on GRID1 too', write(last, 0x01), (core) =>
      replace(core, 'row', (row, grid) => (grid === 0 ? row(0) | (row(lastGrid) & 0x01) : row(grid))),
    ),
    fault('full-column-drops', 'SEG4 goes out on GRID2 when it is set on every grid', fill(0x08), (core) =>
      replace(core, 'row', (row, grid) => {
        const isFull =
          grid === 1 && Array.from({ length: part.grids }, (_, other) => row(other)).every((mask) => mask & 0x08);
        return isFull ? row(grid) & ~0x08 : row(grid);
      }),
    ),
    fault('off-ignored', 'Once on, the display cannot be switched off', `${oneLed} ${off}`, (core) =>
      replace(core, 'setOn', (setOn, lit) => setOn(lit || core.on)),
    ),
    fault('on-toggles', 'Switching on a display that is on switches it off', `${oneLed} ${on()}`, (core) =>
      replace(core, 'setOn', (setOn, lit) => setOn(lit && !core.on)),
    ),
    fault(
      'on-only-once',
      'After it has been switched off, the display never comes on again',
      `${off} ${on()} ${fill(0x01)}`,
      (core) => {
        const state = volatile(core, { spent: false });
        replace(core, 'setOn', (setOn, lit) => setOn(lit && !state.spent));
        beforeSwitchOff(core, () => Object.assign(state, { spent: true }));
      },
    ),
    fault(
      'write-switches-on',
      'A write to the middle grid switches the display on',
      `${off} ${write(middle, 0x01)}`,
      (core) => setAfter(core, 'store', { on: true }, (address) => address === middle),
    ),
    ...when(
      part.states.includes('writes-before-on'),
      faultMaker('lit', setUp)(
        'write-needs-on',
        'Writes are dropped while the display is off',
        `${fill(0x15)} ${on()}`,
        (core) => dropWrites(core, () => !core.on),
      ),
    ),
    ...when(
      part.points['off.ram'] === undefined,
      fault('off-clears-ram', 'Switching off clears RAM', `${oneLed} ${off} ${on()}`, (core) =>
        beforeSwitchOff(core, () => core.ram.fill(0)),
      ),
      fault('off-drops-bit', 'Switching off clears SEG3 of GRID2', `${write(second, 0x04)} ${off} ${on()}`, (core) =>
        beforeSwitchOff(core, () => flip(core, second, (core.ram[second] as number) & 0x04)),
      ),
    ),
  ];
}
