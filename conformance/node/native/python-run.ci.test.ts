// Python drivers, through the built command.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../package-file.ts';
import { builtRun, project } from './testing/python-driver.ts';

const EXAMPLES = packageFile('examples/native');
const PROGRAMS = packageFile('conformance/node/native/testing/python');
const TM1637 = readFileSync(`${EXAMPLES}/micropython/tm1637.py`, 'utf8');
const SHOW = 'from tm1637 import TM1637\nTM1637(5, 4).show(1234)\n';

const withDriver = (main: string) => project({ 'main.py': main, 'tm1637.py': TM1637 });

function expectClean({ code, record }: ReturnType<typeof builtRun>): void {
  expect(record.error).toBeUndefined();
  expect(record.findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
  expect(code).toBe(0);
}

it.each([
  ['tm1637', 'micropython/main.py', 'MicroPython', 'CLK=5,DIO=4'],
  ['vk1q60', 'circuitpython/code.py', 'CircuitPython', 'CLK=GP1,DIO=GP0'],
  ['vk1629d', 'raspberry-pi/main.py', 'Raspberry Pi', 'CLK=27,DIO=22,STB=17'],
])('passes the %s example, %s', (chip, file, platform, pins) => {
  const run = builtRun(EXAMPLES, [chip, file, '--expect', '1234', '--limit', '300ms']);
  expectClean(run);
  expect(run.text).toContain(`(${platform})`);
  expect(run.text).toContain(pins);
});

it('blames a line of the faulty example', () => {
  const { code, record } = builtRun(EXAMPLES, ['tm1637', 'micropython/buggy.py']);
  expect(code).toBe(1);
  expect(record.findings).toMatchObject([{ rule: 'bus.contention', location: { file: 'micropython/tm1637.py' } }]);
  expect(TM1637.split('\n')[record.findings[0].location.line - 1]).toMatch(/self\._set\(/);
});

it('gives a driver the keys of a scenario, and the scenario its prints', () => {
  const folder = project({ keys: 'at 50ms press KS1+K0\nafter 100ms expect serial "keys 08000000"\n' });
  expectClean(builtRun(folder, ['vk1629d', `${EXAMPLES}/raspberry-pi/main.py`, '--scenario', 'keys']));
});

it("runs MicroPython's timers, threads and asyncio in virtual time", () => {
  const folder = `${EXAMPLES}/micropython`;
  expectClean(builtRun(PROGRAMS, ['tm1637', 'board_tasks.py', '-I', folder, '--expect', '1234']));
});

it("runs the standard library's clocks and threads in virtual time, and passes -D and arguments", () => {
  const options = ['-D', 'WIDTH=4', '-D', 'NAME=a b', '--expect', '1234'];
  expectClean(builtRun(PROGRAMS, ['vk1q60', 'pi_tasks.py', ...options, '--', '-x']));
});

it('imports packages and the other files given, and leaves no cache', () => {
  const folder = project({
    'demo/main.py': 'import leds.seven, number\nleds.seven.TM1637(5, 4).show(number.N)',
    'demo/lib/number.py': 'N = 1234',
    'demo/random.py': 'raise SystemExit("a shim imported this file")',
    'src/leds/__init__.py': 'import os',
    'src/leds/seven.py': 'from .tm1637 import TM1637',
    'src/leds/tm1637.py': TM1637,
  });
  expectClean(builtRun(folder, ['tm1637', 'demo/main.py', 'src/leds/seven.py', '--expect', '1234']));
  const files = [folder, packageFile('shims/python')].flatMap((each) => readdirSync(each, { recursive: true }));
  expect(files.filter((file) => file.includes('__pycache__'))).toEqual([]);
});

it.each([
  ['an exception', `${SHOW}TM1637(5, 4).show("x")`, /failed at tm1637\.py:20\..*"main\.py", line 3.*ValueError/s],
  ['a swallowed lack', `${SHOW}import machine\ntry: machine.DAC(1)\nexcept: pass`, /machine\.DAC.*main\.py:4.*Add it/s],
  [
    'a thread that computes',
    `${SHOW}import _thread\ndef f(n):\n  while n: n += 1\n_thread.start_new_thread(f, (1,))`,
    /main\.py:5/,
  ],
  ['a loop that computes', `${SHOW}n = 0\nwhile True: n += 1`, /main\.py:4/],
])('gives no verdict after %s', (_, source, message) => {
  const { code, record } = builtRun(withDriver(source), ['tm1637', 'main.py', '--timeout', '0.3']);
  expect(record.error.message).toMatch(message);
  expect(record.error.message).not.toContain('segcheck_shims/runtime');
  expect(record.frames).toHaveLength(3);
  expect(code).toBe(3);
});

it('never reaches a library that is installed', () => {
  const trap = 'raise SystemExit("the real library")';
  const installed = project({ 'RPi/__init__.py': trap, 'pigpio.py': trap });
  const folder = project({ 'main.py': 'import RPi.GPIO\nimport pigpio' });
  const { record } = builtRun(folder, ['tm1637', 'main.py'], { PYTHONPATH: installed });
  expect(record.error.message).toMatch(/pigpio.*main\.py:2.*stand-in/s);
});

it('says what to install', () => {
  const { code, text } = builtRun(withDriver(SHOW), ['tm1637', 'main.py'], { PATH: '', PYTHON: '' });
  expect(text).toMatch(/needs Python 3, and none was found\. Install Python 3\.8/);
  expect(code).toBe(2);
});
