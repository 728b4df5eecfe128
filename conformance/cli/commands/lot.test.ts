import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { goodParts, lotRuns } from '../../../reports/testing/lots.ts';
import { chipRecord, finding } from '../../../reports/testing/records.ts';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { segcheck } from '../testing/segcheck.ts';

const FAULTY = ['--dut', 'emulator:fault=mode-keeps-on'];

function bench() {
  const files = tempFolder();
  const file = files.path('lot.json');
  const lot = (stdin: string, args: string[] = [], signal?: AbortSignal) =>
    segcheck(['lot', 'vk1624', '--level', 'quick', '--no-failures', '--json', file, ...args], { stdin, signal });
  const text = (name = 'lot.json') => readFileSync(files.path(name), 'utf8');
  return { ...files, file, lot, text, records: () => JSON.parse(text()) };
}

it('tests part after part, resumes, takes a retest, and exits for the whole lot', async () => {
  const { lot, records, path, text, file, save } = bench();
  const first = await lot('A\r\n', ['--lot', 'L7', '--operator', 'QA-1']);
  expect([first.code, records().length]).toEqual([0, 1]);
  expect(first.stdout).toMatch(/Sample id: A\n\n( +█[█ ]+\n){5}\nPASS {2}A .*\nYield 1 \/ 1/);
  const [saved] = records();

  const failed = await lot('B\n', [...FAULTY, '--temperature', '23']);
  expect(failed.code).toBe(1);
  expect(failed.stdout).toMatch(/FAIL {2}B .*\n1 failure, in mode.change-blanks.\nYield 1 \/ 2 \(50%\)/);

  const dead = `module:${save('dead.mjs', 'export default () => { throw new Error("no socket"); };')}`;
  const unseated = await lot('B\nC\n', ['--dut', dead]);
  expect(unseated.code).toBe(1);
  expect(unseated.stdout).toMatch(/NO VERDICT {2}C[\s\S]*Yield 1 \/ 2 \(50%\), 1 to try again/);

  expect((await lot('B\n', ['--seed', '5'])).code).toBe(3);
  const last = await lot('C\n', ['--certificate', path('c.html'), '--csv', path('c.csv')]);
  expect(last.code).toBe(0);
  expect(records()[0]).toEqual(saved);
  expect(records().map(({ labels, verdict, seed }) => [labels.sample, verdict, labels.lot, seed])).toEqual(
    ['A pass', 'B fail', 'B error', 'C error', 'B pass', 'C pass'].map((run) => [...run.split(' '), 'L7', saved.seed]),
  );
  expect(text('c.csv')).toContain('B,pass,3,fail error pass,mode.change-blanks');
  const [, hash] = /Lot SHA-256: (\w+)/.exec(last.stdout);
  expect(text('c.html')).toContain(hash);
  expect((await segcheck(['report', file, '--verify', hash, '--exit-code'])).code).toBe(0);
});

it('leaves out the part that Ctrl-C cut short, and still reports on the others', async () => {
  const { lot, records, path } = bench();
  await lot('A\n');
  const args = ['--time', '600', '--html', path('r.html')];
  const { code, stdout } = await lot('B\nC\n', args, AbortSignal.timeout(200));
  expect([code, records().length, existsSync(path('r.html'))]).toEqual([3, 1, true]);
  expect(stdout).toContain('The same command resumes');
});

it('shows and saves a waived failure as waived', async () => {
  const { lot, records, save } = bench();
  await lot('A\n', FAULTY);
  const [{ rule, signature }] = records()[0].findings;
  const waivers = save('w.json', { format: 1, waivers: [{ rule, signature, reason: 'known' }] });
  await lot('', ['--waivers', waivers]);
  expect(records()).toMatchObject([{ verdict: 'pass', findings: [{ waived: 'known' }] }]);
});

it('sends a retest the stream of a failure that only a longer run found', async () => {
  const { lot, records, save } = bench();
  await lot('A\n', FAULTY);
  const [run] = records();
  // No stream of the quick level waits this long, so only the saved one can show the wait in the record.
  const late = { ...run.findings[0], stream: '[0xC0 0x01] [0x88]; wait 7000000; look', benchSeconds: 900 };
  save('lot.json', [{ ...run, findings: [late] }]);
  expect((await lot('A\n')).code).toBe(0);
  expect(records().map(({ reach }) => reach.idleSeconds >= 7)).toEqual([false, true]);
});

it('does not go on with the emulator when --dut is forgotten', async () => {
  const { lot, records, save } = bench();
  await lot('A\n');
  const [run] = records();
  save('lot.json', [{ ...run, device: { ...run.device, transport: 'serial', address: 'serial:COM3' } }]);
  expect(await lot('B\n')).toMatchObject({ code: 2, stderr: expect.stringMatching(/without --dut.*serial:COM3/) });
  expect((await lot('', ['--dut', 'emulator'])).code).toBe(0);
});

