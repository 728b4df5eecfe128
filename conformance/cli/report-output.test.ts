import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { Command } from 'commander';
import { describe, expect, it } from 'vitest';
import { chipRecord, failingRecord, finding } from '../../reports/testing/records.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { addReportOptions, openReportOutput } from './report-output.ts';

const onPosix = it.skipIf(process.platform === 'win32');
const verdicts = (records) => `${records.map((record) => record.verdict)}\n`;
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function open(args: string[], inputs: string[] = []) {
  const seen = { stdout: '', stderr: '', code: -1 };
  const capture = (name) => new PassThrough({ encoding: 'utf8' }).on('data', (text) => (seen[name] += text));
  const command = addReportOptions(new Command().option('--bail').exitOverride());
  const options = command
    .configureOutput({ writeErr: () => {} })
    .parse(args, { from: 'user' })
    .opts();
  const context = {
    stdin: Readable.from([]),
    stdout: capture('stdout'),
    stderr: capture('stderr'),
    catchInterrupt: () => new AbortController().signal,
    setExitCode: (code) => (seen.code = code),
  };
  const output = await openReportOutput(options, context, inputs);
  return async (records, render = verdicts) => {
    await output.finish(records, render);
    await new Promise(setImmediate);
    return seen;
  };
}

const run = async (args, records) => (await open(args))(records);

describe('before the run', () => {
  it('refuses a path that cannot be written, and says why', async () => {
    const { folder, path, save } = tempFolder();
    await expect(open(['--json', path('no/r.json')])).rejects.toThrow(/--json: cannot write .*folder .* not exist/);
    await expect(open(['--json', folder])).rejects.toThrow('it is a folder');
    await expect(open(['--json', `${save('file', '')}/r.json`])).rejects.toThrow('cannot write');
    await expect(open(['--json', path('n'.repeat(300))])).rejects.toThrow('cannot write');
    await expect(open(['--json', ''])).rejects.toThrow('needs a file name');
    await expect(open(['--json', '--strict'])).rejects.toThrow('needs a file name');
  });

  it('leaves nothing behind, and an older report as it was', async () => {
    const { folder, path, save } = tempFolder();
    await open(['--json', path('new.json')]);
    await open(['--json', save('old.json', 'old')]);
    expect(readdirSync(folder)).toEqual(['old.json']);
    expect(readFileSync(path('old.json'), 'utf8')).toBe('old');
  });

  onPosix('refuses to overwrite an input by any of its names', async () => {
    const { path, save } = tempFolder();
    symlinkSync(save('capture.vcd', ''), path('link'));
    await expect(open(['--json', path('link')], [path('capture.vcd')])).rejects.toThrow('would overwrite');
    const baseline = save('old.json', chipRecord());
    await expect(open(['--json', baseline, '--baseline', baseline])).rejects.toThrow('would overwrite');
  });

  it('refuses a bad baseline, waiver file or language', async () => {
    const { path, save } = tempFolder();
    await expect(open(['--baseline', path('none.json')])).rejects.toThrow('no such file');
    await expect(open(['--waivers', save('w.json', chipRecord())])).rejects.toThrow('not a waiver file');
    await expect(open(['--lang', 'fr'])).rejects.toThrow('Simplified Chinese');
    await expect(open(['--bail', '--waivers', 'w.json'])).rejects.toThrow('would hide');
  });
});

describe('after the run', () => {
  it('writes one record as an object and several as an array, with their labels', async () => {
    const file = tempFolder().path('r.json');
    await run(['--json', file, '--lot', 'L7'], [chipRecord()]);
    expect(json(file)).toEqual(chipRecord({ labels: { lot: 'L7' } }));
    await run(['--json', file, '--sample', 'S'], [chipRecord(), chipRecord({ labels: { sample: 'own' } })]);
    expect(json(file).map((record) => record.labels.sample)).toEqual(['S', 'own']);
  });

  it.each(['-', '/dev/stdout'])('keeps standard output for a report sent to %s', async (path) => {
    const { stdout, stderr } = await run(['--json', path], [chipRecord()]);
    expect(JSON.parse(stdout).chip).toBe('vk1624');
    expect(stderr).toBe('pass\n');
  });

  onPosix('writes through a device and a link without replacing them', async () => {
    const { path, save } = tempFolder();
    expect((await run(['--json', '/dev/null'], [chipRecord()])).code).toBe(0);
    symlinkSync(save('target', ''), path('link'));
    await run(['--json', path('link')], [chipRecord()]);
    expect(json(path('target')).verdict).toBe('pass');
  });

  it('saves the record elsewhere when its folder has gone', async () => {
    const { path } = tempFolder();
    mkdirSync(path('out'));
    const finish = await open(['--json', path('out/r.json')]);
    rmSync(path('out'), { recursive: true });
    const { code, stderr } = await finish([chipRecord()]);
    const rescued = /saved as (.*);/.exec(stderr)[1];
    expect([code, json(rescued)]).toEqual([2, chipRecord()]);
    rmSync(dirname(rescued), { recursive: true });
  });

  it('writes the reports even if the text cannot be made', async () => {
    const file = tempFolder().path('r.json');
    const finish = await open(['--json', file]);
    await expect(finish([chipRecord()], () => JSON.parse(''))).rejects.toThrow();
    expect(json(file).verdict).toBe('pass');
  });

  const lost = { message: 'the link closed' };
  const interrupted = chipRecord({ verdict: 'error', error: { message: 'interrupted', interrupted: true } });
  it.each([
    ['a pass with untested rules', [chipRecord({ complete: false })], 0],
    ['an incomplete certification', [chipRecord({ command: 'certify', complete: false })], 3],
    ['a failure and then a lost link', [failingRecord([finding()], { error: lost })], 1],
    ['a failing chip and one with no verdict', [chipRecord({ verdict: 'error', error: lost }), failingRecord()], 1],
    ['a pass and no verdict', [chipRecord(), chipRecord({ verdict: 'error' })], 3],
    ['Ctrl-C', [failingRecord(), interrupted], 3],
  ])('exits right after %s', async (_, records, code) => {
    expect((await run([], records)).code).toBe(code);
  });

  it('turns green on a waiver, and still shows it', async () => {
    const waiver = { rule: 'mode.change-blanks', signature: 'stays lit', reason: 'fixed in rev B' };
    const waivers = tempFolder().save('w.json', { format: 1, waivers: [waiver] });
    const { code, stdout } = await run(['--waivers', waivers], [failingRecord()]);
    expect([code, stdout]).toEqual([0, 'pass\n\nWaived: mode.change-blanks "stays lit": fixed in rev B\n']);
  });

  it('with a baseline, fails only on a regression and has no verdict after a lost link', async () => {
    const args = ['--baseline', tempFolder().save('old.json', failingRecord())];
    expect(await run(args, [failingRecord()])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('still failing'),
    });
    expect((await run(args, [failingRecord([finding({ signature: 'other' })])])).code).toBe(1);
    expect((await run(args, [failingRecord([finding()], { error: lost })])).code).toBe(3);
  });
});
