import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { benchUs, busBytes } from './bench-time.ts';
import { formatRequest, formatStream } from './format.ts';
import { parseLocated, parseRequest, parseStream } from './parse.ts';
import { frame, LOOK, POWER } from './stream.ts';

const cutByte = fc
  .integer({ min: 1, max: 7 })
  .chain((bits) => fc.nat((1 << bits) - 1).map((value) => ({ value, bits })));
const run = fc.tuple(fc.oneof(fc.nat(255), fc.constant('r'), cutByte), fc.integer({ min: 1, max: 6 }));
const tokens = fc
  .array(run, { maxLength: 5 })
  .map((runs) => runs.flatMap(([token, count]) => Array(count).fill(token)));
const others = fc.oneof(
  fc.constantFrom(LOOK, POWER),
  fc.nat(3_600_000_000).map((us) => ({ kind: 'wait', us })),
  fc.subarray(['KS1+K0', 'KS8+K3', 'KS7+GRID4']).map((keys) => ({ kind: 'keys', keys })),
);
const anyBus = fc
  .array(fc.oneof(fc.constantFrom(['['], [']']), tokens), { minLength: 1, maxLength: 6 })
  .map((parts) => ({ kind: 'bus', tokens: parts.flat() }));
const separator = fc.constantFrom('; ', '\n');

describe('stream notation', () => {
  it('reads back whole frames exactly as they were written', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(tokens.map(frame), others)), separator, (stream, between) => {
        expect(parseStream(formatStream(stream, between))).toEqual(stream);
      }),
    );
  });

  it('keeps every token of stray, nested and open frames', () => {
    const flat = (stream) => stream.flatMap((request) => (request.kind === 'bus' ? request.tokens : [request]));
    fc.assert(
      fc.property(fc.array(fc.oneof(anyBus, others)), separator, (stream, between) => {
        expect(flat(parseStream(formatStream(stream, between)))).toEqual(flat(stream));
      }),
    );
  });

  it('reads back a line of the wire protocol', () => {
    fc.assert(
      fc.property(fc.oneof(anyBus, others), (request) => {
        expect(parseRequest(formatRequest(request))).toEqual(request);
      }),
    );
  });

  it('writes tight brackets and repeats for people, and neither for the wire', () => {
    const [write] = parseStream('bus [ 0xc0 0x0,0x0 0x00:2 0xFF.3 ] # clear');
    expect(formatStream([write, frame([0x8f]), LOOK])).toBe('[0xC0 0x00:4 0x07.3] [0x8F]; look');
    expect(formatRequest(write)).toBe('bus [ 0xC0 0x00 0x00 0x00 0x00 0x07.3 ]');
  });

  it('knows the line of each request, whatever ends the lines', () => {
    expect(parseLocated('look\r\n\n[0x40] [0x8F]\rpower', 'f').map(({ line }) => line)).toEqual([1, 3, 3, 4]);
  });

  it.each([
    ['look\n[40]', 'f, line 2: cannot read "40". Write a byte as 0x40.'],
    ['[0x40] look', 'Put ";" before look.'],
    ['lok', 'Did you mean look?'],
    ['[0x100]', 'Expected [, ], r or a byte'],
    ['look 1', 'look takes nothing after it'],
    ['wait 1.5', 'wait takes whole microseconds'],
    ['wait 3600000001', 'an hour at most'],
    ['[0x01.8]', 'a cut byte has 1 to 7 bits'],
    ['[0x00:0]', 'a repeat runs from 1'],
    ['[\x1b[2J]', '\\u{1b}'],
  ])('explains what is wrong with %j', (text, message) => {
    expect(() => parseStream(text, 'f')).toThrow(message);
  });

  it('costs bench time as the protocol says', () => {
    const stream = parseStream('power; wait 60000; keys; [0x42 r r 0x01.3]; look');
    expect(benchUs(stream)).toBe(100_000 + 60_000 + 600 + 40_000);
    expect(busBytes(stream)).toBe(3);
  });
});
