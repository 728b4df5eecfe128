import { after, replace, volatile } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { beforeSwitchOff, corruptWrites, dropWrites, flip } from './effects.ts';
import { type Fault, faultMaker, from } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

const FLAKY_ODDS = 20;
const LOST_FRAME = 300;
const HAMMERING_WRITES = 20;
const WORN_LEVEL = 1000;
const LIFETIME_WRITES = 700;

type Write = { address: number; value: number };

/** Counts data bytes from power-on. `kept` gives the value that the nth byte leaves in its cell. */
function onWrite(core: Core, kept: (nth: number, value: number, old: number) => number): void {
  const state = volatile(core, { writes: 0 });
  corruptWrites(core, (value, _, old) => kept(++state.writes, value, old));
}

/** A write is dropped when it and the write before it meet the condition. */
function dropAfter(core: Core, drops: (before: Write, address: number, value: number) => boolean): void {
  const before = volatile(core, { address: -1, value: -1 });
  replace(core, 'store', (store, address, value) => {
    if (!drops(before, address, value)) store(address, value);
    Object.assign(before, { address, value });
  });
}

function loseFrame(core: Core): void {
  const state = volatile(core, { frames: 0 });
  const counts = (): boolean => state.frames % LOST_FRAME !== 0;
  after(core, 'open', () => state.frames++);
  dropWrites(core, () => !counts());
  replace(core, 'setLevel', (setLevel, level) => setLevel(counts() ? level : core.level));
  replace(core, 'setOn', (setOn, on) => setOn(counts() ? on : core.on));
}