it('refuses to go on with another lot, and changes nothing', async () => {
  const { lot, text, file, folder } = bench();
  await lot('A\n', ['--lot', 'L7', '--part', 'P']);
  const before = text();
  for (const [args, message] of [
    [['--lot', 'L8'], 'its lot is "L7", not "L8"'],
    [['--part', 'Q', '--vendor', 'V'], 'its vendor is none, not "V"; its part is "P", not "Q"'],
    [['--level', 'standard'], 'its level is quick, not standard'],
    [['--strict'], 'tested without --strict'],
  ] as const) {
    expect(await lot('B\n', [...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  }
  expect((await segcheck(['lot', 'vk1629d', '--json', file])).stderr).toContain('its chip is "vk1624", not "vk1629d"');
  expect([text(), readdirSync(folder)]).toEqual([before, ['lot.json']]);
});

it.each([
  ['of an older suite', lotRuns('A'), 'its suite version is "1"'],
  ['from check', chipRecord(), 'is from "segcheck check"'],
  ['of two lots', lotRuns('A B', (at) => ({ labels: { lot: `${at}` } })), 'needs a single lot'],
  ['that is no record', 'my notes', 'is not a record'],
])('refuses a file %s', async (_, content, message) => {
  const { lot, save, text } = bench();
  save('lot.json', content);
  const before = text();
  expect(await lot('B\n')).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(text()).toBe(before);
});

it.each([
  [['vk1624'], 'needs --json FILE'],
  [['vk1624', '--json', '-'], 'needs a plain file'],
  [['vk1624', '--json', 'x', '--sample', 'A'], 'takes no --sample'],
  [['vk1624', '--json', 'x', '--dut', 'nowhere'], 'no such device'],
  [['vk1624', '--json', 'x', '--dut', 'emulator', '--dut', 'tcp:a:1'], '--dut is given twice'],
  [['vk1624', '--json', 'x', '--lot-size', '0'], 'from 1 up'],
  [['vk1628', '--json', 'x'], 'provisional'],
])('refuses %j before it asks for a part', async (args, message) => {
  expect(await segcheck(['lot', ...args])).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it('has no verdict and makes no file when no id comes', async () => {
  const { lot, folder } = bench();
  expect([(await lot('\n')).code, readdirSync(folder)]).toEqual([3, []]);
});

describe('report on a lot', () => {
  const hashesIn = (text: string) => text.match(/[0-9a-f]{64}/g);

  it('sees that a failed part was dropped, wherever it stood', async () => {
    const { save } = tempFolder();
    const runs = lotRuns('A B:fail C D:fail');
    const hash = hashesIn((await segcheck(['report', save('all.json', runs)])).stdout).at(-1);
    const { code, stderr } = await segcheck(['report', save('cut.json', runs.slice(0, 3)), '--verify', hash]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('a run was changed, added or left out')]);
    expect((await segcheck(['report', save('gap.json', [runs[0], runs[2]]), '--exit-code'])).code).toBe(3);
  });

  it('exits 1 on a regression in either of two failing runs of one part', async () => {
    const { save } = tempFolder();
    const findings = (at) => [finding({ signature: ['0000new0', '000known'][at] })];
    const runs = lotRuns('A:fail A:fail', (at) => ({ findings: findings(at), lotRun: undefined }));
    const baseline = save('old.json', runs[1]);
    expect((await segcheck(['report', save('new.json', runs), '--baseline', baseline])).code).toBe(1);
  });

  it('makes a certificate of one whole lot only', async () => {
    const { save, path } = tempFolder();
    const file = save(
      'two.json',
      ['L1', 'L2'].flatMap((lot) => lotRuns('A B:fail', () => ({ labels: { lot } }))),
    );
    const certify = (...args: string[]) => segcheck(['report', file, '--certificate', path('c.html'), ...args]);
    const refused = await certify();
    expect([refused.code, existsSync(path('c.html'))]).toEqual([2, false]);
    const [ofOneRun] = hashesIn((await segcheck(['report', file])).stdout);
    expect((await certify('--verify', ofOneRun)).stderr).toContain('is for a whole lot');
    const [, second] = hashesIn(refused.stderr);
    expect((await certify('--verify', second, '--customer', 'Northwind')).code).toBe(0);
    expect(readFileSync(path('c.html'), 'utf8')).toMatch(new RegExp(`Northwind.*L2.*${second}`, 's'));
  });

  it('does not change a temperature that was recorded', async () => {
    const file = tempFolder().save(
      'r.json',
      lotRuns(goodParts(2), () => ({ labels: { temperature: '23' } })),
    );
    expect((await segcheck(['report', file, '--temperature', '85'])).stderr).toContain('the records give "23"');
  });
});
