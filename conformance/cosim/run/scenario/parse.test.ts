import { expect, it } from 'vitest';
import { parseScenario } from './parse.ts';

const parse = (text: string) => parseScenario(text, 'keys.scenario', ['KS1+K0', 'KS1+K1']).steps;

it('reads times, keys in any case and order, quoted texts and comments', () => {
  const text =
    '\uFEFFscenario 1\r\n# start\r\nat 1.5s press k0+ks1 # held\r\nafter 20 ms expect serial "a # b\\n"\r\nafter 0 release';
  expect(parse(text)).toEqual([
    { line: 3, timeNs: 1.5e9, kind: 'press', keys: ['KS1+K0'] },
    { line: 4, timeNs: 1.52e9, kind: 'serial', text: 'a # b\n' },
    { line: 5, timeNs: 1.52e9, kind: 'release', keys: [] },
  ]);
});

it.each([
  ['', 'keys.scenario has no step'],
  ['scenario 2', 'line 1: this segcheck reads scenario format 1'],
  ['\npress KS1+K0', 'line 2: a step starts with its time'],
  ['at 100 release', '"100" is not a time'],
  ['at 2s release\nat 1s release', 'line 2: 1s is earlier'],
  ['at 1s pres KS1+K0', 'press'],
  ['at 1s press', 'press needs a key'],
  ['at 1s press KS9+K0', 'no key "KS9+K0"'],
  ['at 1s expect 1234', 'write "expect display TEXT"'],
  ['at 1s expect serial key 1', 'double quotes'],
  ['at 1s expect serial ""', 'an empty text'],
  ['at 1s expect serial "key', 'close the quotes'],
  ['at 1s expect display W', 'cannot show "W"'],
])('refuses %j', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
