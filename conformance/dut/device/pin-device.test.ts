import { describe, expect, it, onTestFinished } from 'vitest';
import Tm1637 from '../../../examples/devices/tm1637-pins.mjs';
import { parseStream } from '../../../spec/bus/parse.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { createChip } from '../../emulator/index.ts';
import { check } from '../../library.ts';
import { VK1Q60, VK1629D } from '../testing/profiles.ts';
import { deviceDut } from './device-dut.ts';

/** The emulator's pins, which were written apart from the host that drives them here. */
function emulated({ chip: id }) {
  const chip = createChip(id);
  const setters = { stb: 'setStb', clk: 'setClk', data: 'setData' };
  return {
    pins: (levels) => chip[setters[levels.changed]](levels[levels.changed === 'data' ? 'hostData' : levels.changed]),
    pullsLow: () => chip.pullsLow,
    wait: (us) => chip.advance(us),
    power: () => [chip.setPower(false), chip.holdKeys([]), chip.setPower(true)],
    keys: (held) => chip.holdKeys(held),
    look: () => chip.look().lit,
    duty: () => chip.look().duty,
  };
}

async function run(device, text, profile = VK1Q60) {
  const dut = deviceDut(device);
  onTestFinished(() => dut.close());
  await dut.open(profile);
  return dut.run(parseStream(text));
}

describe('a device that takes pins', () => {
  it.each(effort(['vk1629d'], ['vk1624', 'vk1629d', 'vk1q60', 'tm1637', 'tm1640']))('passes as a %s', async (chip) => {
    expect(await check(chip, { dut: emulated, level: 'quick', seed: 1 })).toMatchObject({
      verdict: 'pass',
      complete: true,
    });
  });

  it('has its ACKs and keys untested, not failed, when it has no pullsLow', async () => {
    const dut = Object.assign(new Tm1637(), { pullsLow: undefined });
    const { verdict, rules } = await check('tm1637', { dut, level: 'quick', seed: 1 });
    const status = Object.fromEntries(rules.map((rule) => [rule.id, rule.status]));
    expect({ verdict, ...status }).toMatchObject({
      verdict: 'pass',
      'ram.map': 'pass',
      'bus.ack': 'untested',
      'keys.single': 'untested',
    });
  });

  it('sees one line change at a time, and its own pull', async () => {
    const seen = [];
    const pins = ({ changed, stb, clk, data, hostData }) =>
      seen.push(`${changed} ${[stb, clk, data, hostData].map(Number).join('')}`);
    await run({ pins, pullsLow: () => seen.length === 2 }, '[0x00.1]', VK1629D);
    expect(seen.slice(0, 3)).toEqual(['stb 0111', 'clk 0011', 'data 0001']);
    expect(seen.slice(-2)).toEqual(['stb 1100', 'data 1111']);
  });

  it('can answer after a delay', async () => {
    let [sinceFall, falls] = [0, 0];
    const device = {
      pins({ changed, clk }) {
        if (changed === 'clk' && !clk) [sinceFall, falls] = [0, falls + 1];
      },
      wait: (us) => (sinceFall += us),
      pullsLow: async () => falls === 9 && sinceFall > 0.3,
    };
    expect(await run(device, '[0x48 0x01]')).toEqual([{ kind: 'bus', words: ['A', 'N'] }]);
  });

  it('gets an error, not a verdict, for a pull that is no boolean or never settles', async () => {
    await expect(run({ pins() {}, pullsLow: () => 0 }, '[0x48]')).rejects.toThrow(
      'pullsLow() must give true or false, not 0',
    );
    await expect(run({ pins() {}, pullsLow: true }, '[0x48]')).rejects.toThrow('pullsLow must be a method');
    let isHigh = true;
    const ringing = { pins: ({ data }) => (isHigh = data), pullsLow: () => isHigh };
    await expect(run(ringing, '[0x48]')).rejects.toThrow('changes each time');
  });
});
