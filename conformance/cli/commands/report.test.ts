import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  chipRecord,
  driverRecord,
  failingRecord,
  markupRecords,
  sampleRecord,
  WAIVER,
} from '../../../reports/testing/records.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

const report = (...args: string[]) => segcheck(['report', ...args]);

it('tells the verdict, the failure and the limits of a saved record', async () => {
  const { code, stdout } = await report(tempFolder().save('r.json', failingRecord()));
  expect(code).toBe(0);
  expect(stdout).toContain('vk1624 · my-clone: Fail. 1 failure, in mode.change-blanks.');
  expect(stdout).toMatch(/Stream +\[0xC0 0x01\] \[0x88\] \[0x00\]; look\n +Expected +GRID1 SEG1 dark/);
  expect(stdout).toContain('Electrical limits were not measured');
});

it('exits as the runs did only when asked to', async () => {
  const { save } = tempFolder();
  expect((await report(save('a.json', failingRecord()), '--exit-code')).code).toBe(1);
  expect((await report(save('b.json', chipRecord({ verdict: 'error', complete: false })), '--exit-code')).code).toBe(3);
  expect((await report(save('c.json', chipRecord()), '--exit-code')).code).toBe(0);
});

it('joins files and folders, and counts a record once however often it is given', async () => {
  const { path, save } = tempFolder();
  mkdirSync(path('jobs/deep'), { recursive: true });
  save('jobs/deep/seed-10.json', chipRecord({ seed: 10 }));
  save('jobs/deep/seed-9.json', [chipRecord({ seed: 9 })]);
  save('jobs/notes.txt', 'not a record');
  const { stdout, stderr } = await report(
    path('jobs'),
    save('trace.json', driverRecord()),
    path('jobs/deep/seed-9.json'),
    '--json',
    '-',
  );
  expect(JSON.parse(stdout).map(({ seed }) => seed)).toEqual([9, 10, undefined]);
  expect(stderr).toContain('Combined report: Pass. 3 of 3 runs passed.');
});

it('writes every format, and refuses to overwrite its input', async () => {
  const { path, save } = tempFolder();
  const record = save('r.json', failingRecord());
  await report(record, '--html', path('h'), '--junit', path('j'), '--markdown', path('m'), '--lang', 'zh-CN');
  expect(readFileSync(path('h'), 'utf8')).toContain('<html lang="zh-CN">');
  expect(readFileSync(path('j'), 'utf8')).toContain('<failure');
  expect(readFileSync(path('m'), 'utf8')).toContain('不合格');
  expect((await report(record, '--html', record)).stderr).toContain('would overwrite');
  expect((await report(record, '--html', path('h'), '--junit', path('h'))).stderr).toContain('would both write');
});

it('does not call a waiver stale that another job needed', async () => {
  const { save } = tempFolder();
  const records = [failingRecord(), chipRecord({ seed: 2, waivers: [{ ...WAIVER, state: 'stale' }] })];
  const waivers = save('w.json', { format: 1, waivers: [WAIVER] });
  const { code, stdout } = await report(save('r.json', records), '--waivers', waivers, '--exit-code');
  expect(code).toBe(0);
  expect(stdout).toContain('Waived: mode.change-blanks');
  expect(stdout).not.toMatch(/stale/i);
});

it('points out the odd sample among certificates that were made one by one', async () => {
  const { save } = tempFolder();
  const files = [sampleRecord('A'), sampleRecord('B', 'wraps'), sampleRecord('C')].map((record, at) =>
    save(`${at}.json`, record),
  );
  const { stdout } = await report(...files);
  expect(stdout.match(/The fingerprint of .*/g)).toEqual([
    'The fingerprint of sample B (my-clone) differs: burst.past-end = wraps',
  ]);
});

it.each(['--html', '--junit', '--markdown'])('marks a provisional spec in %s and in the terminal', async (format) => {
  const provisional = (record) => ({ ...record, spec: { ...record.spec, provisional: true } });
  for (const record of [chipRecord(), driverRecord()]) {
    const { stdout, stderr } = await report(tempFolder().save('r.json', provisional(record)), format, '-');
    expect(stdout).toContain('The spec is provisional');
    expect(stderr).toContain('[Provisional spec]');
  }
});

