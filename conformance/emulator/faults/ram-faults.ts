import { after, replace } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { corruptWrites, dropWrites } from './effects.ts';
import { type Fault, faultMaker } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

/** One cell keeps something other than what is written to it. */
function corrupt(core: Core, cell: number, kept: (value: number, old: number) => number): void {
  corruptWrites(core, (value, address, old) => (address === cell ? kept(value, old) : value));
}

/** The victim's new value, from what it `held` and the aggressor's new and `old` values. */
type Coupling = (held: number, value: number, old: number) => number;

/** A write to one cell changes another. */
function couple(core: Core, aggressor: number, victim: number, hit: Coupling): void {
  replace(core, 'store', (store, address, value) => {
    const old = core.ram[address] as number;
    store(address, value);
    if (address === aggressor) core.ram[victim] = hit(core.ram[victim] as number, value, old);
  });
}

/** The faults that a memory tester looks for. */
export function ramFaults(part: Part): Fault[] {
  const { blank, oneLed, write, first, second, middle, last, top, topBit } = stimulusOf(part);
  const fault = faultMaker('lit', blank);
  const inTurn = (address: number, ...values: number[]): string => values.map((each) => write(address, each)).join(' ');
  return [
    fault('stuck-low', `Bit 2 of address ${byte(second)} is stuck at 0`, write(second, 0x04), (core) =>
      corrupt(core, second, (value) => value & ~0x04),
    ),
    fault('stuck-high', `Bit 4 of address ${byte(middle)} is stuck at 1`, write(middle, 0x00), (core) =>
      corrupt(core, middle, (value) => value | 0x10),
    ),
    fault('stuck-corner', `The highest bit shown of address ${byte(top)} is stuck at 0`, write(top, topBit), (core) =>
      corrupt(core, top, (value) => value & ~topBit),
    ),
    fault('bit-never-falls', `Bit 1 of address ${byte(last)} cannot go from 1 to 0`, inTurn(last, 0x02, 0x00), (core) =>
      corrupt(core, last, (value, old) => value | (old & 0x02)),
    ),
    fault(
      'bit-never-rises',
      `Bit 1 of address ${byte(second)} cannot go from 0 to 1`,
      inTurn(second, 0x00, 0x02),
      (core) => corrupt(core, second, (value, old) => value & (old | ~0x02)),
    ),
    fault(
      'bit-rises-alone',
      `Bit 3 of address ${byte(first)} cannot rise while bit 2 falls`,
      inTurn(first, 0x04, 0x08),
      (core) =>
        corrupt(core, first, (value, old) =>
          (old & 0x0c) === 0x04 && (value & 0x0c) === 0x08 ? value & ~0x08 : value,
        ),
    ),
    fault('bits-bridged', `Bits 0 and 1 of address ${byte(middle)} are shorted together`, write(middle, 0x01), (core) =>
      corrupt(core, middle, (value) => (value & 0x03 ? value | 0x03 : value)),
    ),
    fault(
      'rewrite-flips',
      `Writing to address ${byte(second)} the non-zero value that it holds flips bit 0`,
      inTurn(second, 0x12, 0x12),
      (core) => corrupt(core, second, (value, old) => (value !== 0 && value === old ? value ^ 0x01 : value)),
    ),
    fault('cell-value', `Address ${byte(middle)} keeps 0x5A as 0x58`, write(middle, 0x5a), (core) =>
      corrupt(core, middle, (value) => (value === 0x5a ? 0x58 : value)),
    ),
    fault('cell-value-rare', `Address ${byte(last)} keeps 0xB7 as 0xB6`, write(last, 0xb7), (core) =>
      corrupt(core, last, (value) => (value === 0xb7 ? 0xb6 : value)),
    ),
    fault('coupled-up', `A rise of bit 0 at address ${byte(first)} sets bit 0 at ${byte(last)}`, oneLed, (core) =>
      couple(core, first, last, (held, value, old) => held | (value & ~old & 0x01)),
    ),
    fault(
      'coupled-down',
      `A fall of bit 3 at address ${byte(last)} clears bit 1 at ${byte(second)}`,
      `${write(second, 0x02)} ${write(last, 0x08)} ${write(last, 0x00)}`,
      (core) => couple(core, last, second, (held, value, old) => (old & ~value & 0x08 ? held & ~0x02 : held)),
    ),
    fault(
      'coupled-inverting',
      `A rise of bit 4 at address ${byte(second)} flips bit 4 at ${byte(middle)}`,
      write(second, 0x10),
      (core) => couple(core, second, middle, (held, value, old) => held ^ (value & ~old & 0x10)),
    ),
    fault('aliased-up', `A write to address ${byte(second)} also lands at ${byte(last)}`, write(second, 0x01), (core) =>
      couple(core, second, last, (_, value) => value),
    ),
    fault(
      'aliased-down',
      `A write to address ${byte(middle)} also lands at ${byte(first)}`,
      write(middle, 0x01),
      (core) => couple(core, middle, first, (_, value) => value),
    ),
    fault('value-dropped', 'The value 0xA5 is never stored', write(first, 0xa5), (core) =>
      dropWrites(core, (_address, value) => value === 0xa5),
    ),
    fault('value-corrupted', 'The value 0x6D is stored as 0x6C', write(first, 0x6d), (core) =>
      corruptWrites(core, (value) => (value === 0x6d ? 0x6c : value)),
    ),
    fault(
      'value-spills-ahead',
      `Writing 0xD3 to address ${byte(first)} flips bit 0 at ${byte(second)}`,
      write(first, 0xd3),
      (core) => couple(core, first, second, (held, value) => (value === 0xd3 ? held ^ 0x01 : held)),
    ),
    fault('complement-dropped', 'No cell can go from 0x3C to 0xC3', inTurn(middle, 0x3c, 0xc3), (core) =>
      dropWrites(core, (address, value) => core.ram[address] === 0x3c && value === 0xc3),
    ),
    fault('all-ones-spill', 'Writing 0xFF sets bit 0 of the grid before', write(second, 0xff), (core) =>
      after(core, 'store', (address, value) => {
        const before = address - part.bytesPerGrid;
        if (value === 0xff && before >= 0) core.ram[before] = (core.ram[before] as number) | 0x01;
      }),
    ),
  ];
}
