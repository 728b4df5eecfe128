import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chipRecord, failingRecord, finding, WAIVER } from '../../../reports/testing/records.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

const warning = finding({ rule: 'power.ram', severity: 'warning', signature: 'w' });

it('writes each failure once, and its waivers pass the run until they expire', async () => {
  const { save, path } = tempFolder();
  const records = save('r.json', [failingRecord([finding(), warning]), failingRecord([finding()], { seed: 2 })]);
  const args = ['waive', records, '--reason', 'rev "A"', '--expires', '9999-12-31', '--out', path('w.json')];
  expect((await segcheck(args)).stdout).toMatch(/^Added: vk1624 mode.change-blanks "stays lit".*\n$/);
  const text = readFileSync(path('w.json'), 'utf8');
  expect(JSON.parse(text).waivers).toEqual([{ ...WAIVER, chip: 'vk1624', reason: 'rev "A"', expires: '9999-12-31' }]);

  const judge = (waivers) => segcheck(['report', records, '--exit-code', '--waivers', waivers, '--markdown', '-']);
  expect(await judge(path('w.json'))).toMatchObject({ code: 0, stdout: expect.stringContaining('(until 9999-12-31)') });
  const lapsed = await judge(save('old.json', text.replace('9999', '2001')));
  expect(lapsed).toMatchObject({ code: 1, stderr: expect.stringMatching(/Expired waiver.*until 2001-12-31/) });
});

it('adds to a file, keeps its comments and live waivers, and renews an expired one', async () => {
  const { save } = tempFolder();
  const lapsed = JSON.stringify({ ...WAIVER, signature: 'b', expires: '2001-01-01' });
  const file = save('w.json', `{ “format”: 1, "waivers": [\n// 保留\n${JSON.stringify(WAIVER)},\n${lapsed},\n] }`);
  const record = save('r.json', failingRecord([finding(), finding({ signature: 'b' }), finding({ signature: 'c' })]));
  const { stdout } = await segcheck(['waive', record, '--reason', 'new', '--out', file]);
  expect(stdout.match(/^[\w ]+/gm)).toEqual(['Already waived', 'Renewed', 'Added']);
  expect(readFileSync(file, 'utf8')).toContain('// 保留');
  const report = await segcheck(['report', record, '--exit-code', '--waivers', file, '--json', '-']);
  expect(report.code).toBe(0);
  expect(JSON.parse(report.stdout).waivers.map(({ reason }) => reason)).toEqual([WAIVER.reason, 'new', 'new']);
});

it('waives a wrong display that ends in blank digits', async () => {
  const { save, path } = tempFolder();
  const trace = ['trace', 'tm1637', save('s.stream', '[0x40] [0xC0 0x06 0x5B 0x00:4] [0x8F]'), '--expect', '1234'];
  expect((await segcheck([...trace, '--json', path('r.json')])).code).toBe(1);
  await segcheck(['waive', path('r.json'), '--reason', 'x', '--out', path('w.json')]);
  expect((await segcheck([...trace, '--waivers', path('w.json')])).code).toBe(0);
});

it('matches a fault whose saved stream would give it another signature, and still runs that stream', async () => {
  const { path } = tempFolder();
  const check = 'check vk1624 --level quick --seed 1 --dut emulator:fault=fixed-sticks'.split(' ');
  await segcheck([...check, '--failures', path('saved'), '--json', path('r.json')]);
  await segcheck(['waive', path('r.json'), '--reason', 'x', '--out', path('w.json')]);
  const again = [...check, '--no-failures', '--corpus', path('saved')];
  const waived = await segcheck([...again, '--waivers', path('w.json'), '--json', '-']);
  expect(waived.code).toBe(0);
  const sent = (record: string): number => JSON.parse(record).stats.busBytes;
  expect(sent(waived.stdout)).toBeGreaterThan(sent(readFileSync(path('r.json'), 'utf8')));
  expect((await segcheck([...again, '--baseline', path('r.json')])).code).toBe(0);
});

it('prints the file when none is named, with only the rule asked for', async () => {
  const record = tempFolder().save('r.json', failingRecord([finding(), warning]));
  const { stdout } = await segcheck(['waive', record, '--reason', 'x', '--rule', 'power.ram']);
  expect(JSON.parse(stdout)).toMatchObject({ format: 1, waivers: [{ rule: 'power.ram', signature: 'w' }] });
});

it('says so when nothing fails', async () => {
  const result = await segcheck(['waive', tempFolder().save('r.json', chipRecord()), '--reason', 'x']);
  expect([result.code, result.stderr]).toEqual([0, 'There is no failure to waive.\n']);
});

it.each([
  [[], "'--reason <text>' not specified"],
  [['--reason', ' '], 'Say why'],
  [['--reason', 'x', '--expires', '2001-01-01'], 'That day is past'],
  [['--reason', 'x', '--expires', 'soon'], 'YYYY-MM-DD'],
  [['--reason', 'x', '--rule', 'mode.change-blank'], 'mode.change-blanks'],
])('refuses %j', async (args, message) => {
  const { save, path } = tempFolder();
  const result = await segcheck(['waive', save('r.json', failingRecord()), ...args, '--out', path('w.json')]);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path('w.json'))).toBe(false);
});

it('leaves a file that is no waiver file as it is', async () => {
  const record = tempFolder().save('r.json', failingRecord());
  const { code, stderr } = await segcheck(['waive', record, '--reason', 'x', '--out', record]);
  expect([code, JSON.parse(readFileSync(record, 'utf8'))]).toEqual([2, failingRecord()]);
  expect(stderr).toContain('is not a waiver file');
});
