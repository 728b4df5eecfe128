import fc from 'fast-check';
import { expect, it } from 'vitest';
import { effort } from '../../../spec/testing/effort.ts';
import { CLK, DIO } from '../../monitor/portable/levels.ts';
import { sigrokOf, vcdOf } from '../testing/capture-files.ts';
import { hostFor, judged, linesOf, rulesOf } from '../testing/judged.ts';

const TRAFFIC = {
  vk1624: '[0x40] [0xC0 0x55]',
  vk1629d: '[0x40] [0xC0 0x55] [0x42 0x00]',
  vk16d32aq: '[0x84 0x12 0x01] [0x84 0x00 0x55]',
};
const marginOf = ({ timing }, id) => timing.find(({ rule }) => rule === id);

it.each([
  ['vk1629d', 'timing.clock-low', 400, (ns) => ({ low: ns, setup: 200 })],
  ['vk1629d', 'timing.setup', 100, (ns) => ({ setup: ns })],
  ['vk1629d', 'timing.strobe-high', 1000, (ns) => ({ gap: ns })],
  ['vk1629d', 'timing.clock-to-strobe', 1000, (ns) => ({ high: 500, tail: ns }), '[0x40]'],
  ['vk1629d', 'timing.read-wait', 1000, (ns) => ({ high: ns })],
  ['vk1629d', 'timing.clock-high', 400, (ns) => ({ high: ns }), '[0x40]'],
  ['vk1629d', 'timing.clock-rate', 1000, (ns) => ({ high: 450, low: ns - 450, setup: 200 }), '[0x40]'],
  ['vk16d32aq', 'timing.clock-low', 1300, (ns) => ({ low: ns, setup: 200 })],
  ['vk16d32aq', 'timing.clock-high', 600, (ns) => ({ high: ns })],
  ['vk16d32aq', 'timing.setup', 100, (ns) => ({ setup: ns })],
  ['vk16d32aq', 'timing.start-hold', 600, (ns) => ({ lead: ns })],
  ['vk16d32aq', 'timing.bus-free', 1300, (ns) => ({ gap: ns })],
  ['vk1q60', 'timing.stop-setup', 100, (ns) => ({ tail: ns }), '[0x68 0x01]'],
])('%s %s is met at %i ns and broken a tick below', async (chip, rule, limit, pace, text = TRAFFIC[chip]) => {
  const [at, below] = await Promise.all(
    [limit, limit - 1].map((ns) => judged(chip, hostFor(chip, pace(ns)).send(text))),
  );
  expect([rulesOf(at), marginOf(at, rule).outcome]).toEqual([[], 'met']);
  expect(rulesOf(below)).toEqual([rule]);
  expect(below.findings[0].measured).toMatchObject({ value: limit - 1, limit });
});

it('measures the setup of a repeated START', async () => {
  const host = hostFor('vk16d32aq', { tail: 599 }).send('[0x84 0x12 0x01 [0x84 0x00 0x55');
  expect(rulesOf(await judged('vk16d32aq', host))).toEqual(['timing.start-setup']);
});

it("holds the host's early data against it, but not the chip's key bits", async () => {
  const hurried = (host, bits) => {
    for (const bit of bits)
      host
        .set(CLK, false)
        .wait(2000)
        .set(CLK, true)
        .wait(20)
        .set(DIO, bit === '1')
        .wait(2000);
    return host.send(']');
  };
  expect(rulesOf(await judged('vk1629d', hurried(hostFor('vk1629d').send('[0xC0'), '01010101')))).toEqual([
    'timing.hold',
  ]);
  expect(rulesOf(await judged('vk1629d', hurried(hostFor('vk1629d').send('[0x42'), '01010101')))).toEqual([]);
});