/** Faults that hide behind a counter, a sequence or chance. */
export function historyFaults(part: Part): Fault[] {
  const { blank, oneLed, write, fill, on, off, first, second, middle, last } = stimulusOf(part);
  const fault = faultMaker('lit', blank);
  /** Makes the last write the nth since power-on. */
  const nthWrite = (nth: number): string => {
    const filler = nth - 1 - part.ramSize;
    const sweep = `${fill(0)} `;
    return `${sweep.repeat(filler / part.ramSize)}${`${write(first, 0)} `.repeat(filler % part.ramSize)}${oneLed}`;
  };
  const framesSoFar = blank.split('[').length - 1;
  return [
    fault('write-256', 'Every 256th write is dropped', nthWrite(256), (core) =>
      onWrite(core, (nth, value, old) => (nth % 256 === 0 ? old : value)),
    ),
    fault('write-1000', 'Every 1000th write is inverted', nthWrite(1000), (core) =>
      onWrite(core, (nth, value) => (nth % 1000 === 0 ? ~value : value)),
    ),
    fault('write-4096', 'Every 4096th write is inverted', nthWrite(4096), (core) =>
      onWrite(core, (nth, value) => (nth % 4096 === 0 ? ~value : value)),
    ),
    fault('wears-out', 'From the 2000th write on, bit 0 is written as 0', nthWrite(2000), (core) =>
      onWrite(core, (nth, value) => (nth >= 2000 ? value & ~0x01 : value)),
    ),
    fault(
      'frame-300',
      'Every 300th frame changes no RAM, brightness or display switch',
      `${`${write(first, 0)} `.repeat(LOST_FRAME - 1 - framesSoFar)}${oneLed}`,
      loseFrame,
    ),
    fault(
      'value-pair',
      'The value 0xAA is dropped when the write before it was 0x55',
      `${write(first, 0x55)} ${write(second, 0xaa)}`,
      (core) => dropAfter(core, (before, _, value) => before.value === 0x55 && value === 0xaa),
    ),
    fault(
      'value-thrice',
      'The value 0x7E is dropped when the two writes before it were 0x7E too',
      `${write(last, 0x7e)} ${write(second, 0x7e)} ${write(first, 0x7e)}`,
      (core) => {
        const state = volatile(core, { run: 0 });
        replace(core, 'store', (store, address, value) => {
          state.run = value === 0x7e ? state.run + 1 : 0;
          if (state.run < 3) store(address, value);
        });
      },
    ),
    fault(
      'hammered-cell-leaks',
      `The ${HAMMERING_WRITES}th write in a row to address ${byte(second)} flips bit 0 at ${byte(first)}`,
      `${write(second, 0x01)} `.repeat(HAMMERING_WRITES),
      (core) => {
        const state = volatile(core, { run: 0 });
        after(core, 'store', (address) => {
          state.run = address === second ? state.run + 1 : 0;
          if (state.run === HAMMERING_WRITES) flip(core, first, 0x01);
        });
      },
    ),
    fault(
      'level-wears-out',
      `The ${WORN_LEVEL}th time that the brightness is set, bit 0 of address ${byte(first)} flips`,
      `${on(1)} `.repeat(WORN_LEVEL),
      (core) => {
        const state = volatile(core, { commands: 0 });
        after(core, 'setLevel', () => {
          if (++state.commands === WORN_LEVEL) flip(core, first, 0x01);
        });
      },
    ),
    fault(
      'wears-out-for-good',
      `From the ${LIFETIME_WRITES}th write of its life on, whatever the power does, bit 1 is written as 0`,
      `${nthWrite(LIFETIME_WRITES)} ${write(first, 0x02)}`,
      (core) => {
        let writes = 0;
        corruptWrites(core, (value) => (++writes < LIFETIME_WRITES ? value : value & ~0x02));
      },
    ),
    ...from(
      'thorough',
      fault(
        'level-thrice',
        `Setting brightness code 7 three times running flips bit 0 at ${byte(first)}`,
        `${write(second, 0x01)} ${on(7)} ${on(7)} ${on(7)}`,
        (core) => {
          const state = volatile(core, { run: 0 }, 'store');
          after(core, 'setLevel', (level) => {
            state.run = level === 7 ? state.run + 1 : 0;
            if (state.run === 3) flip(core, first, 0x01);
          });
        },
      ),
      fault(
        'neighbours-light-led',
        'SEG3 of GRID2 lights under one pattern of the eight LEDs round it',
        `${write(first, 0x0a)} ${write(second, 0x08)} ${write(2 * second, 0x06)}`,
        (core) =>
          replace(core, 'row', (row, grid) => {
            const isSurrounded = grid === 1 && [0x0a, 0x08, 0x06].every((bits, at) => (row(at) & 0x0e) === bits);
            return isSurrounded ? row(grid) | 0x04 : row(grid);
          }),
      ),
    ),
    fault(
      'address-pair',
      `A write to ${byte(second)} is dropped when the write before it went to ${byte(last)}`,
      `${write(last, 0x01)} ${write(second, 0x01)}`,
      (core) => dropAfter(core, (before, address) => before.address === last && address === second),
    ),
    fault(
      'same-address-twice',
      'A write is dropped when the write before it went to the same address',
      `${write(second, 0x01)} ${write(second, 0x02)}`,
      (core) => dropAfter(core, (before, address) => before.address === address),
    ),
    fault(
      'write-after-off',
      'The first write after the display is switched off is dropped',
      `${off} ${on()} ${fill(0x01)}`,
      (core) => {
        const state = volatile(core, { pending: false });
        beforeSwitchOff(core, () => Object.assign(state, { pending: true }));
        dropWrites(core, () => state.pending);
        after(core, 'store', () => Object.assign(state, { pending: false }));
      },
    ),
    fault(
      'cell-locks',
      `Once it has held 0x81, address ${byte(middle)} takes no other value`,
      `${write(middle, 0x81)} ${write(middle, 0x00)}`,
      (core) => {
        const state = volatile(core, { locked: false });
        replace(core, 'store', (store, address, value) => {
          if (address !== middle || !state.locked) store(address, value);
          if (address === middle && value === 0x81) state.locked = true;
        });
      },
    ),
    fault(
      'intermittent',
      `One write in ${FLAKY_ODDS}, at random, has bit 0 flipped`,
      `${`${write(first, 0)}; look; `.repeat(10 * FLAKY_ODDS)}${write(first, 0)}`,
      (core) => corruptWrites(core, (value) => (core.dice.oneIn(FLAKY_ODDS) ? value ^ 0x01 : value)),
    ),
  ];
}
