import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Dice } from '../../../../spec/base/dice.ts';
import { formatToken, formatTokens } from '../../../../spec/bus/format.ts';
import { effort } from '../../../../spec/testing/effort.ts';
import { loadSpec } from '../../../node/load-spec.ts';
import { judged } from '../../testing/judged.ts';
import { wiringFrom } from '../wiring-file.ts';

const FONT = { ' ': 0, 0: 63, 1: 6, 2: 91, 3: 79, 4: 102, 5: 109, 6: 125, 7: 7, 8: 127, 9: 111, E: 121, r: 80 };
const STROKES = [...'abcdefg'];
const pins = (kind, ...numbers) => numbers.map((number) => kind + number);
const COUNT = Array.from({ length: 13 }, (_, count) => String(95 + count).padStart(3));

/** A TM1638 stream that shows each text for a second on this board, a cell a frame. `icons` are lit with the last. */
function streamOf({ digits, segments }, texts, icons = []) {
  const pictures = texts.map((text, nth) => {
    const ram = new Array(16).fill(0);
    const strokes = [...text].flatMap((character, at) =>
      segments.filter((_, bit) => (FONT[character] >> bit) & 1).map((pin) => `${digits[at]}+${pin}`),
    );
    for (const led of [...strokes, ...(nth === texts.length - 1 ? icons : [])]) {
      const [grid, bit] = [/GRID(\d+)/, /SEG(\d+)/].map((pattern) => pattern.exec(led)[1] - 1);
      ram[2 * grid + (bit >> 3)] |= 1 << (bit & 7);
    }
    return `${ram.map((byte, address) => formatTokens(['[', 0xc0 + address, byte, ']'])).join(' ')} [0x88]`;
  });
  return `[0x44] ${pictures.join('\nwait 1000000\n')}`;
}

const rerun = (chip, stream, { display }, options = {}) =>
  judged(chip, stream, { ...options, wiring: wiringFrom(loadSpec(chip), 'found.json', display.suggestedWiring) });
const strokesOf = ({ display }) => STROKES.map((name) => display.suggestedWiring.segments[name]);

const SCRAMBLED = { digits: pins('GRID', 6, 5, 4), segments: pins('SEG', 9, 2, 7, 1, 5, 3, 8) };
const TURNED = { digits: pins('SEG', 8, 7, 6), segments: pins('GRID', 4, 2, 3, 7, 5, 6, 1) };
const UPSIDE_DOWN = { digits: pins('GRID', 3, 2, 1), segments: pins('SEG', 4, 5, 6, 1, 2, 3, 7) };
const PLAIN = { digits: pins('GRID', 1, 2, 3), segments: pins('SEG', 1, 2, 3, 4, 5, 6, 7) };