it("leaves another device's fast frames alone", async () => {
  const host = hostFor('vk16d32aq').send(TRAFFIC.vk16d32aq);
  host.pace = { low: 500, high: 500, setup: 50, lead: 260, tail: 260, gap: 500 };
  expect((await judged('vk16d32aq', host.send('[0xA0 0x55] [0xA0 0x55]'))).verdict).toBe('pass');
});

it('only warns of a borrowed limit, unless strict', async () => {
  const host = hostFor('vk1624', { gap: 500 }).send(TRAFFIC.vk1624);
  const record = await judged('vk1624', host);
  expect([record.verdict, rulesOf(record, 'warning')]).toEqual(['pass', ['timing.strobe-high']]);
  expect((await judged('vk1624', host, { strict: true })).verdict).toBe('fail');
});

it('judges the wait after power-on only when that moment is given', async () => {
  const host = hostFor('vk1q60').send('wait 30000; [0x68 0x01]');
  expect(marginOf(await judged('vk1q60', host), 'timing.power-on').outcome).toBe('untested');
  expect(rulesOf(await judged('vk1q60', host, { powerOnNs: 0 }))).toEqual(['timing.power-on']);
  expect(marginOf(await judged('vk1q60', host, { powerOnNs: -30e6 }), 'timing.power-on').outcome).toBe('met');
});

it('cannot tell a 100 ns limit at 8 MHz', async () => {
  const host = hostFor('vk1629d', { setup: 60 }).send(TRAFFIC.vk1629d);
  const record = await judged('vk1629d', sigrokOf(host, linesOf('vk1629d'), 125));
  expect([record.verdict, marginOf(record, 'timing.setup').outcome]).toEqual(['pass', 'cannot-tell']);
  expect(record.rules.find(({ id }) => id === 'timing.setup').status).toBe('untested');
});

it('says so when the clock is too fast for the sample rate', async () => {
  const host = hostFor('vk1629d', { low: 900, high: 900, setup: 300 }).send(TRAFFIC.vk1629d);
  expect((await judged('vk1629d', sigrokOf(host, linesOf('vk1629d'), 1000))).caveats.join()).toContain('a higher rate');
});

it('never contradicts the true width, at any sample rate', async () => {
  const run = async (low, sampleNs) => {
    const host = hostFor('vk1629d', { low, setup: 250 }).send(TRAFFIC.vk1629d);
    const { outcome } = marginOf(
      await judged('vk1629d', sigrokOf(host, linesOf('vk1629d'), sampleNs)),
      'timing.clock-low',
    );
    if (Math.abs(low - 400) >= 2 * sampleNs) expect(outcome).not.toBe('cannot-tell');
    expect(outcome).not.toBe(low >= 400 ? 'broken' : 'met');
  };
  const rates = fc.constantFrom(10, 20, 40, 1000 / 24, 62.5, 125, 250);
  await fc.assert(fc.asyncProperty(fc.integer({ min: 260, max: 700 }), rates, run), {
    seed: 1,
    numRuns: effort(10, 60),
  });
});

it('skips timing with no real time base, until a rate is given', async () => {
  const text = vcdOf(hostFor('vk1629d').send(TRAFFIC.vk1629d), linesOf('vk1629d')).replace('1 ns', '1s');
  const record = await judged('vk1629d', text);
  expect(record.timing.every(({ outcome }) => outcome === 'untested')).toBe(true);
  expect(record.caveats.join()).toContain('--sample-rate');
  expect(marginOf(await judged('vk1629d', text, { sampleRateHz: 1e9 }), 'timing.clock-low').worstNs).toBe(4000);
});

it('says so when frames may have been joined by a gap shorter than a sample', async () => {
  const host = hostFor('vk1629d', { gap: 1400 }).send('[0x40] [0x8A] '.repeat(10));
  const record = await judged('vk1629d', sigrokOf(host, linesOf('vk1629d'), 2000));
  expect([rulesOf(record), record.caveats.join()]).toEqual([
    ['frame.too-long'],
    expect.stringContaining('joins two frames'),
  ]);
});
