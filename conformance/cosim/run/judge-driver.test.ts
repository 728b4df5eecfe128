import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { judgeDriver } from './judge-driver.ts';
import type { DriverRunOptions } from './run-options.ts';
import { type Script, ScriptHost, type ScriptIo } from './testing/script-host.ts';

const TM1637 = builtinSpec('tm1637');
const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const PINS = 'CLK=GP4,DIO=GP5';

/** A TM1637 driver on gp4 and gp5. It shows 12, and then prints and shows each key that is pressed. */
function driver({ cells = 6, keyMask = 0xff, awaitsAck = false } = {}): Script {
  function* set(io: ScriptIo, pin: string, level: number) {
    io.write(pin, level);
    yield 5000;
  }
  function* clock(io: ScriptIo, level: number) {
    yield* set(io, 'gp4', 0);
    yield* set(io, 'gp5', level);
    yield* set(io, 'gp4', 1);
    return io.read('gp5');
  }
  /** Gives the last byte that was seen on the wire. */
  function* frame(io: ScriptIo, ...bytes: number[]) {
    let seen = 0;
    yield* set(io, 'gp5', 0);
    for (const byte of bytes) {
      seen = 0;
      for (let bit = 0; bit < 8; bit++) seen |= (yield* clock(io, (byte >> bit) & 1)) << bit;
      yield* clock(io, 1);
      while (awaitsAck && io.read('gp5')) yield 1e6;
    }
    yield* clock(io, 0);
    yield* set(io, 'gp5', 1);
    return seen;
  }
  function* show(io: ScriptIo, number: number) {
    yield* frame(io, 0x40);
    yield* frame(io, 0xc0, ...Array.from({ length: cells }, (_, grid) => DIGITS[`${number}`[grid]] ?? 0));
    yield* frame(io, 0x8b);
  }
  return function* (io) {
    yield* set(io, 'led', 0);
    yield* show(io, 12);
    for (let last = 0xff; ; yield 20e6) {
      const key = yield* frame(io, 0x42, 0xff);
      if (key !== last && key !== 0xff) {
        io.print(`key ${key & keyMask}`);
        yield* show(io, key & keyMask);
      }
      last = key;
    }
  };
}

async function judge(script: Script, options: DriverRunOptions) {
  const host = new ScriptHost(script);
  const record = await judgeDriver(TM1637, host, options);
  return { ...record, closes: host.closes, broken: record.findings.map(({ rule }) => rule) };
}

describe('a host that is no AVR', () => {
  it('has its pins found, by the names that the driver uses', async () => {
    expect(await judge(driver(), { limitNs: 100e6, expect: '12' })).toMatchObject({
      verdict: 'pass',
      broken: [],
      source: { format: 'JavaScript', pins: { CLK: 'gp4', DIO: 'gp5' } },
      firmware: { board: 'generator', pinsFrom: 'activity' },
      closes: [1, 1],
    });
  });

  it('plays a scenario', async () => {
    const text = 'at 50ms press KS1+K1\nat 200ms expect serial "key 247"\nafter 0 expect display 246';
    const { firmware, findings } = await judge(driver(), { pins: PINS, scenario: { name: 'keys', text } });
    expect(firmware.scenario?.checks.map(({ passed }) => passed)).toEqual([true, false]);
    expect(findings).toMatchObject([{ message: 'keys, line 3: the display should show "246", but shows "247"' }]);
  });

  it('has its keys swept', async () => {
    const { firmware, broken } = await judge(driver(), { pins: PINS, sweep: true });
    expect([new Set(firmware.sweep?.map(({ display }) => display)).size, broken]).toEqual([16, []]);
    expect((await judge(driver({ keyMask: 0xfe }), { pins: PINS, sweep: true })).broken).toEqual(['keys.duplicate']);
  });

  it('is started again on each clone', async () => {
    const options = { pins: PINS, limitNs: 100e6, portability: true };
    const differing = ({ firmware }) => firmware.portability.filter(({ differs }) => differs === 'yes');
    expect(differing(await judge(driver(), options))).toEqual([]);
    const record = await judge(driver({ cells: 2 }), options);
    expect(differing(record)).toMatchObject([{ reading: 'ones' }, { reading: 'noise' }]);
    expect(record.closes).toEqual([1, ...(record.firmware.portability ?? []).map(() => 1)]);
  });

  it('is caught waiting for an ACK that is withheld', async () => {
    const { broken } = await judge(driver({ awaitsAck: true }), { pins: PINS, withholdAcksFrom: 2 });
    expect(broken).toContain('firmware.hang');
  });

  it('does not pass for surviving a withheld ACK while it still repeats one frame', async () => {
    const { rules } = await judge(driver(), { pins: PINS, withholdAcksFrom: 2, limitNs: 7e9 });
    expect(rules.find(({ id }) => id === 'firmware.hang')).toMatchObject({
      status: 'untested',
      reason: expect.stringContaining('endless retry'),
    });
  });

  it('has its wires written as a VCD', async () => {
    const pieces: string[] = [];
    await judge(driver(), { pins: PINS, limitNs: 10e6, writeVcd: (text) => void pieces.push(text) });
    // The START comes 5 us in, which is 500 ticks, and lowers the second signal.
    expect(pieces.join('')).toContain('#500\n0b\n');
  });

  it('is closed when its run throws', async () => {
    const host = new ScriptHost(function* () {
      yield 1e6;
      throw new Error('broken pipe');
    });
    await expect(judgeDriver(TM1637, host, { pins: PINS })).rejects.toThrow('broken pipe');
    expect(host.closes).toEqual([1]);
  });
});
