import { readFileSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, it } from 'vitest';
import { scratch } from '../../dut/testing/scratch.ts';
import { segcheck } from '../testing/segcheck.ts';
import { TerminalObserver } from './terminal-observer.ts';

const BY_EYE = ['check', 'tm1637', '--by-eye', '--no-failures'];
const WIRING_ANSWERS = '8888\n12.34.\r\n4.56.7\n';

it('draws a pretend module for the emulator, and keeps the record when the answers end', async () => {
  const json = scratch()('record.json');
  const { code, stdout } = await segcheck([...BY_EYE, '--json', json], { stdin: WIRING_ANSWERS });
  expect(code).toBe(3);
  expect(stdout).toContain('| |_|. |_|. |_|. |_|. |');
  expect(stdout).toMatch(/NO VERDICT {2}the answers ended before the last question\n$/);
  expect(JSON.parse(readFileSync(json, 'utf8'))).toMatchObject({
    verdict: 'error',
    byEye: { wiring: { digits: ['GRID1', 'GRID2', 'GRID3', 'GRID4'] }, answers: { length: 3 } },
  });
  const certificate = await segcheck(['report', json, '--certificate', `${json}.html`]);
  expect(certificate).toMatchObject({ code: 2, stderr: expect.stringContaining('by-eye') });
});

it('puts the questions on standard error when the record takes standard output', async () => {
  const { stdout, stderr } = await segcheck([...BY_EYE, '--json', '-']);
  expect(JSON.parse(stdout).verdict).toBe('error');
  expect(stderr).toContain('1.  Every LED should be lit now.');
});

it.each([
  [['check', '--by-eye'], '--by-eye takes one chip'],
  [[...BY_EYE, '--time', '5'], '--time cannot go with --by-eye'],
  [[...BY_EYE, '--level', 'thorough'], '--by-eye has the levels quick and standard'],
  [[...BY_EYE, '--wiring', 'nowhere.json'], 'there is no wiring map "nowhere.json"'],
  [['check', 'tm1637', '--wiring', 'common-anode'], '--wiring goes with --by-eye'],
])('refuses %j', async (args, message) => {
  expect(await segcheck(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('refuses a wiring that lacks a bar', async () => {
  const file = scratch()('wiring.json');
  writeFileSync(file, '{ "segments": { "a": "SEG1" } }');
  expect((await segcheck([...BY_EYE, '--wiring', file])).stderr).toContain('needs all of the segments a to g');
});

it('drops what a person types before the question, and stops waiting at Ctrl-C', async () => {
  const keyboard = Object.assign(new PassThrough(), { isTTY: true });
  const interrupt = new AbortController();
  const observer = new TerminalObserver(keyboard, new PassThrough(), interrupt.signal);
  keyboard.write('early\n');
  await new Promise(setImmediate);
  const answer = observer.answer();
  keyboard.write('1234\n');
  expect(await answer).toBe('1234');
  const next = observer.answer();
  interrupt.abort();
  expect(await next).toBeUndefined();
});

it('says how to connect and flash an Uno', async () => {
  const { stdout } = await segcheck(['wiring', 'tm1638', '--board', 'nano']);
  expect(stdout).toMatch(/STB +D8\n +CLK +D9\n +DIO +D10\n/);
  expect(readFileSync(/flash:w:(.*):i/.exec(stdout)[1], 'latin1')).toMatch(/^:10000000/);
});
