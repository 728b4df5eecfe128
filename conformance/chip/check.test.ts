import { describe, expect, it } from 'vitest';
import { Dice } from '../../spec/base/dice.ts';
import { builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { benchUs, busBytes } from '../../spec/bus/bench-time.ts';
import { formatStream } from '../../spec/bus/format.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { effort } from '../../spec/testing/effort.ts';
import { listReadings } from '../emulator/index.ts';
import { checkSpec } from './check.ts';
import { FRESH_STREAMS } from './stimulus/stream-supply.ts';
import { tampered } from './testing/devices.ts';

const check = (id, dut, options = {}, supply = FRESH_STREAMS) =>
  checkSpec(builtinSpec(id), { dut, seed: 1, level: 'quick', ...options }, supply);
const NO_DIRECTED = { ...FRESH_STREAMS, directed: () => [] };
const PROBES_ONLY = { ...NO_DIRECTED, random: () => ({ next: () => ({ value: [] }) }) };
/** For a test of open points, which need the standard level's time but none of its other streams. */
const probe = (id, dut, options = {}) =>
  check(id, dut, { level: 'standard', ...options }, effort(PROBES_ONLY, FRESH_STREAMS));

const goodRuns = new Map();
/** Several tests read the same run on a good chip, so it is made once. */
function goodRun(id, level = 'standard') {
  const dut = tampered();
  const run = goodRuns.get(id + level) ?? check(id, dut, { level }).then((record) => ({ record, dut }));
  goodRuns.set(id + level, run);
  return run;
}

const statusOf = (record, id) => record.rules.find((rule) => rule.id === id);
const timeless = ({ startedAt, finishedAt, ...record }) => record;

describe.each(DEFAULT_CHIPS)('%s', (id) => {
  it.each([
    ['quick', 15],
    ['standard', 180],
  ])('passes at %s with every required rule observed, within %d s', async (level, budget) => {
    const { record, dut } = await goodRun(id, level);
    expect(record).toMatchObject({ verdict: 'pass', complete: true, findings: [] });
    expect(record.stats).toMatchObject({ benchSeconds: benchUs(dut.sent) / 1e6, busBytes: busBytes(dut.sent) });
    expect(record.stats.benchSeconds).toBeLessThanOrEqual(budget);
    const required = record.rules.filter(({ grade, kind }) => grade === 'required' && kind === 'functional');
    expect(required.filter(({ observed, exercised }) => !(observed > 0 && exercised > 0))).toEqual([]);
  });

  it('names every reading that the emulator can take', async () => {
    const points = listReadings(id);
    for (let nth = 0; points.some(({ readings }) => nth < readings.length); nth++) {
      const taken = points.map(({ point, readings }) => [point, readings[nth] ?? readings[0]]);
      const record = await probe(id, `emulator:${taken.map((pair) => pair.join('=')).join(',')}`);
      expect(record.verdict).toBe('pass');
      expect(record.choices).toEqual(Object.fromEntries(taken));
    }
  });

  it('passes without power, and never sends what only a power cycle would undo', async () => {
    const hostile = listReadings(id).map(({ point }) => `${point}=hostile`);
    const dut = tampered(`emulator:${hostile}`, { info: { can: ['look', 'duty', 'current', 'bits', 'keys'] } });
    const record = await check(id, dut);
    expect(record.verdict).toBe('pass');
    expect(dut.sent.filter(({ kind }) => kind === 'power')).toEqual([]);
    expect(statusOf(record, 'ram.map').status).toBe('pass');
  });
});

it('gives one result for one seed, and other streams for another', async () => {
  const duts = [tampered(), tampered(), tampered()];
  const [first, again] = await Promise.all(
    [1, 1, 2].map((seed, at) => check('vk1629d', duts[at], { seed }, NO_DIRECTED)),
  );
  expect(timeless(again)).toEqual(timeless(first));
  expect(formatStream(duts[1].sent)).toBe(formatStream(duts[0].sent));
  expect(formatStream(duts[2].sent)).not.toBe(formatStream(duts[0].sent));
});

describe('what a device cannot show is untested', () => {
  it.each([
    ['vk1624', 'duty', 'brightness.duty'],
    ['vk1624', 'bits', 'frame.cut-byte'],
    ['vk1624', 'power', 'power.defaults'],
    ['vk1629d', 'keys', 'keys.single'],
    ['vk16d32aq', 'look', 'bus.foreign-address'],
    ['vk1q60', 'look', 'ram.map'],
  ])('%s without %s: %s', async (id, lacking, rule) => {
    const can = ['power', 'look', 'duty', 'current', 'bits', 'keys'].filter((each) => each !== lacking);
    const record = await check(id, tampered('emulator', { info: { can } }));
    expect(record).toMatchObject({ verdict: 'pass', complete: false });
    expect(statusOf(record, rule)).toMatchObject({ status: 'untested', reason: expect.stringContaining(lacking) });
  });

  it('has no verdict when nothing can be seen', async () => {
    const record = await check('vk1624', tampered('emulator', { info: { can: ['power', 'bits'] } }));
    expect(record).toMatchObject({
      verdict: 'error',
      error: { message: expect.stringMatching(/nothing could be checked/) },
    });
    expect(record.rules.every(({ status }) => status === 'untested')).toBe(true);
  });

  it('cannot see a rise with a meter coarser than a step', async () => {
    const coarse = (answer) => (answer.duty ? { ...answer, duty: Math.ceil(answer.duty * 4) / 4 } : answer);
    const record = await check('vk1q60', tampered('emulator', { info: { resolution: 0.25 }, reply: coarse }));
    expect(record.verdict).toBe('pass');
    expect(statusOf(record, 'brightness.order').status).toBe('untested');
  });
});

describe('brightness near its limit', () => {
  const shifted = (by) => (answer, _request, nth) =>
    answer.duty ? { ...answer, duty: answer.duty + by(nth) } : answer;

  it('passes a duty whose jitter crosses the limit now and then', async () => {
    const dice = new Dice(1);
    const record = await check(
      'vk1624',
      tampered('emulator', { reply: shifted(() => 0.028 + (dice.oneIn(2) ? 0.008 : -0.008)) }),
    );
    expect(record).toMatchObject({ verdict: 'pass', complete: true, findings: [] });
    expect(record.caveats.join()).toMatch(/brightness is at its limit/);
    expect(record.stats.benchSeconds).toBeLessThanOrEqual(15);
  });

  it('neither passes nor fails a duty that is past it by less than the resolution, and still sends every stream', async () => {
    const record = await check(
      'vk1624',
      tampered('emulator:fault=hammered-cell-leaks', { reply: shifted(() => 0.04) }),
    );
    expect(record.findings.map(({ rule }) => rule)).toEqual(['ram.isolation']);
    expect(statusOf(record, 'brightness.duty')).toMatchObject({
      status: 'untested',
      reason: expect.stringMatching(/^too close/),
    });
  });

  it.each(effort(['quick'], ['quick', 'standard']))('at %s, goes by the mean of a noisy current', async (level) => {
    const statusAt = async (factor, seed) => {
      const dice = new Dice(seed);
      const reply = (answer) =>
        answer.ma ? { ...answer, ma: answer.ma * factor + dice.below(121) / 100 - 0.6 } : answer;
      const record = await check('vk16d32aq', tampered('emulator', { reply }), { level });
      expect(record.stats.benchSeconds).toBeLessThanOrEqual(level === 'quick' ? 15 : 180);
      return `${record.verdict} ${record.complete} ${statusOf(record, 'current.full-scale').status}`;
    };
    for (const seed of level === 'quick' ? effort([1, 2], [1, 2, 3, 4, 5, 6]) : [1]) {
      expect(await statusAt(77.35 / 70, seed)).toBe('pass false untested');
      expect(await statusAt(76.6 / 70, seed)).toBe('pass true pass');
    }
  });

  it('sees at quick a current that is just outside under the lightest load', async () => {
    const isOneLed = ({ lit }) => lit.filter(Boolean).join() === '1';
    const reply = (answer) => (answer.ma === 70 && isOneLed(answer) ? { ...answer, ma: 77.4 } : answer);
    expect(statusOf(await check('vk16d32aq', tampered('emulator', { reply })), 'current.full-scale').status).toBe(
      'untested',
    );
  });

  it('does not pass a current that is just outside under one load only', async () => {
    const reply = (answer) =>
      answer.ma === 70 && answer.lit.every((row) => row === 0xff) ? { ...answer, ma: 62.5 } : answer;
    const record = await check('vk16d32aq', tampered('emulator', { reply }), { level: 'standard' });
    expect(statusOf(record, 'current.full-scale').status).toBe('untested');
  });

  it('fails a duty that is past it by more than the resolution', async () => {
    const record = await check('vk1624', tampered('emulator', { reply: shifted(() => 0.055) }));
    expect(record.findings.map(({ rule }) => rule)).toEqual(['brightness.duty']);
  });
});

it('warns where an expected point differs, and fails then only when strict', async () => {
  const record = await check('vk1624', 'emulator:address.past-end=hostile', { level: 'standard' });
  expect(record).toMatchObject({ verdict: 'pass', complete: true, choices: { 'address.past-end': 'other' } });
  expect(record.findings).toMatchObject([
    { rule: 'address.past-end', severity: 'warning', stream: expect.stringMatching(/0xC[EF]/) },
  ]);
  expect(record.stats.benchSeconds).toBeLessThanOrEqual(180);
  expect((await probe('vk1624', 'emulator:address.past-end=hostile', { strict: true, shrink: false })).verdict).toBe(
    'fail',
  );
});

describe('serial hardware', () => {
  const serial = () => tampered('emulator', { info: { transport: 'serial' } });
  const forbidden = (dut) =>
    dut.sent.some(({ tokens }) => tokens?.[0] === '[' && tokens[1] >> 6 === 1 && tokens[1] & 0x09);

  it('gets no test mode or forbidden command without --risky', async () => {
    const dut = serial();
    const record = await check('vk1624', dut, { level: 'standard' });
    expect(forbidden(dut)).toBe(false);
    expect(record.choices).not.toHaveProperty('command.test-mode');
    expect(record.caveats.join()).toMatch(/--risky.*command\.test-mode/);
  });

  it('gets them with it', async () => {
    const dut = serial();
    expect((await probe('vk1624', dut, { risky: true })).choices['command.test-mode']).toBe('recovers');
    expect(forbidden(dut)).toBe(true);
  });
});

describe('one wrong answer that never comes again', () => {
  const glitch = () => {
    let looks = 0;
    return (answer) =>
      answer.kind === 'look' && ++looks === 40 ? { ...answer, lit: answer.lit.map((row) => row ^ 1) } : answer;
  };

  it('fails a device whose link is sound', async () => {
    const record = await check('vk1624', tampered('emulator', { reply: glitch() }));
    expect(record).toMatchObject({ verdict: 'fail', findings: [{ minimal: false, reproduced: { failures: 0 } }] });
  });

  it('is no verdict on a serial line without checksums', async () => {
    const record = await check('vk1624', tampered('emulator', { info: { transport: 'serial' }, reply: glitch() }));
    expect(record).toMatchObject({ verdict: 'error', findings: [{ severity: 'note' }] });
  });
});

describe('a run that ends early', () => {
  it('has no verdict when the link is lost', async () => {
    const record = await check('vk1624', tampered('emulator', { diesAfter: 900 }));
    expect(record).toMatchObject({ verdict: 'error', complete: false, error: { stderr: 'oops' } });
    expect(statusOf(record, 'ram.map')).toMatchObject({ status: 'untested', reason: 'the run ended first' });
  });

  it('keeps a failure that was confirmed, even in the middle of shrinking it', async () => {
    const record = await check('vk1624', tampered('emulator:fault=stuck-low', { diesAfter: 340 }));
    expect(record).toMatchObject({
      verdict: 'fail',
      complete: false,
      findings: [{ severity: 'error', minimal: false }],
    });
  });

  it('stops at an abort', async () => {
    const control = new AbortController();
    const onProgress = ({ benchSeconds }) => benchSeconds > 5 && control.abort();
    const record = await check('vk1624', 'emulator', { signal: control.signal, onProgress });
    expect(record).toMatchObject({ verdict: 'error', error: { interrupted: true } });
    expect(record.stats.benchSeconds).toBeLessThan(10);
  });

  it('stops after one failure with bail', async () => {
    const record = await check('vk1624', 'emulator:fault=stuck-low,fault=cut-byte-kept', { bail: true });
    expect(record).toMatchObject({ verdict: 'fail', complete: false, findings: [{ rule: 'ram.map' }] });
  });
});

it('runs saved streams first, on top of the budget', async () => {
  const corpus = [{ name: 'old.stream', stream: parseStream('[0x88] [0xCC 0xB7]; look') }];
  expect((await check('vk1624', 'emulator:fault=cell-value-rare', { corpus })).findings).toMatchObject([
    { benchSeconds: expect.closeTo(0.2, 1) },
  ]);
  const blind = await check('vk1q60', tampered('emulator', { info: { can: ['power'] } }), { corpus });
  expect(blind.caveats.join()).toMatch(/old\.stream was not run.*"look"/);
});

it('goes on with random streams for the time asked', async () => {
  expect((await check('vk1624', 'emulator', { seconds: 0.3 })).stats.benchSeconds).toBeGreaterThan(15);
});

it('takes other addresses than the emulator only from its caller', async () => {
  await expect(check('vk1624', 'exec:mine')).rejects.toThrow('only the emulator');
  expect((await check('vk1624', 'tcp:mine:1', { createDut: () => tampered() })).verdict).toBe('pass');
});

it('counts each command in each state', async () => {
  const { coverage } = (await goodRun('vk1624')).record;
  const cells = coverage.filter(
    ({ command, state }) => ['write', 'setMode'].includes(command) && /^(mode|brightness|fixed|on)=/.test(state),
  );
  expect(cells).toHaveLength(2 * (4 + 8 + 2 + 2));
  expect(cells.filter(({ count }) => count === 0)).toEqual([]);
});

it("plays a user's own spec against the model itself", async () => {
  const spec = { ...structuredClone(builtinSpec('vk1q60')), $id: 'mine' };
  expect(await checkSpec(spec, { level: effort('quick', 'standard') })).toMatchObject({
    verdict: 'pass',
    complete: true,
    device: { transport: 'model' },
  });
});

it('says that a rule about keys is hidden by the failure of keys, and not by an earlier one', async () => {
  const reply = (answer) => (answer.words ? { ...answer, words: answer.words.map(() => 0) } : answer);
  const record = await check('vk1629d', tampered('emulator:fault=duty-short', { reply }));
  expect(record.findings[0].rule).toBe('brightness.duty');
  expect(statusOf(record, 'keys.restart').reason).toBe('the failure of keys.single hides it');
});

it('is incomplete when a directed stream does not fit the level', async () => {
  const spec = structuredClone(builtinSpec('vk1q60'));
  spec['x-keys'].settleUs = 1_000_000;
  const record = await checkSpec(spec, { level: 'quick', seed: 1 });
  expect(record).toMatchObject({ verdict: 'pass', complete: false });
  expect(statusOf(record, 'keys.single')).toMatchObject({
    status: 'untested',
    reason: 'there was no time for "single keys"',
  });
});

const REACHES = [
  ['standard', { idleSeconds: 10, darkIdleSeconds: 5, keyHoldSeconds: 10, writes: 16_384, presses: 32 }],
  ['thorough', { idleSeconds: 120, darkIdleSeconds: 120, keyHoldSeconds: 120, writes: 131_072, presses: 300 }],
];

it.each(effort(REACHES.slice(0, 1), REACHES))('says how far a pass at %s reaches', async (level, least) => {
  const { reach, complete } = (await goodRun('vk1629d', level)).record;
  expect(complete).toBe(true);
  for (const [kind, amount] of Object.entries(least)) expect(reach[kind], kind).toBeGreaterThanOrEqual(amount);
});

it('claims no reach that a fault cut short, or that the device could not show', async () => {
  expect(
    (await check('vk1624', 'emulator:fault=idle-clears-ram', { level: 'standard', shrink: false })).reach.idleSeconds,
  ).toBeLessThan(10);
  const blind = tampered('emulator', { info: { can: ['power', 'keys'] } });
  expect((await check('vk1q60', blind, { level: 'standard' })).reach).toMatchObject({ idleSeconds: 0, writes: 0 });
});

it('leaves a VK1Q60 dark before it has ever been on, as its RAM may not outlast being switched off', async () => {
  expect((await goodRun('vk1q60')).record.reach.darkIdleSeconds).toBeGreaterThanOrEqual(5);
});
