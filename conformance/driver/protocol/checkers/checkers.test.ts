import { describe, expect, it } from 'vitest';
import { loadSpec } from '../../../node/load-spec.ts';
import { wiringFrom } from '../../display/wiring-file.ts';
import { vcdChanges, vcdHeader } from '../../testing/capture-files.ts';
import { hostFor, judged, rulesOf } from '../../testing/judged.ts';

const onWire = (chip, text, acks = '', options = {}) =>
  judged(chip, Object.assign(hostFor(chip), { acks }).send(text), options);
const findingOf = ({ findings }, id) => findings.find(({ rule }) => rule === id);
const fourDigits = (chip) => wiringFrom(loadSpec(chip), 'board', { digits: ['GRID1', 'GRID2', 'GRID3', 'GRID4'] });

describe('ram.shown-unwritten', () => {
  const LOOP = '[0x88] [0x03] [0x40] [0xC0 0x01:14]; wait 2000;';
  const warns = async (...args) => rulesOf(await onWire(...args), 'warning');

  it('says for how long', async () => {
    const { message, measured } = findingOf(
      await onWire('vk1624', '[0x88]; wait 5000; [0xC0 0x00:14]'),
      'ram.shown-unwritten',
    );
    // The wait, the gap between two frames, and a frame of 120 clocks at 8 µs.
    expect(measured.value).toBe(5_000_000 + 8000 + 964_000);
    expect(message).toBe('The display is on for 5.972 ms while nothing has been written to address 0 to 13');
  });

  it('counts frames where there is no time base, and names the cells that stay unwritten', async () => {
    const messageOf = async (text) => (await judged('vk1624', text)).findings[0]?.message;
    expect(await messageOf('[0x88] [0x40] [0xC0 0x00:14]')).toContain('on for 2 frames while');
    expect(await messageOf('[0x88] [0xC0 0x00:8]')).toMatch(/on to the end .* address 8 to 13$/);
  });

  it('counts only cells with an LED in the wiring', async () => {
    const options = { wiring: fourDigits('tm1637') };
    expect(await warns('tm1637', '[0xC0 0x06:4] [0x8F]', '', options)).toEqual([]);
    expect(await warns('tm1637', '[0xC0 0x06:3] [0x8F]', '', options)).toEqual(['ram.shown-unwritten']);
    expect(await warns('tm1637', '[0xC0 0x06:4] [0x8F]')).toEqual(['ram.shown-unwritten']);
  });

  it.each([
    ['its control frame', LOOP.repeat(3)],
    ['its control frame, with half a second turn', `${LOOP} [0x88] [0x03]`],
    ['the middle of its writes', '[0xC4 0x01] [0x8A] [0x44] [0xC0 0x02] [0xC2 0x03] '.repeat(3)],
    ['any point, with key polls between', `${LOOP} [0x42 0x00:5] ${LOOP} ${LOOP} [0x42 0x00:5]`],
  ])('is silent when a capture joins a refresh loop at %s', async (_, text) => {
    const record = await onWire('tm1668', text);
    expect([record.findings, record.frames.flatMap(({ faults }) => faults ?? [])]).toEqual([[], []]);
  });

  it.each([
    ['set-up that comes before the loop', `[0x03] [0x88] [0x40] [0xC0 0x00:14] ${'[0xC0 0x01:14] '.repeat(5)}`, {}],
    ['a loop that starts after a long silence', `wait 500000; ${LOOP.repeat(3)}`, {}],
    ['a loop that starts at power-on', LOOP.repeat(3), { powerOnNs: -1e9 }],
    ['a single turn', LOOP, {}],
  ])('is not silent for %s', async (_, text, options) => {
    expect(await warns('tm1668', text, '', options)).toEqual(['ram.shown-unwritten']);
  });
});

it.each([
  [
    '[0x00] [0xC0 0x00:14] [0x8F] [0xC8 0x01] [0xC8 0x00] [0xCC 0x01]',
    'grid 5, 7, but the mode scans no further than grid 4',
  ],
  ['[0x00] [0xC0 0x01:8 0x00:6] [0x8F]', undefined],
  ['[0x00] [0xC0 0x01:14] [0x03] [0x8F]', undefined],
  ['[0x03] [0xC0 0x01:14] [0x8F] [0x00] [0x8F]', undefined],
])('ram.unscanned for %s', async (text, words) => {
  expect(findingOf(await judged('vk1624', text), 'ram.unscanned')?.message).toEqual(
    words && expect.stringContaining(words),
  );
});

describe('keys.impossible', () => {
  it.each([
    ['tm1637', '0x42', ['0xFF', '0xF7', '0xE8'], ['0x00', '0xFB', '0x7F']],
    ['tm1650', '0x4F', ['0x2E', '0x04', '0x44', '0x77', '0x7F'], ['0xFF', '0x40', '0xC4']],
    ['vk1q60', '0x4F', ['0x2E', '0x00', '0x5D', '0x7C'], ['0xFF', '0x58']],
    ['tm1628', '0x42', ['0x00:5', '0x3F 0x00:4'], ['0x00 0x40 0x00:3', '0xFF:5']],
    ['tm1638', '0x42', ['0x88:4', '0x11:4', '0xFF 0x00:3'], ['0xFF:4']],
  ])('on a %s', async (chip, command, possible, impossible) => {
    for (const bytes of [...possible, ...impossible]) {
      const { rules } = await onWire(chip, `[${command} ${bytes}]`);
      expect(rules.find(({ id }) => id === 'keys.impossible')?.status, bytes).toBe(
        possible.includes(bytes) ? 'pass' : 'warn',
      );
    }
  });

  it('is untested in a stream, and for a read that nothing acknowledged', async () => {
    for (const { rules } of [await judged('tm1650', '[0x4F r]'), await onWire('tm1650', '[0x4F 0xFF]', 'NN')]) {
      expect(rules.find(({ id }) => id === 'keys.impossible')?.status).toBe('untested');
    }
  });
});

