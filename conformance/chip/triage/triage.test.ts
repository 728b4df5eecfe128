import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { checkSpec } from '../check.ts';
import { replaySpec } from '../replay.ts';
import { tampered } from '../testing/devices.ts';

const check = (id, faults, options = {}) =>
  checkSpec(builtinSpec(id), {
    dut: `emulator:${faults.map((fault) => `fault=${fault}`)}`,
    seed: 1,
    level: 'quick',
    ...options,
  });
const errors = ({ findings }) => findings.filter(({ severity }) => severity === 'error');

it.each([
  ['vk1624', 'stuck-low', 'ram.map', '[0x88] [0xC2 0x04]; look'],
  ['vk1624', 'aliased-down', 'ram.isolation'],
  ['vk1624', 'no-increment', 'address.auto-increment'],
  ['vk1624', 'fixed-misses-cell', 'address.fixed'],
  ['vk1624', 'mode-fixes-address', 'data.setting-lasts'],
  ['vk1624', 'mode-keeps-on', 'mode.change-blanks', '[0xC0 0x01] [0x88] [0x00]; look'],
  ['vk1624', 'same-mode-blanks', 'mode.same-does-nothing'],
  ['vk1624', 'mode-lacks-segment', 'mode.layout'],
  ['vk1624', 'power-on-mode', 'power.defaults'],
  ['vk1624', 'power-on-fixed', 'power.defaults'],
  ['vk1624', 'write-needs-on', 'ram.write-while-off'],
  ['vk1624', 'off-clears-ram', 'ram.kept-while-off'],
  ['vk1624', 'duty-linear', 'brightness.duty', '[0xC0 0x01] [0x88]; look'],
  ['vk1624', 'data-acts-as-control', 'ram.data-not-command'],
  ['vk1624', 'cut-byte-kept', 'frame.cut-byte'],
  ['vk1624', 'deselected-data', 'bus.deselected'],
  ['vk1629d', 'off-ignored', 'display.off', '[0xC0 0x01] [0x88] [0x80]; look'],
  ['vk1629d', 'on-toggles', 'display.on'],
  ['vk1629d', 'key-dead', 'keys.single', '[0x88]; keys KS8+K2; wait 20000; [0x42 r:4]'],
  ['vk1629d', 'chord-one-key', 'keys.same-line'],
  ['vk1629d', 'release-missed', 'keys.release'],
  ['vk1629d', 'read-pointer-kept', 'keys.restart'],
  ['vk1629d', 'read-clears-ram', 'keys.no-disturb'],
  ['vk16d32aq', 'ack-never', 'bus.ack', '[0x84]'],
  ['vk16d32aq', 'answers-0x86', 'bus.foreign-address'],
  ['vk16d32aq', 'restart-stops', 'bus.repeated-start'],
  ['vk16d32aq', 'scan-one-short', 'scan.grids'],
  ['vk16d32aq', 'power-on-current', 'power.defaults'],
  ['vk16d32aq', 'lit-in-shutdown', 'shutdown.dark'],
  ['vk1q60', 'levels-swapped', 'brightness.order', '[0x68 0x01] [0x48 0x21]; look; [0x48 0x31]; look'],
  ['vk1q60', 'level-clears-ram', 'brightness.no-disturb'],
])('%s with %s has one finding, under %s, that replays', async (id, fault, rule, stream) => {
  const found = errors(await check(id, [fault]));
  expect(found).toMatchObject([{ rule, minimal: true, ...(stream && { stream }) }]);
  const replay = (dut) => replaySpec(builtinSpec(id), parseStream(found[0].stream), { dut, seed: 2 });
  expect(errors(await replay(`emulator:fault=${fault}`))).toMatchObject([{ rule }]);
  expect((await replay('emulator')).verdict).toBe('pass');
});

describe('several faults', () => {
  const TRIOS = [
    ['stuck-low', 'cut-byte-kept', 'duty-short'],
    ['no-increment', 'mode-keeps-on', 'write-needs-on'],
    ['power-on-fixed', 'aliased-down', 'same-mode-blanks'],
  ];

  it.each(effort(TRIOS.slice(1, 2), TRIOS))('%s, %s and %s each fail, or are said to be hidden', async (...faults) => {
    const alone = await Promise.all(
      faults.map(async (fault) => errors(await check('vk1624', [fault], { bail: true }))[0].rule),
    );
    const { rules } = await check('vk1624', faults, { level: 'standard' });
    const broken = rules.filter(({ id }) => alone.includes(id));
    expect(broken.filter(({ status }) => status === 'fail').length).toBeGreaterThan(1);
    expect(broken.filter(({ status, reason }) => status !== 'fail' && !/hides it/.test(reason))).toEqual([]);
  });

  it('keeps a signature from seed to seed, and changes it when more breaks under the same rule', async () => {
    const signature = async (faults, seed) =>
      errors(await check('vk1624', faults, { seed })).map((finding) => finding.signature);
    const first = await signature(['stuck-low'], 1);
    expect(await signature(['stuck-low'], 2)).toEqual(first);
    expect(await signature(['stuck-low', 'stuck-corner'], 1)).not.toEqual(first);
  });
});

it('says how often an intermittent fault came back', async () => {
  const [{ reproduced, stream }, ...others] = errors(
    await check('vk1q60', ['intermittent'], { level: 'standard', bail: true }),
  );
  expect(others).toEqual([]);
  expect(reproduced.failures).toBeLessThan(reproduced.runs);
  expect(parseStream(stream).length).toBeLessThan(12);
});

it('marks a counterexample that the budget cut short, and it still fails', async () => {
  const [found] = errors(await check('vk1624', ['write-256'], { bail: true }));
  expect(found).toMatchObject({ rule: 'ram.endurance', minimal: false });
  const again = await replaySpec(builtinSpec('vk1624'), parseStream(found.stream), {
    dut: 'emulator:fault=write-256',
    shrink: false,
  });
  expect(again.verdict).toBe('fail');
});

it('weighs a level just outside its band even when it may not shrink', async () => {
  const replay = (dut) =>
    replaySpec(builtinSpec('vk1624'), parseStream('[0x8B]; look'), { dut, shrink: false, seed: 1 });
  expect((await replay('emulator:fault=duty-short')).rules.find(({ id }) => id === 'brightness.duty')).toMatchObject({
    status: 'untested',
    reason: 'too close to its limit to tell, at code 3',
  });
  expect((await replay('emulator:variant=duty-low,variant=jitter')).verdict).toBe('pass');
});

it.each([true, false])('warns of an expected level just outside its band, with shrink %s', async (shrink) => {
  // Code 7 may give up to 38.5 mA, and the device cannot resolve less than 1.4 mA.
  const replay = (currentOf) =>
    replaySpec(builtinSpec('vk16d32aq'), parseStream('[0x84 0x12 0x01] [0x84 0x12 0x03] [0x84 0x10 0x07]; look'), {
      dut: tampered('emulator', {
        info: { resolution: 0.02 },
        reply: (answer, { kind }) => (kind === 'look' ? { ...answer, ma: currentOf() } : answer),
      }),
      shrink,
      seed: 1,
    });
  const steady = await replay(() => 39);
  expect(steady.findings).toMatchObject([{ rule: 'current.steps', severity: 'warning' }]);
  expect(steady.choices['current.steps']).toBe('other');

  let looks = 0;
  expect((await replay(() => (looks++ % 2 === 0 ? 39 : 38))).findings).toEqual([]);
});
