import { expect, it } from 'vitest';
import { lotRuns } from '../testing/lots.ts';
import { chipRecord } from '../testing/records.ts';
import { renderCsv } from './render-csv.ts';

const withId = (sample) => renderCsv(lotRuns('A', () => ({ labels: { sample } })));

it('has a row for each part, with its history and its measurements', () => {
  const [heads, ...rows] = renderCsv(lotRuns('A:fail B:empty A'))
    .trimEnd()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(rows.map((row) => Object.fromEntries(heads.map((head, at) => [head, row[at]])))).toMatchObject([
    { sample: 'A', result: 'pass', runs: '2', history: 'fail pass', broken_rules: 'mode.change-blanks' },
    { sample: 'B', result: 'error', message: 'no chip', code_1_duty: '0.125' },
  ]);
});

it.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['a;=1', `"a;'=1"`],
  ['\t=1', '\\u{9}=1'],
  ['a\r\n=1', 'a\\u{d}\\u{a}=1'],
  ['a,"b"', '"a,""b"""'],
  ['A-1', 'A-1'],
])('writes the id %j as %j', (id, cell) => {
  expect(withId(id).split('\r\n')[1].split(',pass,')[0]).toBe(cell);
});

it('starts with a byte order mark only when it is not ASCII', () => {
  expect([withId('样品'), withId('A')].map((text) => text.slice(0, 2))).toEqual(['\ufeffs', 'sa']);
});

it('refuses a record that is no certification', () => {
  expect(() => renderCsv([chipRecord()])).toThrow('is from "segcheck check"');
  expect(() => renderCsv([chipRecord({ command: 'certify', byEye: {} })])).toThrow('observed by a person');
});
