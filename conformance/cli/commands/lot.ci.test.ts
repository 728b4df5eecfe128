import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { shellCommand } from '../../../spec/base/shell-quote.ts';
import { packageFile } from '../../node/package-file.ts';

const MAIN = packageFile('dist/conformance/cli/main.js');
const LOT = [MAIN, 'lot', 'vk1624', '--level', 'quick', '--no-failures', '--json', 'lot.json'];
const ids = (count: number) => Array.from({ length: count }, (_, at) => `P${at}\n`).join('');

function bench() {
  const { folder: cwd, path, save } = tempFolder();
  const run = (input: string, args: string[] = []) =>
    spawnSync('node', [...LOT, ...args], { cwd, input, encoding: 'utf8' });
  /** Starts a lot whose input stays open, and waits until it has shown this many results. */
  async function start(input: string, results: number) {
    const child = spawn('node', LOT, { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    let shown = '';
    child.stdin.write(input);
    await new Promise<void>((resolve) => {
      child.stdout.on('data', (text) => {
        shown += text;
        if (shown.split('\nYield').length > results) resolve();
      });
    });
    return child;
  }
  return { cwd, path, save, run, start, records: () => JSON.parse(readFileSync(path('lot.json'), 'utf8')) };
}

it('keeps every part that it has shown after kill -9, refuses a second command before it, and resumes', async () => {
  const { cwd, run, start, records } = bench();
  const child = await start(ids(3), 3);
  expect(run('X\n')).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
  child.stdin.write('Q\n');
  child.kill('SIGKILL');
  await once(child, 'close');
  const kept = records();
  expect(kept.length).toBeGreaterThanOrEqual(3);
  expect(run('Z\n').status).toBe(0);
  expect(records().slice(0, -1)).toEqual(kept);
  expect(readdirSync(cwd)).toEqual(['lot.json']);
});

it('stops at Ctrl-C although a pipe has many more ids', async () => {
  const { cwd, start, records } = bench();
  const child = await start(ids(2000), 1);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([3, null]);
  expect(records().length).toBeLessThan(2000);
  expect(readdirSync(cwd)).toEqual(['lot.json']);
});

it('stops when the file can grow no more, and shows no result that it did not save', () => {
  const { cwd, records } = bench();
  const limited = `ulimit -f 100; exec ${shellCommand(['node', ...LOT])}`;
  const env = { ...process.env, TMPDIR: cwd };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', limited], { cwd, env, input: ids(9), encoding: 'utf8' });
  expect([status, stdout.match(/^PASS/gm).length]).toEqual([2, records().length]);
  expect(stderr).toMatch(/cannot save lot.json: file too large[\s\S]*record is in/);
});

it('lets an empty socket be tried again, and signs a certificate that passes the command printed on it', () => {
  const { cwd, run, path, save } = bench();
  const empty = run('A\n', ['--dut', `exec:${shellCommand(['node', MAIN, 'fixture', 'vk1624', '--empty'])}`]);
  expect([empty.status, empty.stdout]).toEqual([3, expect.stringMatching(/NO VERDICT {2}A[\s\S]*socket is empty/)]);

  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', path('key')]);
  save('allowed_signers', `lab@example.com ${readFileSync(path('key.pub'), 'utf8')}`);
  expect(run('A\n', ['--certificate', 'c.html', '--sign', 'key']).status).toBe(0);
  const [, printed] = /<pre>(.*?)<\/pre>/.exec(readFileSync(path('c.html'), 'utf8'));
  const command = printed.replaceAll('&quot;', '"').replaceAll('&lt;', '<');
  for (const file of ['c.html', 'lot.json']) {
    expect(spawnSync('sh', ['-c', command.replaceAll('c.html', file)], { cwd }).status).toBe(0);
  }
});