it.each(['--json', '--html', '--junit', '--markdown'])('lets no control character out with %s', async (format) => {
  const { code, stdout, stderr } = await report(tempFolder().save('r.json', markupRecords()), format, '-');
  expect(code).toBe(0);
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}/u);
  expect(stderr).toContain('\\u{1b}[2J');
});

describe('--verify', () => {
  async function certificate() {
    const { path, save } = tempFolder();
    await report(save('a.json', sampleRecord('A')), '--json', path('r.json'), '--html', path('r.html'));
    const hash = createHash('sha256')
      .update(readFileSync(path('r.json')))
      .digest('hex');
    expect(readFileSync(path('r.html'), 'utf8')).toContain(hash);
    return { save, hash };
  }

  it('finds the record of a certificate in its lot', async () => {
    const { save, hash } = await certificate();
    const lot = save('lot.json', [sampleRecord('B'), sampleRecord('A')]);
    const { code, stdout } = await report(lot, '--verify', hash.toUpperCase());
    expect([code, stdout.match(/^vk1624.*?:/gm)]).toEqual([0, ['vk1624 · my-clone · A:']]);
  });

  it('refuses a record that was changed, and a hash that is cut short', async () => {
    const { save, hash } = await certificate();
    const changed = save('changed.json', sampleRecord('A', 'dropped', { seed: 1 }));
    const { code, stdout, stderr } = await report(changed, '--verify', hash);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain('No record here has');
    expect((await report(changed, '--verify', hash.slice(1))).code).toBe(2);
  });
});

describe('an unusable record', () => {
  const whole = JSON.stringify(chipRecord(), null, 2);
  it.each([
    ['empty', '', 'is empty'],
    ['cut short', whole.slice(0, 400), /line \d+, column \d+: the file is cut short/],
    ['mistyped', '{ "format": 1\n "chip": 2 }', 'line 2, column 2: comma expected'],
    ['not JSON', '<html>', 'not a JSON object'],
    ['other JSON', '{"name":"x"}', 'not a segcheck record'],
    ['an empty list', '[]', 'holds no record'],
    ['nested without end', '['.repeat(200_000), 'nested too deeply'],
    ['from a later release', { ...chipRecord(), format: 2 }, 'Update segcheck'],
    ['of no command', { ...chipRecord(), command: 'x' }, '"command" must be one of'],
    ['damaged', [chipRecord(), { ...chipRecord(), rules: [{}] }], /record 2 is damaged: rules\[0\] must have/],
    ['passed by hand', { ...failingRecord(), verdict: 'pass' }, 'verdict is pass, but mode.change-blanks failed'],
    ['of no verdict', { ...chipRecord(), verdict: 'ok' }, 'verdict must be one of error, fail, pass'],
  ])('%s', async (_, content, message) => {
    const { code, stderr } = await report(tempFolder().save('r.json', content));
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr).toContain('r.json');
  });

  it('missing, or an empty folder', async () => {
    const { folder, path } = tempFolder();
    expect((await report(path('none.json'))).stderr).toContain('no such file');
    expect((await report(folder)).stderr).toContain('holds no .json file');
  });
});

it("reads what PowerShell's > wrote, and keeps fields that it does not know", async () => {
  const record = { ...chipRecord(), later: { field: 1 } };
  const file = tempFolder().save('r.json', Buffer.from(`\ufeff${JSON.stringify(record)}`, 'utf16le'));
  expect(JSON.parse((await report(file, '--json', '-')).stdout)).toEqual(record);
});

it('takes a waiver that names its chip by an alias, or was pasted with spaces', async () => {
  const { save } = tempFolder();
  const waivers = [{ ...WAIVER, chip: 'VK1628A', signature: ` ${WAIVER.signature} ` }];
  const record = save('r.json', { ...failingRecord(), chip: 'vk1628' });
  expect((await report(record, '--waivers', save('w.json', { format: 1, waivers }), '--exit-code')).code).toBe(0);
});
