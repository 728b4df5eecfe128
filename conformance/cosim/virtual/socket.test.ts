import { describe, expect, it } from 'vitest';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { createPinChip } from './create-chip.ts';
import { VirtualSocket } from './socket.ts';

/** A host whose every action takes 1 µs unless told otherwise. */
function host(id: string) {
  const spec = loadSpec(id);
  const faults: string[] = [];
  const report = ({ rule, cause }: { rule: string; cause?: string }) => faults.push([rule, cause].join(' ').trim());
  const socket = new VirtualSocket(spec, createPinChip(spec), { step() {}, observed() {}, report });
  let [nowNs, outputs, latch] = [0, 0, 0];
  const set = (line: number, level: number | 'open', afterNs = 1000) => {
    nowNs += afterNs;
    outputs = level === 'open' ? outputs & ~line : outputs | line;
    latch = level === 1 ? latch | line : latch & ~line;
    socket.drive(nowNs, outputs, latch);
  };
  const clock = (count = 1, whileLow = () => {}, whileHigh = () => {}) => {
    for (let pulse = 0; pulse < count; pulse++) {
      set(CLK, 0);
      whileLow();
      set(CLK, 1);
      whileHigh();
    }
  };
  /** Opens a frame with this byte, low bit first, and leaves the clock high. */
  const command = (byte: number) => {
    set(spec['x-bus'].wires === 3 ? STB : DIO, 0);
    for (let bit = 0; bit < 8; bit++) clock(1, () => set(DIO, (byte >> bit) & 1));
  };
  const found = () => {
    socket.end(nowNs + 1000);
    return [...new Set(faults)];
  };
  return { set, clock, command, found, read: (used = true) => socket.read(nowNs, () => used) };
}

describe('contention', () => {
  it.each([
    [300, []],
    [301, ['bus.contention ack-brief']],
  ])('a host that lets go %i ns into the ACK gives %j', (afterNs, faults) => {
    const { command, set, found } = host('tm1637');
    command(0xc0);
    set(CLK, 0);
    set(DIO, 'open', afterNs);
    expect(found()).toEqual(faults);
  });

  it('is not excused when it lasts into the clock pulse, however short', () => {
    const { command, set, found } = host('tm1637');
    command(0xc0);
    set(CLK, 0);
    set(CLK, 1, 100);
    set(DIO, 'open', 100);
    expect(found()).toEqual(['bus.contention ack']);
  });

  it.each([
    [4, ['bus.contention key-brief']],
    [8, []],
  ])('with no key held, driving high in key bit %i of a TM1637 gives %j', (bits, faults) => {
    const { command, clock, set, found } = host('tm1637');
    command(0x42);
    clock(1 + bits, () => set(DIO, 'open'));
    set(DIO, 1);
    set(DIO, 'open');
    expect(found()).toEqual(faults);
  });

  it.each([
    ['in the last key bit', 1, ['bus.contention key-brief']],
    ['after one more falling edge', 0, []],
  ])('taking the line back %s gives', (_, clockLevel, faults) => {
    const { command, clock, set, found } = host('vk1629d');
    command(0x42);
    clock(32, () => set(DIO, 'open'));
    set(CLK, clockLevel);
    set(DIO, 1);
    set(STB, 1);
    expect(found()).toEqual(faults);
  });

  it('is not judged in an ACK slot that the sheet leaves high', () => {
    const { command, clock, set, found } = host('ch455');
    command(0x16);
    clock(1, () => set(DIO, 1));
    expect(found()).toEqual([]);
  });
});

describe('sampling', () => {
  it.each([
    ['before the edge', true, undefined, ['bus.early-sample clock-low']],
    ['after it', undefined, true, []],
    ['on both sides', true, true, []],
    ['before it, with another pin read after it', true, false, ['bus.early-sample clock-low']],
    ['never, with another pin read before it', false, undefined, []],
  ])('a key bit taken %s', (_, before, after, faults) => {
    const { command, clock, set, read, found } = host('vk1629d');
    command(0x42);
    set(DIO, 'open');
    clock(
      8,
      () => before !== undefined && read(before),
      () => after !== undefined && read(after),
    );
    set(STB, 1);
    expect(found()).toEqual(faults);
  });

  it.each([
    [31, ['bus.early-sample before-first-bit']],
    [32, []],
  ])('a read before the first bit, and then %i clocks', (clocks, faults) => {
    const { command, clock, set, read, found } = host('vk1629d');
    command(0x42);
    set(DIO, 'open');
    read();
    clock(clocks, undefined, read);
    set(STB, 1);
    expect(found()).toEqual(faults);
  });

  it('a line held low for a whole key byte', () => {
    const { command, clock, found } = host('vk1629d');
    command(0x42);
    clock(8);
    expect(found()).toEqual(['bus.not-released']);
  });
});