describe('with an expected text', () => {
  it('any board gets a wiring that passes, and whose settled segments are the true ones', async () => {
    const [grids, segments] = [pins('GRID', 1, 2, 3, 4, 5, 6, 7, 8), pins('SEG', 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)];
    const some = (list, length) => fc.shuffledSubarray(list, { minLength: length, maxLength: length });
    const board = (commons, lanes) => fc.record({ digits: some(commons, 4), segments: some(lanes, 7) });
    const texts = fc.array(fc.stringMatching(/^[0-9]{4}$/), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(
      fc.oneof(board(grids, segments), board(segments, grids)),
      texts,
      async (truth, shown) => {
        const [stream, options] = [streamOf(truth, shown), { expect: shown.at(-1) }];
        const record = await judged('tm1638', stream, options);
        const { openSegments } = record.display.wiringEvidence;
        const wrong = STROKES.filter((_, at) => strokesOf(record)[at] !== truth.segments[at]);
        expect(openSegments).toEqual(expect.arrayContaining(wrong));
        expect([record.verdict, (await rerun('tm1638', stream, record, options)).verdict]).toEqual(['fail', 'pass']);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: effort(8, 40) });
  });

  it('one picture leaves open the segments that it always lights together', async () => {
    const { display } = await judged('tm1638', streamOf(SCRAMBLED, ['123'], ['GRID1+SEG1']), { expect: '123' });
    expect(display.wiringEvidence).toMatchObject({
      openSegments: ['a', 'd', 'f', 'g', 'dp'],
      openDigits: [],
      icons: 1,
    });
  });

  it('earlier readings settle them, and bring back a digit that is dark at the end', async () => {
    const record = await judged('tm1638', streamOf(TURNED, COUNT.toReversed()), { expect: '95' });
    expect([record.display.suggestedWiring.digits, strokesOf(record)]).toEqual([TURNED.digits, TURNED.segments]);
    expect(record.display.wiringEvidence.openSegments).toEqual(['dp']);
    expect(record.display.wiringEvidence.readings.map(({ text }) => text)).toEqual(COUNT.toReversed());
  });

  it('a colon may be one of the icons', async () => {
    const stream = streamOf(SCRAMBLED, ['123'], ['GRID8+SEG4']);
    const record = await judged('tm1638', stream, { expect: '1:23' });
    expect(record.display.suggestedWiring.points).toEqual({ GRID6: 'GRID8+SEG4' });
    expect((await rerun('tm1638', stream, record, { expect: '1:23' })).verdict).toBe('pass');
  });

  it.each(['124', '1.23', '1233', ''])('nothing is suggested for "%s", which no wiring shows', async (text) => {
    const record = await judged('tm1638', streamOf(SCRAMBLED, ['123']), { expect: text });
    expect([record.verdict, record.display.suggestedWiring]).toEqual(['fail', undefined]);
  });

  it('nothing is suggested until the display is known to be on, as no wiring would pass', async () => {
    const log = 'C0 5B 06 00 00 00 00';
    const unlit = await judged('tm1637', log, { expect: '12' });
    expect([unlit.findings[0].advice, unlit.display.suggestedWiring]).toEqual([
      expect.stringContaining('--already-on'),
      undefined,
    ]);
    const options = { expect: '12', alreadyOn: true };
    expect((await rerun('tm1637', log, await judged('tm1637', log, options), options)).verdict).toBe('pass');
  });

  it('the search ends when 16 equal digits give 16! orders', async () => {
    const stream = '[0x40] [0xC0 0xFE:16] [0x88]';
    const options = { expect: '8'.repeat(16) };
    const record = await judged('tm1640', stream, options);
    expect(record.display.wiringEvidence.openSegments).toHaveLength(8);
    expect((await rerun('tm1640', stream, record, options)).verdict).toBe('pass');
    expect((await judged('tm1640', stream, { expect: `${'8'.repeat(15)}1` })).display.suggestedWiring).toBeUndefined();
  });
});

describe('with no expected text', () => {
  it.each([
    ['scrambled segments', SCRAMBLED, ['GRID1+SEG1', 'GRID1+SEG9']],
    ['digits on SEG pins', TURNED, ['SEG1+GRID4', 'SEG1+GRID1']],
    ['upside-down digits, which read as letters', UPSIDE_DOWN, []],
  ])('a count gives away %s', async (_, board, icons) => {
    const stream = streamOf(board, COUNT, icons);
    const record = await judged('tm1638', stream);
    expect([record.display.suggestedWiring.digits, strokesOf(record)]).toEqual([board.digits, board.segments]);
    expect(record.display.wiringEvidence).toMatchObject({
      basis: 'legible',
      openSegments: ['dp'],
      icons: icons.length,
    });
    const again = await rerun('tm1638', stream, record);
    expect([again.display.readings.map(({ text }) => text), again.display.suggestedWiring]).toEqual([COUNT, undefined]);
  });

  const dice = new Dice(1);
  const noise = () => `[0xC0 ${Array.from({ length: 16 }, () => formatToken(dice.below(256))).join(' ')}] [0x88]`;
  const bar = (length) => `[0xC0 ${formatToken(2 ** length - 1)} 0x00:15] [0x88]`;
  const shown = (shapes) => `[0xC0 ${shapes.map((shape) => `${formatToken(shape)} 0x00`).join(' ')} 0x00:8] [0x88]`;
  const tally = [...'0123456789'].map((numeral) => [...`000${numeral}`].map((each) => FONT[each]));
  const afterWord = (word) => `[0x40] ${[word, ...tally].map(shown).join('; wait 1000000; ')}`;
  it.each([
    ['legible readings', streamOf(PLAIN, [...COUNT, 'Err'])],
    ['a single picture', streamOf(SCRAMBLED, ['123'])],
    ['a digit that is illegible at times', `${streamOf(PLAIN, COUNT)}; wait 1000000; [0xC4 0x49]`],
    ['a count after "Menu", whose M the font lacks', afterWord([0x15, 0x79, 0x54, 0x1c])],
    ['a count after a word with two such letters', afterWord([0x15, 0x77, 0x06, 0x75])],
    ['a bar graph', `[0x40] ${[2, 3, 4, 5, 6, 7].map(bar).join(' ')}`],
    ['a little noise', `[0x40] ${Array.from({ length: 3 }, noise).join(' ')}`],
    ['much noise', `[0x40] ${Array.from({ length: 200 }, noise).join(' ')}`],
  ])('nothing is suggested for %s', async (_, stream) => {
    const { display } = await judged('tm1638', stream);
    expect([display.readings.length > 0, display.suggestedWiring]).toEqual([true, undefined]);
  });
});
