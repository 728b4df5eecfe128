import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { createChip, IdealFixture } from '../../emulator/index.ts';
import { checkSpec } from '../check.ts';
import { replaySpec } from '../replay.ts';
import { FRESH_STREAMS } from '../stimulus/stream-supply.ts';
import { tampered } from '../testing/devices.ts';

const CAN = ['power', 'look', 'duty', 'bits', 'keys'];
const TWO_DIGITS = '[0x68 0x3F] [0x6A 0x06] [0x6C 0x00] [0x6E 0x00] [0x48 0x11]; look';

/** Replays a stream on a VK1Q60 whose replies are changed as a simulation's could be. */
async function replayed(text, reply, can = ['turns', 'evenness', 'real-time']) {
  const dut = tampered('emulator', { info: { can: [...CAN, ...can] }, reply });
  const { findings, rules } = await replaySpec(builtinSpec('vk1q60'), parseStream(text), { dut, seed: 1 });
  return { findings, status: Object.fromEntries(rules.map(({ id, status }) => [id, status])) };
}

const onLooks = (fields) => (reply, _request, nth) => (reply.kind === 'look' ? { ...reply, ...fields(nth) } : reply);

describe('the rules that only a simulation sees', () => {
  it('pass when they were observed, and are not listed for other devices', async () => {
    const even = onLooks(() => ({ periodUs: [4000, 30_000], uneven: [0.11, 0.14, 0, 0] }));
    const passed = { 'scan.period': 'pass', 'brightness.even': 'pass', 'bus.out-of-turn': 'pass' };
    expect(await replayed(TWO_DIGITS, even)).toMatchObject({ findings: [], status: passed });
    expect((await replayed(TWO_DIGITS, (reply) => reply)).status['scan.period']).toBe('untested');
    expect((await replayed(TWO_DIGITS, even, [])).status).not.toHaveProperty(['scan.period']);
  });

  it.each([
    [{ periodUs: [20_001, 25_000] }, 'scan.period', 'observed 20.001 ms'],
    [{ periodUs: [3000, 3999] }, 'scan.period', 'observed 3.999 ms'],
    [{ uneven: [0.125, 0.05, 0, 0] }, 'brightness.even', 'duty 0.05 on GRID2, and 0.125 on GRID1'],
  ])('fail %o', async (fields, rule, words) => {
    const { findings } = await replayed(
      TWO_DIGITS,
      onLooks(() => fields),
    );
    expect(findings).toMatchObject([
      { rule, severity: 'error', minimal: true, message: expect.stringContaining(words) },
    ]);
    expect(findings[0].stream).not.toContain('0x6C');
  });

  it('compare the grids that must light, whatever unwritten RAM does to the others', async () => {
    const uneven = onLooks(() => ({ uneven: [0.13, 0.125, 0.05, 0.04] }));
    expect((await replayed('[0x6A 0x01] [0x6C 0x01] [0x48 0x11]; look', uneven)).findings).toMatchObject([
      { rule: 'brightness.even', message: expect.stringContaining('duty 0.05 on GRID3') },
    ]);
    expect((await replayed('[0x68 0x01] [0x6A 0x01] [0x48 0x11]; look', uneven)).findings).toEqual([]);
  });

  it('forgive a grid that a key scan shortens only now and then', async () => {
    let looks = 0;
    const seldom = onLooks(() => (looks++ % 5 === 4 ? {} : { uneven: [0.125, 0.05, 0, 0] }));
    expect((await replayed(TWO_DIGITS, seldom)).findings).toEqual([]);
  });

  it('blame the frame in which the chip drove out of turn, unless an open point came before it', async () => {
    const pulls = (reply, request) => (request.tokens?.includes(0x6a) ? { ...reply, outOfTurn: true } : reply);
    expect((await replayed(TWO_DIGITS, pulls)).findings).toMatchObject([
      { rule: 'bus.out-of-turn', stream: '[0x6A 0x00]' },
    ]);
    expect((await replayed(`[0x68 0x00] [0x49 0x00] ${TWO_DIGITS}`, pulls)).findings).toEqual([]);
  });

  it('do not pass a chip that drove out of turn once, and not again', async () => {
    let frames = 0;
    const once = (reply) => (reply.kind === 'bus' && frames++ === 1 ? { ...reply, outOfTurn: true } : reply);
    expect(await replayed(TWO_DIGITS, once)).toMatchObject({ findings: [], status: { 'bus.out-of-turn': 'untested' } });
  });

  it.each([
    ['keys KS1+GRID1', 0x01, ['keys.single']],
    ['keys', 0x40, ['keys.release']],
    // With no key held, only the bit that could make a key's code matters.
    ['keys', 0x01, []],
  ])('judge unknown bits of a key byte by what they could be: %s, mask %i', async (keys, mask, failed) => {
    const unknown = (reply, request) => (request.tokens?.includes('r') ? { ...reply, unknown: { 1: mask } } : reply);
    const { findings } = await replayed(`[0x48 0x01]; ${keys}; wait 200000; [0x4F r]`, unknown);
    expect(findings.map(({ rule }) => rule)).toEqual(failed);
  });
});

/** An emulated chip that takes `edges`, and misses each clock pulse whose low phase is shorter than `leastLowNs`. */
function edgeDevice(id, leastLowNs) {
  const chip = createChip(id);
  let [lowNs, sawRise] = [0, true];
  const step = (word) => {
    const [ns, pins] = word.split(':').map(Number);
    const level = pins & 8 ? [chip.pullsLow ? '00' : '01'] : [];
    lowNs = sawRise ? 0 : lowNs + ns;
    if (!(pins & 2) || (!sawRise && lowNs >= leastLowNs)) chip.setClk(!!(pins & 2));
    sawRise = !!(pins & 2);
    chip.setData(!!(pins & 1));
    chip.setStb(!!(pins & 4));
    return level;
  };
  const fixture = new IdealFixture(chip);
  return {
    open: async () => ({ name: id, can: [...CAN, 'edges', 'real-time'], resolution: 0.02, transport: 'emulator' }),
    run: async (requests) => requests.map((request) => fixture.answer(request)),
    ask: async (line) => line.split(' ').slice(1).flatMap(step),
    close: async () => {},
  };
}

describe('bus timing on a simulation', () => {
  const margins = async (id, leastLowNs) => {
    const options = { dut: edgeDevice(id, leastLowNs), level: 'quick', seed: 1, bail: true };
    return (await checkSpec(builtinSpec(id), options, { ...FRESH_STREAMS, directed: () => [] })).timing;
  };

  it.each([
    ['vk1q60', 100],
    ['vk1629d', 400],
  ])('passes a %s that needs all of its limit, and measures one that needs more', async (id, limitNs) => {
    expect(new Set((await margins(id, limitNs)).map(({ outcome }) => outcome))).toEqual(new Set(['met']));
    const broken = (await margins(id, limitNs + 1)).filter(({ outcome }) => outcome !== 'met');
    expect(broken).toMatchObject([{ rule: 'timing.clock-low', outcome: 'broken' }]);
    expect(broken[0].worstNs - broken[0].uncertaintyNs).toBe(limitNs);
  });
});
