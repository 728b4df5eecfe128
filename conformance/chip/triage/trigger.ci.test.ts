import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { checkSpec } from '../check.ts';
import { replaySpec } from '../replay.ts';
import { tampered } from '../testing/devices.ts';

const firstFinding = async (chip, settings, level = 'standard') =>
  (await checkSpec(builtinSpec(chip), { dut: `emulator:${settings}`, seed: 1, level, bail: true })).findings[0];
const replay = (chip, stream, dut) =>
  replaySpec(builtinSpec(chip), parseStream(stream), { dut, seed: 5, shrink: false });

it.each([
  ['vk1624', 'cell-leaks-high', 'ram.retention', /^with no wait$/],
  ['vk1624', 'needs-gap', 'ram.endurance', /^with a gap of 10 ms after each frame$/],
  ['vk1624', 'same-mode-dims', 'mode.same-does-nothing', /^without \[0x03\]$/],
  ['vk1624', 'value-corrupted', 'ram.any-value', /^with another value, such as 0x6C for 0x6D$/],
  ['vk1624', 'stuck-low', 'ram.map', /^at another address/],
  ['vk1624', 'no-increment', 'address.auto-increment', /^with a frame for each byte$/],
  ['vk1624', 'off-needs-zero', 'display.off', /^with \[0x80\] in place of \[0x8.\]$/],
  ['vk1624', 'mode-survives-power', 'power.defaults', /^without what comes before the power cycle$/],
  ['vk1629d', 'key-lights-segment', 'keys.no-disturb', /^with no key held$/],
  ['vk1629d', 'polling-starves-scan', 'keys.held', /^with no traffic while the key settles$/],
  ['vk1629d', 'key-times-out', 'keys.held', /^with a wait of only 20 ms$/],
  ['vk1629d', 'key-dead', 'keys.single', /^with another key/],
  ['vk16d32aq', 'coupled-up', 'ram.isolation', /^without \[0x84 0x00 0x01\]$/],
  ['vk16d32aq', 'grid-dead', 'ram.map', /^at another address/],
  ['vk1q60', 'grid-dim', 'brightness.order', /^on the other grids: GRID2 gives/],
  ['vk1q60', 'pause-drops-data', 'frame.pause', /^with no pause inside the frame$/],
])('%s with %s breaks %s, and passes %s', async (chip, fault, rule, passes) => {
  const finding = await firstFinding(chip, `fault=${fault}`);
  expect(finding).toMatchObject({ rule, passes: expect.stringMatching(passes) });
  for (const ram of ['ram-zeros', 'ram-ones'])
    expect((await replay(chip, finding.stream, `emulator:fault=${fault},variant=${ram}`)).verdict, finding.stream).toBe(
      'fail',
    );
  expect((await replay(chip, finding.stream, 'emulator')).verdict).toBe('pass');
});

describe('a counterexample fails on a fresh device', () => {
  it.each([
    ['vk1624', 'fault=mode-keeps-on,variant=ram-survives'],
    ['vk1629d', 'fault=duty-step-wrong,variant=ram-survives'],
    ['vk1q60', 'fault=coupled-inverting,variant=ram-survives'],
    ['vk1q60', 'fault=bit-never-rises'],
    ['vk1629d', 'fault=wears-out-for-good'],
  ])('%s with %s', async (chip, settings) => {
    const { stream, reproduced } = await firstFinding(chip, settings, 'quick');
    expect(reproduced.failures).toBe(reproduced.runs);
    expect((await replay(chip, stream, `emulator:${settings}`)).verdict, stream.slice(0, 200)).toBe('fail');
  });
});

describe('a wait inside a frame', () => {
  it('reaches the device where it stands', async () => {
    const dut = tampered();
    await replaySpec(builtinSpec('vk1q60'), parseStream('[0x48 0x01] [0x68; wait 5000000; 0x5A]; look'), { dut });
    expect(formatStream(dut.sent.slice(2))).toBe('[0x48 0x01] [0x68; wait 5000000; 0x5A]; look');
  });

  it('fails no required rule of a chip whose sheet only leads one to expect it', async () => {
    const record = await replay(
      'vk1624',
      '[0x88] [0xC0; wait 1000; 0x5A] [0xC2 0x01]; look',
      'emulator:frame.pause=hostile',
    );
    expect(record).toMatchObject({ verdict: 'pass', findings: [{ rule: 'frame.pause', severity: 'warning' }] });
  });

  it('gives a key no time to settle, as the chip has latched its answer by then', async () => {
    expect((await replay('vk1q60', '[0x48 0x01]; keys KS1+GRID1; [0x4F; wait 200000; r]', 'emulator')).verdict).toBe(
      'pass',
    );
  });
});

describe('two faults', () => {
  it.each([
    ['vk1629d', 'grid-dead', 'duty-step-wrong', ['brightness.duty', 'ram.map']],
    ['vk1q60', 'ack-never', 'segment-dead', ['bus.ack', 'ram.map']],
    ['vk1q60', 'ack-never', 'key-dead', ['bus.ack', 'keys.single']],
    ['vk1624', 'grid-dim', 'same-mode-dims', ['brightness.duty', 'mode.same-does-nothing']],
    ['vk1624', 'duty-short', 'same-mode-dims', ['brightness.duty', 'mode.same-does-nothing']],
  ])('on the %s, %s and %s are each reported', async (chip, one, other, rules) => {
    const record = await checkSpec(builtinSpec(chip), {
      dut: `emulator:fault=${one},fault=${other}`,
      seed: 1,
      level: 'quick',
    });
    expect(record.findings.map(({ rule }) => rule).sort()).toEqual(rules);
  });

  it('a rule whose looks had faulty LEDs masked is untested, and one that needs none still passes', async () => {
    const { rules } = await checkSpec(builtinSpec('vk1629d'), {
      dut: 'emulator:fault=segment-dead',
      seed: 1,
      level: 'quick',
    });
    const rule = (id) => rules.find((each) => each.id === id);
    expect(rule('frame.cut-byte')).toMatchObject({
      status: 'untested',
      reason: 'the failure of ram.map hides it',
      hiddenBy: 'ram.map',
    });
    expect([rule('keys.single').status, rule('brightness.duty').status]).toEqual(['pass', 'pass']);
  });

  it('a byte that is neither acknowledged nor stored is one fault', async () => {
    const reply = (answer, { tokens }) =>
      tokens?.[2] === 0xa5 && tokens[1] >= 0x68 ? { ...answer, words: ['A', 'N'] } : answer;
    const record = await checkSpec(builtinSpec('vk1q60'), {
      dut: tampered('emulator:fault=value-dropped', { reply }),
      seed: 1,
      level: 'quick',
    });
    expect(record.findings).toHaveLength(1);
    expect(record.rules.find(({ id }) => id === 'ram.any-value').status).not.toBe('pass');
  });
});
