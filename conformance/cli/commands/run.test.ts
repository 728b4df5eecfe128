import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { packageFile } from '../../node/package-file.ts';
import { segcheck } from '../testing/segcheck.ts';

const NODE = process.execPath;
/** A VK1624 frame to an address that it lacks, sent from line 7 of a file with an awkward name. */
const BAD_ADDRESS = `console.log(['at src/my, (lib).js:7', 'pin STB 0', 'spi CLK DIO - 500000 3 lsb 0xCF 0x01'].join('\\n'));
  process.stdin.once('data', () => { console.log('pin STB 1'); process.stdin.destroy(); });`;
const run = (script: string, options: string[] = [], signal?: AbortSignal) =>
  segcheck(['run', 'vk1624', '--pins', 'CLK=CLK,DIO=DIO,STB=STB', ...options, '--', NODE, '-e', script], { signal });

afterEach(() => vi.unstubAllEnvs());

it('runs the example of the pin protocol', async () => {
  const example = packageFile('examples', 'native', 'pin-protocol.mjs');
  const { code, stdout } = await segcheck(['run', 'vk1629d', '--expect', '1234', '--strict', '--', NODE, example]);
  expect([code, stdout.match(/keys.*0/)?.[0]]).toEqual([0, 'keys 0 0 0 0']);
});

it('links the line in Markdown', async () => {
  vi.stubEnv('GITHUB_ACTIONS', '');
  const { code, stdout, stderr } = await run(BAD_ADDRESS, ['--markdown', '-']);
  expect([code, stderr.includes('::')]).toEqual([1, false]);
  expect(stdout).toContain('[src/my, (lib).js:7](src/my%2c%20%28lib%29.js#L7)');
});

it('annotates the line under GitHub Actions, from the root of the checkout', async () => {
  const folder = process.cwd().split(/[\\/]/).at(-1);
  const github = {
    ACTIONS: 'true',
    WORKSPACE: '..',
    SERVER_URL: 'https://git.example',
    REPOSITORY: 'a/b',
    SHA: 'c0ffee',
  };
  for (const [name, value] of Object.entries(github)) vi.stubEnv(`GITHUB_${name}`, value);
  const { stdout, stderr } = await run(BAD_ADDRESS, ['--markdown', '-']);
  expect(stderr).toContain(`::error file=${folder}/src/my%2C (lib).js,line=7,title=address.out-of-range::`);
  expect(stdout).toContain(`(https://git.example/a/b/blob/c0ffee/${encodeURIComponent(folder as string)}/src/my`);
});

it.each([
  ['throw new Error("no such sensor")', /The driver failed\.\nIt exited with code 1\..*no such sensor/s],
  ['console.log("Hello")', /"Hello" is no request/],
  ['', /did not talk to a VK1624/],
])('gives no verdict on %j', async (script, message) => {
  const { code, stdout } = await run(script);
  expect([code, stdout]).toEqual([3, expect.stringMatching(message)]);
});

it('ends a program that stays silent', async () => {
  const { code, stdout } = await run('for (;;);', ['--timeout', '0.1']);
  expect([code, stdout]).toEqual([3, expect.stringContaining('It sent nothing for 0.3 s')]);
});

it.skipIf(process.platform === 'win32')('leaves no child of the program after Ctrl-C', async () => {
  const { path, save } = tempFolder();
  const child = `const { pid } = require('child_process').spawn('sleep', ['600']);
    require('fs').writeFileSync(${JSON.stringify(path('pids'))}, pid + ' ' + process.pid); for (;;);`;
  save('pids', '');
  const interrupt = new AbortController();
  const result = run(child, ['--timeout', '60'], interrupt.signal);
  while (readFileSync(path('pids'), 'utf8') === '') await sleep(20);
  interrupt.abort();
  expect(await result).toMatchObject({ code: 3, stdout: expect.stringContaining('interrupted') });
  const pids = readFileSync(path('pids'), 'utf8').split(' ').map(Number);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 30_000);
});

/** A killed process whose parent has gone may stay listed, as a zombie. */
function isRunning(pid: number): boolean {
  try {
    return (
      process.kill(pid, 0) && !(process.platform === 'linux' && / Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
    );
  } catch {
    return false;
  }
}

it.each([
  [[], 'name the driver'],
  [['missing.py'], 'missing.py: no such file'],
  [['examples'], 'is a folder'],
  [['examples/firmware/tm1637.hex'], '"segcheck firmware" runs'],
  [['README.md'], 'not Python, C or C++'],
  [['examples/devices/vk1q60.py', 'examples/firmware/tm1637.c'], 'either Python, or C'],
  [['examples/devices/vk1q60.py', '--platform', 'arduino'], 'cannot go with --platform arduino'],
  [['examples/devices/vk1q60.py', '-I', 'nowhere'], '-I nowhere: no such folder'],
  [['-D', 'X', '--', 'true'], 'cannot go with a command'],
  [['--timeout', 'soon', '--', 'true'], 'a number of seconds'],
  [['--', 'no-such-program'], 'no-such-program: no such program'],
])('refuses %j', async (args, message) => {
  expect(await segcheck(['run', 'tm1637', ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
