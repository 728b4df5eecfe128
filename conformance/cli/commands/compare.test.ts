import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import { packageFile } from '../../node/package-file.ts';
import { segcheck } from '../testing/segcheck.ts';

const WRAPS = 'emulator:burst.past-end=wraps';
const record = (...args: string[]) => segcheck(['compare', 'vk1624', '--level', 'quick', '--seed', '1', ...args]);
let golden = '';

beforeAll(async () => {
  golden = (await record('--against', 'emulator', '--save-golden', '-')).stdout;
});

async function compare(file: unknown, ...args: string[]) {
  const against = ['--against', tempFolder().save('golden sample.json', file)];
  const result = await segcheck(['compare', 'vk1624', ...against, '--no-failures', '--json', '-', ...args]);
  return { ...result, record: result.stdout && JSON.parse(result.stdout) };
}

/** The file with a change, and the checksum that segcheck would have given it. */
function edited(change: object) {
  const { checksum: _, ...content } = { ...JSON.parse(golden), ...change };
  return { ...content, checksum: sha256(JSON.stringify(content)) };
}

describe('against a saved golden sample', () => {
  it('the checksum covers every field, in whatever order the keys are', async () => {
    expect(JSON.parse(golden).checksum).toBe(edited({}).checksum);
    const sorted = JSON.parse(golden, (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
    );
    expect((await compare(sorted)).code).toBe(0);
  });

  it('a like part passes, whatever its power-on RAM and jitter, and however the file is laid out', async () => {
    const { code, record } = await compare(JSON.parse(golden), '--dut', 'emulator:variant=jitter', '--seed', '7');
    expect([code, record.complete, record.findings, record.level]).toEqual([0, true, [], 'quick']);
    expect(record.against).toMatchObject({
      name: 'emulated-vk1624',
      address: expect.stringContaining('golden sample'),
    });
    expect(record.choices['burst.past-end']).toBe('dropped');
  });

  it('a part that differs at an open point fails, on a stream that the file can replay', async () => {
    const { code, record } = await compare(golden, '--dut', WRAPS);
    expect([code, record.findings]).toMatchObject([1, [{ rule: 'burst.past-end', golden: true }]]);
    const [{ stream }] = record.findings;
    expect((await compare(golden, '--dut', WRAPS, '--stream', stream)).code).toBe(1);
    expect((await compare(golden, '--stream', stream)).code).toBe(0);
  });

  it('a part that breaks a rule has its failure shrunk, as in check', async () => {
    const { record } = await compare(golden, '--dut', 'emulator:fault=mode-keeps-on', '--bail');
    expect(record.findings).toMatchObject([{ rule: 'mode.change-blanks', minimal: true }]);
  });

  it("sends the file's streams and no others, as format 1 stored them", async () => {
    const stored = readFileSync(packageFile('reports/testing/format-1/golden.json'), 'utf8');
    expect((await compare(stored)).record).toMatchObject({ verdict: 'pass', complete: false, stats: { streams: 1 } });
    expect((await compare(stored, '--dut', WRAPS)).record.findings).toMatchObject([{ rule: 'burst.past-end' }]);
  });

  const answering = (line: string) => () => edited({ answers: [{ from: 'x', plays: 3, varies: [], lines: [line] }] });
  it.each([
    [() => golden.slice(0, 5000), [], 'the file is cut short'],
    [() => golden.replace('duty=0.0625', 'duty=0.0626'), [], 'does not match its checksum'],
    [() => ({ format: 1, waivers: [] }), [], 'is not a saved golden sample'],
    [() => edited({ format: 2 }), [], 'Update segcheck'],
    [() => edited({ chip: 'vk1q60' }), [], 'a golden sample of the vk1q60, not of the vk1624'],
    [() => edited({ answers: [] }), [], 'is damaged: the file/answers'],
    [answering('look -> ok lit=00'), [], /stream 1: .*needs 7 masks/],
    [answering('bus [ 0x40'), [], 'stream 1: the last frame is not closed'],
    [() => golden, ['--level', 'standard'], 'saved at level quick'],
    [() => golden, ['--time', '1'], '--time cannot change'],
    [() => golden, ['--stream', '[0x8F]; look'], 'holds no answers to this stream'],
  ])('is refused in case %#', async (file, args, message) => {
    const { code, stderr } = await compare(file(), ...args);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  });
});

describe('--save-golden', () => {
  it.each([[['--dut', WRAPS]], [['--json', '-']], [['--bail']]])('refuses %j, which it would ignore', async (args) => {
    const { code, stderr } = await record('--against', 'emulator', '--save-golden', '-', ...args);
    expect([code, stderr]).toEqual([2, expect.stringContaining('cannot be used with')]);
  });

  it('leaves the earlier file as it was after Ctrl-C', async () => {
    const { save, folder } = tempFolder();
    const file = save('golden.json', 'earlier');
    const args = ['compare', 'vk1624', '--against', 'emulator', '--save-golden', file];
    expect((await segcheck(args, { signal: AbortSignal.abort() })).code).toBe(3);
    expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['earlier', ['golden.json']]);
  });
});
