import { expect, it } from 'vitest';
import { builtinSpec, DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { ChipRun } from '../chip-run.ts';
import { tampered } from '../testing/devices.ts';
import { compareSpec } from './compare.ts';
import { mismatchesAt } from './golden.ts';

const compare = (id, dut, against, options = {}) =>
  compareSpec(builtinSpec(id), { dut, against, seed: 1, level: 'quick', ...options });

it.each(DEFAULT_CHIPS)('%s: power-on RAM and jitter are no difference', async (id) => {
  const record = await compare(id, 'emulator:variant=jitter', 'emulator:variant=jitter,variant=ram-zeros', {
    // The VK1Q60's streams do not all fit a quick comparison.
    level: effort(id === 'vk1q60' ? 'standard' : 'quick', 'standard'),
  });
  expect(record).toMatchObject({ command: 'compare', verdict: 'pass', complete: true, findings: [] });
});

it.each([
  ['vk1624', 'burst.past-end', 'wraps'],
  ['vk1624', 'fixed.extra-bytes', 'first-wins'],
  ['vk1629d', 'keys.while-off', 'not-scanned'],
  ['vk16d32aq', 'shutdown.writes', 'stored'],
  ['vk1q60', 'read.aliases', 'reads'],
])('%s: finds that %s is %s, and shrinks it', async (id, point, reading) => {
  const dut = `emulator:${point}=${reading}`;
  const { verdict, findings } = await compare(id, dut, 'emulator', { bail: effort(true, false) });
  expect(verdict).toBe('fail');
  expect(findings[0]).toMatchObject({ rule: point, golden: true, minimal: true });
  const stream = parseStream(findings[0].stream);
  expect(stream.length).toBeLessThanOrEqual(7);
  expect((await compare(id, dut, 'emulator', { stream })).verdict).toBe('fail');
  expect((await compare(id, 'emulator', 'emulator', { stream })).verdict).toBe('pass');
});

it('sets no standard where the golden sample disagrees with itself', async () => {
  const noisy = 'emulator:burst.past-end=hostile';
  expect((await compare('vk1624', 'emulator', noisy)).findings).toEqual([]);
  expect((await compare('vk1624', noisy, noisy)).findings).toEqual([]);
  expect((await compare('vk1624', noisy, 'emulator')).findings).toMatchObject([{ rule: 'burst.past-end' }]);
});

it('names the rule when either sample breaks one, and passes two that break it alike', async () => {
  const faulty = 'emulator:fault=mode-keeps-on';
  expect((await compare('vk1624', faulty, 'emulator', { bail: true })).findings).toMatchObject([
    { rule: 'mode.change-blanks' },
  ]);
  expect((await compare('vk1624', 'emulator', faulty, { bail: true })).findings).toMatchObject([
    { rule: 'mode.change-blanks' },
  ]);
  expect(await compare('vk1624', faulty, faulty)).toMatchObject({
    verdict: 'pass',
    caveats: [expect.stringMatching(/Both samples/)],
  });
});

it('only warns of two levels that are both within tolerance', async () => {
  const record = await compare('vk16d32aq', 'emulator:variant=current-high', 'emulator:variant=current-low');
  expect(record.verdict).toBe('pass');
  expect(record.findings).toMatchObject([{ rule: 'current.full-scale', severity: 'warning' }]);
  expect(record.stats.benchSeconds).toBeLessThan(30);
});

it('blames no open point for a difference in brightness', async () => {
  const { findings } = await compare('vk1624', 'emulator:fault=duty-short', 'emulator');
  expect(findings.map(({ rule }) => rule)).toEqual(['brightness.duty']);
});

it("judges the golden sample's levels at its own resolution, not at a coarse candidate's", async () => {
  const spec = builtinSpec('vk1624');
  const stream = parseStream('[0x03] [0x40] [0xC0 0x01 0x00:13] [0x8B]; look');
  await ChipRun.perform(
    spec,
    { dut: tampered('emulator', { info: { resolution: 0.2 } }), seed: 1, level: 'quick' },
    async (run) => {
      const replies = (await run.session.play(stream)).map((reply) =>
        reply.duty ? { ...reply, duty: reply.duty + 0.1 } : reply,
      );
      const symptoms = (resolution) =>
        mismatchesAt(resolution, run.runner, stream, replies).map(({ symptom }) => symptom);
      expect([symptoms(0.02), symptoms(0.2)]).toEqual([['band'], []]);
    },
  );
  expect.assertions(1);
});

it('says when it is the golden sample whose link is lost', async () => {
  const record = await compare('vk1624', 'emulator', tampered('emulator', { diesAfter: 200 }));
  expect(record).toMatchObject({ verdict: 'error', error: { message: 'the golden sample: the device exited' } });
});
