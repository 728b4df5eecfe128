// These tests check that no command claims more than its run observed.
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { segcheck } from './testing/segcheck.ts';

const QUICK = ['--level', 'quick', '--seed', '1', '--no-failures'];
const check = (dut, ...more) => segcheck(['check', 'vk1624', ...QUICK, '--dut', dut, ...more]);

it('a fault that has spread is a new failure, and not a fix as well', async () => {
  const { path } = tempFolder();
  await check('emulator:fault=stuck-low', '--json', path('old.json'));
  await check('emulator:fault=stuck-low,fault=stuck-corner', '--json', path('new.json'));
  const { code, stdout } = await segcheck(['diff', path('old.json'), path('new.json')]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/new failure +ram\.map: .*in other places/);
  expect(stdout).not.toContain('fixed');
});

it('JUnit fails exactly what a baseline does not accept', async () => {
  const { path } = tempFolder();
  await check('emulator:fault=duty-linear', '--json', path('old.json'));
  const known = await check('emulator:fault=duty-linear', '--baseline', path('old.json'), '--junit', '-');
  expect([known.code, known.stdout.includes('<failure')]).toEqual([0, false]);
  expect(known.stdout).toContain('<skipped message="known from the baseline: ');
  const worse = await check(
    'emulator:fault=duty-linear,fault=stuck-low',
    '--baseline',
    path('old.json'),
    '--junit',
    '-',
  );
  expect(worse.code).toBe(1);
  expect(worse.stdout).toMatch(/name="ram\.map"[^>]*>\s*<failure/);
});

it('--require-complete makes an incomplete pass exit 3, and changes nothing else', async () => {
  const { path } = tempFolder();
  const replay = ['replay', 'vk1624', '[0x88] [0xC0 0x01]; look', '--json', path('partial.json')];
  expect((await segcheck(replay)).code).toBe(0);
  expect((await segcheck([...replay, '--require-complete'])).code).toBe(3);
  expect((await segcheck(['report', path('partial.json'), '--require-complete'])).code).toBe(3);
  expect((await check('emulator', '--require-complete')).code).toBe(0);
  expect((await check('emulator:fault=stuck-low', '--require-complete')).code).toBe(1);
});

it('a lot is called alike only on the points that were probed on every sample', async () => {
  const lot = (chip, level) =>
    segcheck(['certify', chip, '--level', level, '--seed', '1', '--dut', 'emulator', '--dut', 'emulator']);
  expect((await lot('vk1q60', 'quick')).stdout).toMatch(
    /No open point was probed on every sample|agree on the \d+ of \d+/,
  );
  expect((await lot('vk1q60', 'standard')).stdout).toContain('Every sample has the same fingerprint.');
});

it('the text and the reports say how far a pass reaches', async () => {
  const { stdout, stderr } = await segcheck(['check', 'vk1629d', '--seed', '1', '--html', '-']);
  for (const output of [stdout, stderr])
    expect(output).toMatch(/10\.1 s idle lit and 5\.1 s dark; \d+ writes.*a key held 10\.1 s; \d+ presses/);
});