it.each([
  ['NNNNNNNN', 'power and wiring'],
  ['NNAAAAAA', 'Wait longer before the first frame'],
  ['AAAANNNN', 'loose contact'],
  ['AAAANNAA', 'at other times'],
  ['AAAAAANN', 'every other command'],
])('the advice for the ACKs %s is about "%s"', async (acks, words) => {
  const record = await onWire('vk1q60', '[0x68 0x01] [0x48 0x01] [0x68 0x02] [0x4F 0x2E]', acks);
  expect(findingOf(record, 'bus.no-ack').advice).toContain(words);
});

describe('other I2C addresses', () => {
  const notes = async (...args) => (await onWire(...args)).findings.filter(({ rule }) => /address$/.test(rule));
  const SCAN = Array.from({ length: 20 }, (_, at) => `[0x${(2 * (at + 8)).toString(16)}]`).join(' ');

  it('are noted where the chip answers one too', async () => {
    expect(await notes('tm1650', '[0x48 0x11] [0x4E 0x08]')).toMatchObject([{ severity: 'note', signature: '0x27' }]);
    expect(await notes('tm1650', '[0x48 0x11] [0x4A 0x11] [0x4C 0x11] [0x4E 0x11]')).toEqual([]);
  });

  it.each([
    ['tm1650', '[0x90] [0xD0]', 'Give the I2C library 0x24'],
    ['vk16d32aq', '[0x08]', 'Give the I2C library 0x42'],
    ['vk16d32aq', '[0x78] [0x78] [0x78]', 'Check that address'],
    ['vk16d32aq', '[0x78 0x00 0xAE]', 'Check that address'],
  ])('are noted where the host of a %s goes on writing to nothing: %s', async (chip, text, advice) => {
    expect(await notes(chip, text, 'N'.repeat(9))).toMatchObject([{ advice: expect.stringContaining(advice) }]);
  });

  it.each([
    ['a probe', '[0x78]', 'N'],
    ['scans', `${SCAN} `.repeat(4), 'N'.repeat(80)],
    ['polling a busy memory', '[0xA0] [0xA0] [0xA0] [0xA0 0x00]', 'NNN'],
  ])('are not noted for %s', async (_, text, acks) => {
    expect(await notes('vk16d32aq', text, acks)).toEqual([]);
  });
});

it.each([
  ['vk1q60', '[0x48 0x11] [0x4E 0x51]', 'AANN', 'settings.aliases', 'refused', 1],
  ['vk1q60', '[0x48 0x11] [0x4E 0x51]', 'AAAA', 'settings.aliases', 'as-0x48', 5],
  ['tm1650', '[0x48 0x11] [0x4E 0x51]', 'AANN', 'settings.aliases', 'refused', 1],
  ['tm1650', '[0x48 0x11 0x51]', 'AAA', 'command.extra-bytes', 'ignored', 1],
  ['vk1q60', '[0x48 0x11] [0x69 0xFF]', 'AAAN', 'command.unknown', 'acknowledged', 1],
  ['ch455', '[0x48 0x11] [0x48 0x21]', 'AAAA', 'bus.ack', 'acknowledged', 2],
  ['vk1q60', '[0x48 0x11] [0xA0 0x00]', 'AAAA', 'command.unknown', undefined, 1],
])('a %s that answers %s with %s is taken to read %s as %s', async (chip, text, acks, id, expected, brightness) => {
  const { leanedOn, caveats, final } = await onWire(chip, text, acks);
  expect([leanedOn.find(({ point }) => point === id)?.reading, final.brightness]).toEqual([expected, brightness]);
  expect(caveats.join().match(new RegExp(`(?<=${id} \\()[^)]+`, 'g')) ?? [undefined]).toEqual([expected]);
});

describe('unknown levels before the first frame', () => {
  const after = (leadIn) => {
    const { edges, timeNs } = hostFor('vk16d32aq').wait(400_000).send('[0x84 0x11 0x03]');
    const vcd = `${vcdHeader(['SCL', 'SDA'])}${leadIn}\n${vcdChanges(edges.slice(1), 2, 3)}#${timeNs}\n`;
    return judged('vk16d32aq', vcd, { powerOnNs: -1e8 });
  };

  it.each([
    ['#0 1! 1" #9000 x! x" #300000 1! 1"', [], ['capture.unknown-level']],
    ['#0 x! x" #300000 1! 1"', [], []],
    ['#0 x! x" #200 1! 1"', ['sequence.asleep'], []],
    ['#0 1! 1" #9000 x" #300000 1"', ['sequence.asleep'], []],
  ])('%s', async (leadIn, errors, warnings) => {
    const record = await after(leadIn);
    expect([rulesOf(record), rulesOf(record, 'warning')]).toEqual([errors, warnings]);
  });
});
