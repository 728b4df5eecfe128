import { describe, expect, it } from 'vitest';
import { InputError } from '../../spec/base/input-error.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { VK1Q60, VK1624, VK1629D } from '../dut/testing/profiles.ts';
import { createDut } from './create-dut.ts';

describe('an address', () => {
  it.each([
    ['emulater', 'Did you mean emulator?'],
    ['exce:./device', 'Did you mean exec?'],
    ['/dev/ttyACM0', 'Did you mean serial:/dev/ttyACM0?'],
    ['COM3', 'Did you mean serial:COM3?'],
    ['\\\\.\\COM10', 'Did you mean serial:'],
    ['C:\\bench\\device.exe', 'Did you mean exec:'],
    ['localhost:4000', 'Did you mean tcp:localhost:4000?'],
    ['device.mjs', 'Did you mean module:device.mjs?'],
    ['python3 device.py', 'Did you mean exec:python3 device.py?'],
    ['', 'A device is emulator, exec:COMMAND'],
    ['constructor:x', 'no such device'],
    ['exec: ', 'exec:COMMAND'],
    ['serial', 'serial:PATH'],
    ['tcp:4000', 'tcp:HOST:PORT'],
    ['tcp:localhost:70000', 'tcp:HOST:PORT'],
    ['module:no-such-file.mjs', 'cannot find the module file "no-such-file.mjs"'],
    ['emulator:stuck-low', 'fault=NAME'],
    ['emulator:a=b,a=c', 'two readings'],
  ])('"%s" gets advice', (address, advice) => {
    expect(() => createDut(address)).toThrow(InputError);
    expect(() => createDut(address)).toThrow(advice);
  });

  it('needs sane options', () => {
    expect(() => createDut('serial:COM3', { baud: 0 })).toThrow('baud rate');
    expect(() => createDut('tcp:[::1]:4000', { timeoutSeconds: Number.NaN })).toThrow('timeout');
  });
});

describe('emulator', () => {
  async function lit(address, stream, { seed = 0, profile = VK1624 } = {}) {
    const dut = createDut(address, { seed });
    await dut.open(profile);
    return (await dut.run(parseStream(`${stream} [0x8F]; look`))).at(-1).lit;
  }

  it('has power-on RAM that follows the seed', async () => {
    expect(await lit('emulator', '', { seed: 1 })).toEqual(await lit('emulator', '', { seed: 1 }));
    expect(await lit('emulator', '', { seed: 1 })).not.toEqual(await lit('emulator', '', { seed: 2 }));
  });

  it('takes faults, variants and readings', async () => {
    const dark = [0, 0, 0, 0, 0, 0, 0];
    expect(await lit('emulator:variant=ram-zeros', '')).toEqual(dark);
    expect(await lit('emulator:fault=stuck-high', '[0xC0 0x00:14]')).not.toEqual(dark);
    for (const wraps of ['burst.past-end=wraps', 'variant=burst.past-end=wraps']) {
      expect((await lit(`emulator:variant=ram-zeros,${wraps}`, '[0xCD 0x00 0x3F]'))[0]).toBe(0x3f);
    }
  });

  it('suggests a name for a mistyped fault', async () => {
    await expect(lit('emulator:fault=stuck-hihg', '')).rejects.toThrow('Did you mean stuck-high?');
  });

  it('can play another chip on the same bus', async () => {
    const address = 'emulator:chip=vk1624,variant=ram-ones';
    expect(await lit(address, '', { profile: VK1629D })).toEqual([...Array(7).fill(0x7ff), 0]);
    await expect(lit(address, '', { profile: VK1Q60 })).rejects.toThrow('vk1q60 has 2 wires');
  });

  it('lets timers run, and stops when closed', async () => {
    const dut = createDut('emulator');
    await dut.open(VK1624);
    setTimeout(() => dut.close());
    const stream = parseStream('[0x8F]');
    await expect(async () => {
      for (;;) await dut.run(stream);
    }).rejects.toThrow('not open');
  });
});
