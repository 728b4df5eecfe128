import { expect, it } from 'vitest';
import {
  chipRecord,
  driverRecord,
  failingRecord,
  finding,
  rule,
  sampleRecord,
  WAIVER,
} from '../../../reports/testing/records.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

function diff(old, now, ...args: string[]) {
  const { save } = tempFolder();
  return segcheck(['diff', save('old.json', old), save('new.json', now), ...args]);
}

const withRule = (changes) =>
  chipRecord({
    rules: [rule('ram.mapping'), rule('mode.change-blanks', changes)],
    complete: changes.status !== 'untested' || changes.grade === 'expected',
  });
const warned = (changes = {}) => ({
  ...withRule({ status: 'warn' }),
  findings: [finding({ severity: 'warning' })],
  ...changes,
});
const failingSample = (sample) => failingRecord([finding()], { command: 'certify', labels: { sample } });
const clockLow = (worstNs) =>
  driverRecord({ timing: [{ rule: 'timing.clock-low', limitNs: 400, worstNs, uncertaintyNs: 10, outcome: 'met' }] });
const chipNeeds = (worstNs) => chipRecord({ timing: clockLow(worstNs).timing });
const duty = (observed) =>
  chipRecord({ brightness: { unit: 'duty', points: [{ code: 3, observed, min: 0.5, max: 0.7 }] } });

it.each([
  ['nothing', chipRecord(), chipRecord({ seed: 1 }), 0, []],
  ['a new failure', chipRecord(), failingRecord(), 1, ['✗ new failure mode.change-blanks']],
  ['a fix', failingRecord(), chipRecord(), 0, ['✓ fixed mode.change-blanks']],
  ['a known failure', failingRecord(), failingRecord(), 0, ['· still failing mode.change-blanks']],
  [
    'another failure of a failing rule',
    failingRecord(),
    failingRecord([finding(), finding({ signature: 'other' })]),
    1,
    ['· still failing mode.change-blanks', '✗ new failure mode.change-blanks'],
  ],
  ['a new warning', chipRecord(), warned(), 0, ['· new warning mode.change-blanks']],
  [
    'a new warning, strictly',
    chipRecord(),
    warned({ strict: true, verdict: 'fail' }),
    1,
    ['✗ new failure mode.change-blanks'],
  ],
  ['a warning that became a failure', warned(), failingRecord(), 1, ['✗ new failure mode.change-blanks']],
  ['a rule now untested', chipRecord(), withRule({ status: 'untested' }), 1, ['✗ now untested mode.change-blanks']],
  [
    'a failure that went untested',
    failingRecord(),
    withRule({ status: 'untested' }),
    1,
    ['✗ now untested mode.change-blanks'],
  ],
  [
    'an expected rule now untested',
    withRule({ grade: 'expected' }),
    withRule({ grade: 'expected', status: 'untested' }),
    0,
    ['· now untested mode.change-blanks'],
  ],
  ['a reading', sampleRecord('A'), sampleRecord('A', 'wraps'), 0, ['· reading changed burst.past-end']],
  ['a shrunken timing margin', clockLow(1000), clockLow(450), 0, ['· margin shrank timing.clock-low']],
  ['a margin within its uncertainty', clockLow(1000), clockLow(995), 0, []],
  ['a chip that needs a slower bus', chipNeeds(100), chipNeeds(300), 0, ['· margin shrank timing.clock-low']],
  ['a chip that takes a faster one', chipNeeds(300), chipNeeds(100), 0, []],
  ['a grown margin', clockLow(450), clockLow(1000), 0, []],
  ['a shrunken brightness margin', duty(0.6), duty(0.68), 0, ['· margin shrank brightness 3']],
  ['brightness within the resolution', duty(0.6), duty(0.61), 0, []],
  ['a chip that has gone', [chipRecord(), chipRecord({ chip: 'vk1q60' })], chipRecord(), 1, ['✗ now untested vk1q60']],
  [
    'a new chip that fails',
    chipRecord(),
    [chipRecord(), failingRecord([finding()], { chip: 'x' })],
    1,
    ['✗ new failure mode.change-blanks'],
  ],
  [
    'a failure that moved to another seed',
    [failingRecord([finding()], { seed: 1 }), chipRecord({ seed: 2 })],
    [chipRecord({ seed: 1 }), failingRecord([finding()], { seed: 2 })],
    0,
    ['· still failing mode.change-blanks'],
  ],
  [
    'a failure that moved to another sample',
    [failingSample('A'), sampleRecord('B')],
    [sampleRecord('A'), failingSample('B')],
    1,
    ['✓ fixed mode.change-blanks', '✗ new failure mode.change-blanks'],
  ],
  [
    'a run that broke off',
    failingRecord(),
    chipRecord({ verdict: 'error', complete: false, error: { message: 'lost' } }),
    3,
    [],
  ],
])('lists %s', async (_, old, now, code, changes) => {
  const result = await diff(old, now);
  const listed = result.stdout.match(/[✗✓·] [a-z ]+ {2}[^:]+(?=:)/g) ?? [];
  expect([result.code, listed.map((line) => line.replace(/ +/g, ' '))]).toEqual([code, changes]);
});

it('gives the old and the new value, and says when the specs differ', async () => {
  const now = clockLow(450);
  const { stdout } = await diff(clockLow(1000), { ...now, spec: { ...now.spec, hash: '00' } });
  expect(stdout).toContain('600 ns → 50 ns');
  expect(stdout).toContain('different specs');
});

it('does not count a waived failure, and writes the changes for a pull request', async () => {
  const waivers = tempFolder().save('w.json', { format: 1, waivers: [WAIVER] });
  expect((await diff(chipRecord(), failingRecord(), '--waivers', waivers)).code).toBe(0);
  expect((await diff(chipRecord(), failingRecord(), '--markdown', '-')).stdout).toContain('| ❌ New failure |');
});

it('refuses records that have nothing in common', async () => {
  const { code, stderr } = await diff(chipRecord(), driverRecord());
  expect(code).toBe(2);
  expect(stderr).toContain('the old records judge vk1624, and the new a vk1624 driver');
});

it('is exit 0 for a sample that fails as before, though the failure hides other rules', async () => {
  const rules = [...failingRecord().rules, rule('display.on', { status: 'untested' })];
  const file = tempFolder().save('r.json', { ...failingRecord(), rules, command: 'certify', complete: false });
  expect((await segcheck(['diff', file, file])).code).toBe(0);
});

it.each([
  ['vk1624', 'power-on-fixed'],
  ['vk1q60', 'write-switches-on'],
])('does not take the %s fault %s for a new one on another seed', async (chip, fault) => {
  const { path } = tempFolder();
  const run = ['check', chip, '--dut', `emulator:fault=${fault}`, '--no-failures'];
  expect((await segcheck([...run, '--seed', '1', '--json', path('old.json')])).code).toBe(1);
  const { stdout } = await segcheck([...run, '--seed', '2', '--baseline', path('old.json')]);
  expect(stdout).toContain('still failing');
  expect(stdout).not.toContain('new failure');
});
