import { describe, expect, it } from 'vitest';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { framesOf, hostFor, judged, rulesOf } from '../testing/judged.ts';
import { driverRulesOf } from './driver-rules.ts';

const WAKE = '[0x84 0x12 0x01]';

describe.each([
  ['a stream', (chip, text) => judged(chip, text)],
  ['a capture', (chip, text) => judged(chip, hostFor(chip).send(text))],
])('in %s', (_, check) => {
  it.each([
    ['vk1624', '[0x03] [0x40] [0xC0 0x00:14] [0x8F]', [], []],
    ['vk1624', '[0xC0 0x00:15]', ['frame.too-long'], []],
    ['vk1624', '[0x44] [0xC0 0x01 0x02]', ['frame.too-long'], []],
    ['vk1624', '[0x40 0xC0]', ['frame.too-long'], []],
    ['vk1624', '[0xCE 0x00]', ['address.out-of-range'], []],
    ['vk1624', '[0xCF 0x00 0x00 0x00]', ['address.out-of-range'], []],
    ['vk1624', '[0xD0 0x00]', ['address.out-of-range'], []],
    ['vk1624', '[0x48]', ['command.forbidden'], []],
    ['vk1624', '[0x41]', ['command.forbidden'], []],
    ['vk1624', '[0x42 r:5]', [], ['command.undefined']],
    ['vk1624', '[0xC0 0x01 0x05.3]', [], ['frame.cut-byte']],
    ['vk1624', '[0x40] [0x05.3]', [], ['frame.cut-byte']],
    ['vk1624', '[0x40] [0xC0 0x01; wait 5000', [], ['frame.unclosed']],
    ['vk1624', '[0x88] [0xC0 0x00:14]', [], ['ram.shown-unwritten']],
    ['vk1624', '[0x00] [0xC0 0x00:8] [0x88]', [], []],
    ['vk1624', '[0xC1 0x40]', [], ['ram.unused-bits']],
    ['vk1624', '[] [0x01.1] [0x40]', [], []],
    ['vk1629d', '[0x42 0x00:4]', [], []],
    ['vk1629d', '[0x42 0x00:5]', ['frame.too-long'], []],
    ['vk1629d', '[0xCF 0x00 0x00]', ['frame.too-long'], []],
    ['vk1629d', '[0xD0 0x00]', ['address.out-of-range'], []],
    ['vk1q60', '[0x68 0x01 0x02]', ['frame.too-long'], []],
    ['vk1q60', '[0x4F 0x2E 0x2E]', ['frame.too-long'], []],
    ['vk1q60', '[0x4A 0x00 0x02 0x03] [0x69 r]', [], ['command.undefined']],
    ['vk1q60', '[0x68] [0xA0 0x00 0x01 0x02 0x01.3]', [], []],
    ['vk1q60', '[0x68 0x01 [0x6A 0x01]', [], ['frame.unclosed']],
    ['vk16d32aq', `${WAKE} [0x84 0x10 0x07] [0x84 0x00 0x01 [0x84 0x11 0x00] [0x84 0x12 0x03]`, [], []],
    ['vk16d32aq', `${WAKE} [0x84 0x0C 0x01]`, ['address.out-of-range'], []],
    ['vk16d32aq', `${WAKE} [0x84 0x0B 0x01 0x02]`, ['frame.too-long'], []],
    ['vk16d32aq', `${WAKE} [0x84 0x12 0x00] [0x84 0x00 0x01]`, ['sequence.asleep'], []],
    ['vk16d32aq', `[0x84 0x10 0x07] [0x84 0x11 0x00] ${WAKE}`, ['sequence.asleep'], []],
  ])('%s %s', async (chip, text, errors, warnings) => {
    const record = await check(chip, text);
    expect([rulesOf(record), rulesOf(record, 'warning')]).toEqual([errors, warnings]);
    const understood = !['[0x42 r:5]', '[0x4A 0x00 0x02 0x03] [0x69 r]'].includes(text);
    expect(record.verdict).toBe(errors.length > 0 ? 'fail' : understood ? 'pass' : 'error');
    const faults = record.findings.filter(({ severity }) => severity !== 'note');
    for (const { advice, citations } of faults) expect(advice && citations[0]).toBeTruthy();
  });

  it('lets the bytes before the excess act, and names the reading that it follows', async () => {
    const record = await check('vk1624', '[0xCC 0x01 0x02 0x03] [0xCC 0x01 0x02 0x03 0x04]');
    expect(record.final.ram).toEqual([...Array(12).fill(null), 0x01, 0x02]);
    expect(record.findings[0]).toMatchObject({ count: 2, first: { frame: 0 }, measured: { value: 4, limit: 3 } });
    expect(record.leanedOn).toMatchObject([{ point: 'burst.past-end', reading: 'dropped', count: 2 }]);
  });

  it('has no verdict when no frame is for the chip', async () => {
    const record = await check('vk16d32aq', '[0xA0 0x00] [0x00 0x06]');
    expect([record.verdict, record.complete, framesOf(record)]).toEqual(['error', false, ['A0 00', '00 06']]);
    expect(record.rules.every(({ status }) => status === 'untested')).toBe(true);
  });

  it('notes a fade that wraps, and a picture that is never lit', async () => {
    expect(rulesOf(await check('vk1q60', '[0x48 0x11] [0x48 0x01]'), 'note')).toEqual(['brightness.wraps']);
    expect(rulesOf(await check('vk1624', '[0x89] [0x88]'), 'note')).toEqual([]);
    expect((await check('vk1624', '[0xC0 0x3F] [0x87]')).findings).toMatchObject([{ rule: 'display.never-on' }]);
  });

  it('notes a picture that was cleared again without ever being lit', async () => {
    const { findings } = await check('tm1637', '[0x40] [0x87] [0xC0 0x06 0x5B 0x00:4] [0xC0 0x00:6]');
    expect(findings).toMatchObject([{ rule: 'display.never-on', message: expect.stringContaining('"12"') }]);
    expect((await check('tm1637', '[0x40] [0x87] [0xC0 0x00:6]')).findings).toEqual([]);
  });
});

