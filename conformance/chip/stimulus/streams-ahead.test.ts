import { expect, it } from 'vitest';
import { randomStreams } from '../../../generators/random/random-streams.ts';
import { Target } from '../../../generators/target.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { checkSpec } from '../check.ts';
import { tampered } from '../testing/devices.ts';
import { FRESH_STREAMS } from './stream-supply.ts';
import { StreamsAhead } from './streams-ahead.ts';

const SPEC = builtinSpec('vk1624');
const turns = async (count) => {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
};

it.each(['emulator', 'emulator:fault=stuck-low'])(
  'sends %s the same requests however far it works ahead',
  async (address) => {
    const sent = async (transport, delay) => {
      const dut = tampered(address, { info: { transport } });
      const run = (requests) => turns(delay).then(() => dut.run(requests));
      await checkSpec(SPEC, { dut: { ...dut, run }, level: 'quick', seed: 3, shrink: false });
      return JSON.stringify(dut.sent);
    };
    expect((await sent('exec', 60)) === (await sent('emulator', 0))).toBe(true);
  },
);

it('gives the random streams of its source, before and after a rule fails', async () => {
  const [target, twin] = [new Target(SPEC), new Target(SPEC)];
  const plan = { target, level: 'quick', seed: 5, spared: new Set() };
  let made = 0;
  function* random(...args) {
    for (const stream of randomStreams(...args)) yield ++made && stream;
  }
  const ahead = new StreamsAhead({ ...FRESH_STREAMS, directed: () => [], random }, plan);
  while (made < 3) await ahead.whileAwaiting(turns(100));
  await ahead.whileAwaiting(turns(10));
  expect(made).toBe(3);
  const [given, due] = [ahead.random(target, 5, plan.spared), randomStreams(twin, 5, plan.spared)];
  expect(given.next()).toEqual(due.next());
  for (const each of [target, twin]) each.markBroken(each.chip.rules.of.autoIncrement);
  expect(given.next()).toEqual(due.next());
});
