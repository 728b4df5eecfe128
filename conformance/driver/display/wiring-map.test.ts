import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadSpec } from '../../node/load-spec.ts';
import { loadWiring } from '../../node/load-wiring.ts';
import { showsText } from './expected-text.ts';
import { textOf } from './font.ts';
import { wiringFrom } from './wiring-file.ts';
import { digitsOf } from './wiring-map.ts';

const spec = loadSpec('vk1629d');
const read = (wiring, lit) => textOf(digitsOf(wiring, lit, []));

describe('a wiring map', () => {
  it('has a digit on each GRID for common cathode, and on each SEG for common anode', () => {
    expect(read(loadWiring(spec), [0x06, 0xdb, 0x00, 0x01])).toBe('12. #');
    expect(read(loadWiring(spec, 'common-anode'), [0b10, 0b11, 0b01, 0b10, 0b10, 0b00, 0b10])).toBe('12');
  });

  it.each([
    [{ digits: ['GRID2', 'grid1'] }, [0x06, 0x5b], '21'],
    [{ digits: ['GRID1'], points: { GRID1: 'seg2+grid3' } }, [0x06, 0, 0x02], '1.'],
    [{ segments: { b: 'SEG9', C: 'SEG12' } }, [0x900], '1'],
    [{ digits: ['SEG3'], segments: [null, 'GRID8', 'GRID1'] }, [4, 0, 0, 0, 0, 0, 0, 4], '1'],
  ])('takes %j', (content, lit, text) => {
    expect(read(wiringFrom(spec, 'board.json', content), lit)).toBe(text);
  });

  it('is read from a file with comments, and a mistake in it is placed', () => {
    const folder = mkdtempSync(join(tmpdir(), 'segcheck-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'board.json');
    writeFileSync(file, '\uFEFF// rev B\r\n{ "digits": ["GRID2", "GRID1",], }', 'utf16le');
    expect(read(loadWiring(spec, file), [0x06, 0x5b])).toBe('21');
    writeFileSync(file, '{\n"digits": ["GRID2" "GRID1"] }');
    expect(() => loadWiring(spec, file)).toThrow('line 2, column 20: comma expected');
  });

  it.each([
    [[], 'is an object'],
    [{ digit: [] }, 'unknown key "digit"'],
    [{ digits: 4 }, 'lists the pin of each digit'],
    [{ digits: ['GRID9'] }, 'digits[0]: the VK1629D has no pin GRID9'],
    [{ digits: ['GRID1', 'GRID1'] }, 'GRID1 is used twice'],
    [{ digits: ['GRID1'], segments: ['GRID2'] }, 'GRID2 is on the wrong side'],
    [{ digits: ['GRID1'], points: { GRID2: 'GRID3+SEG1' } }, 'GRID2 is not one of the digits'],
    [{ points: { GRID1: 'GRID3' } }, 'must be a GRID pin and a SEG pin'],
    [{ segments: { h: 'SEG1' } }, 'a, b, c, d, e, f, g and dp'],
  ])('refuses %j', (content, message) => {
    expect(() => wiringFrom(spec, 'board.json', content)).toThrow(message);
  });
});

it.each([
  [[0x06, 0x5b, 0, 0], '12', true],
  [[0, 0, 0x06, 0x5b], '12', true],
  [[0x06, 0x5b, null, null], '12', true],
  [[null, 0x06, 0x5b], '12', false],
  [[0x06, null], '12', false],
  [[0x06, 0x5b, 0x4f], '12', false],
  [[0x06, 0, 0x5b], '12', false],
  [[0x86, 0x5b], '12', false],
  [[0x86, 0x5b], '1:2', true],
  [[0x86, 0x5b], '１：２', true],
  [[0x06, 0x5b], '1.2', false],
  [[0x06, 0x49], '1?', true],
  [[0x6d, 0x3f, 0x6d], 'SOS', true],
  [[0x27, 0x67], '79', true],
  [[0, 0], '', true],
  [[0, null], '', false],
])('digits %j showing "%s" is %s', (shapes, text, expected) => {
  const digits = shapes.map((shape) => ({ lit: shape ?? 0, unknown: shape === null ? 0xff : 0 }));
  expect(showsText(digits, text)).toBe(expected);
});
