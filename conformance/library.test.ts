import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as library from './index.ts';

const { assertPassed, check, illegalStreams, legalStreams, replay, vk1624 } = library;

/** A VK1Q60 that only acknowledges. */
function acknowledging(takes) {
  let first = 0;
  const write = (byte) => {
    first ??= byte;
    return (first & 0xd8) === 0x48 && takes(first);
  };
  return { start: () => (first = null), stop: () => (first = 0), write };
}

it('checks a device written in JavaScript', async () => {
  const good = await check('vk1q60', { dut: acknowledging(() => true), level: 'quick' });
  expect(good).toMatchObject({ verdict: 'pass', complete: false });
  assertPassed(good);
  const bad = await check('vk1q60', { dut: acknowledging((byte) => byte !== 0x6e), level: 'quick' });
  expect(() => assertPassed(bad)).toThrow(/bus\.ack[\s\S]*\[0x6E 0x00\]/);
});

it("drives a user's own property", async () => {
  const holds = (dut) =>
    fc.asyncProperty(
      legalStreams('vk1624'),
      async (stream) => (await replay('vk1624', stream, { dut, shrink: false })).verdict !== 'fail',
    );
  await fc.assert(holds('emulator'), { seed: 1, numRuns: 20 });
  expect((await fc.check(holds('emulator:fault=stuck-low'), { seed: 1 })).failed).toBe(true);
});

it('gives illegal streams that the typed model finds fault with', () => {
  const overruns = illegalStreams('vk1624').filter(({ kind }) => kind === 'overrun');
  fc.assert(
    fc.property(overruns, ({ stream }) => vk1624.run(stream).faults.includes('frame.too-long')),
    { seed: 1, numRuns: 10 },
  );
});

it.each([
  ['vk1q60', 'dont-care', '[0x48 0x02]'],
  ['vk1624', 'addressPastEnd', '[0xCE 0x00]'],
  ['vk1624', 'overrun', '[0xCD 0x00 0x00]'],
])('shrinks the values in the irregular frame of a %s: %s', (chip, wanted, frame) => {
  const { counterexample } = fc.check(
    fc.property(illegalStreams(chip), ({ kind }) => kind !== wanted),
    { seed: 4 },
  );
  expect(library.formatStream(counterexample[0].stream)).toContain(frame);
});

it('refuses bad input by name', async () => {
  await expect(check('vk1642')).rejects.toThrow(library.InputError);
  await expect(check('vk1624', { seed: 0.5 })).rejects.toThrow(/whole number/);
  await expect(replay('vk1624', '[0x8F')).rejects.toThrow(/not closed/);
  expect(() => legalStreams('vk1624', { steps: Number.NaN })).toThrow('steps is a count, not NaN');
  expect(() => illegalStreams('vk1624', { steps: -1 })).toThrow(library.InputError);
  expect(() => library.commands(undefined)).toThrow(library.InputError);
});

it('exports only what is promised', () => {
  expect(
    Object.keys(library)
      .filter((name) => !/^(vk|tm|ch)\d/.test(name))
      .sort(),
  ).toEqual([
    'InputError',
    'TypedModel',
    'VirtualChip',
    'assertPassed',
    'check',
    'commands',
    'formatStream',
    'illegalStreams',
    'legalStreams',
    'parseStream',
    'replay',
  ]);
});