describe('acknowledgements', () => {
  const withAcks = (chip, acks, text) => judged(chip, Object.assign(hostFor(chip), { acks }).send(text));

  it.each([
    ['vk1q60', 'NN', '[0x68 0x01]', ['bus.no-ack']],
    ['vk1q60', 'AN', '[0x48 0x01]', ['bus.no-ack']],
    ['vk1q60', 'AN', '[0x4F 0x44]', []],
    ['vk1q60', 'NN', '[0x49 0xFF]', []],
    ['vk1q60', 'AAN', '[0x68 0x01 0x02]', ['frame.too-long']],
    ['vk16d32aq', 'NN', `[0x82] [0x86] ${WAKE}`, []],
    ['vk16d32aq', 'AAAANN', '[0x84 0x12 0x00] [0x84 0x00 0x01]', ['sequence.asleep']],
  ])('%s answering %s to %s', async (chip, acks, text, errors) => {
    expect(rulesOf(await withAcks(chip, acks, text))).toEqual(errors);
  });

  it('takes only the bytes before the one refused', async () => {
    const { final } = await withAcks('vk16d32aq', 'AAAN', '[0x84 0x00 0x01 0x02 0x03]');
    expect(final.ram.slice(0, 3)).toEqual([0x01, null, null]);
  });

  it('cannot be judged from a stream', async () => {
    const { rules, complete } = await judged('vk1q60', '[0x68 0x01]');
    expect([rules.find(({ id }) => id === 'bus.no-ack').status, complete]).toEqual(['untested', false]);
  });
});

describe('the chip before the capture', () => {
  const midRun = () => hostFor('vk16d32aq').send('[0x84 0x00 0x06 0x5B]');

  it('may be awake and lit', async () => {
    const record = await judged('vk16d32aq', midRun());
    expect([record.verdict, record.final.on, record.final.brightness]).toEqual(['pass', null, null]);
    expect(record.final.ram.slice(0, 2)).toEqual([0x06, 0x5b]);
    expect(rulesOf(record, 'note')).toEqual(['display.never-on', 'sequence.asleep']);
  });

  it('is not blamed for blinking', async () => {
    expect(rulesOf(await judged('vk16d32aq', midRun().send(`${WAKE} [0x84 0x12 0x03]`)))).toEqual([]);
  });

  it('shows the expected text only if it is said to be lit', async () => {
    expect((await judged('vk16d32aq', midRun(), { expect: '12' })).verdict).toBe('error');
    expect((await judged('vk16d32aq', midRun(), { expect: '12', alreadyOn: true })).findings).toEqual([]);
  });

  it('is shut down at a given moment of power-on', async () => {
    expect(rulesOf(await judged('vk16d32aq', midRun(), { powerOnNs: 0 }))).toEqual(['sequence.asleep']);
  });

  it('is reset by a power statement', async () => {
    const { final } = await judged('vk1624', '[0xC0 0x01] [0x88]; power; look; [0xC1 0x02]');
    expect([final.on, ...final.ram.slice(0, 2)]).toEqual([false, null, 0x02]);
  });
});

it.each(builtinIds())('every driver rule of the %s has a citation', (chip) => {
  expect(driverRulesOf(builtinSpec(chip)).filter(({ citations }) => citations.length === 0)).toEqual([]);
});

it('gives each set of unlisted commands a signature of its own', async () => {
  const signatureOf = async (text) => (await judged('vk1q60', text)).findings[0].signature;
  expect(await signatureOf('[0x4A 0x01] [0x4A 0x02]')).toBe('0x4A');
  expect(await signatureOf('[0x4C 0x01] [0x4A 0x01]')).toBe('0x4A+0x4C');
});
