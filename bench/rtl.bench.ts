// The example VK1624 under Icarus: a whole `segcheck check` against a cocotb test bench that plays the same requests.
// The peer is cocotb 2, found by its `cocotb-config` on PATH. It is handed the requests, so only segcheck pays to make them.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../conformance/node/package-file.ts';
import { busBytes } from '../spec/bus/bench-time.ts';
import { parseStream } from '../spec/bus/parse.ts';
import type { Benchmark, Ratio } from './benchmark.ts';

const TARGET = 12;
/** Start-up is a good part of a standard run, and next to nothing of a thorough one. */
const LEVELS = ['standard', 'thorough'];

export const measure: Benchmark['measure'] = async () => {
  if (spawnSync('iverilog', ['-V']).error) return { skipped: 'Icarus Verilog' };
  if (spawnSync('cocotb-config', ['--version']).error) return { skipped: 'cocotb' };
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-bench-'));
  try {
    compile('conformance/rtl', join(folder, 'segcheck.vvp'));
    compile('bench/rtl', join(folder, 'cocotb.vvp'));
    return LEVELS.map((level) => compare(folder, level));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

function compare(folder: string, level: string): Ratio {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  // One seed gives one set of requests, so an untimed run can record them.
  check(folder, level, 'tee requests.txt | vvp -n segcheck.vvp | tee replies.txt');
  const ourSeconds = check(folder, level, 'vvp -n segcheck.vvp');
  const exchanges = forPeer(read('requests.txt'), read('replies.txt'));
  writeFileSync(join(folder, 'peer.txt'), exchanges.requests);
  const peerSeconds = playWithCocotb(folder);

  const looks = [...exchanges.replies.matchAll(/lit=(\S+)/g)].map(([, masks = '']) =>
    masks.split(',').map((mask) => Number.parseInt(mask, 16)),
  );
  if (JSON.stringify(JSON.parse(read('looks.json'))) !== JSON.stringify(looks)) {
    throw new Error('the cocotb test bench and segcheck saw different pictures');
  }
  const bytes = busBytes(parseStream(exchanges.requests.replace(/^hello.*/, '')));
  const rate = (seconds: number): string => Math.round(bytes / seconds).toLocaleString('en');
  const ratio = peerSeconds / ourSeconds;
  return {
    name: `Example RTL under Icarus at --level ${level}, against cocotb`,
    ratio,
    target: `at least ${TARGET}`,
    met: ratio >= TARGET,
    detail: `${rate(ourSeconds)} against ${rate(peerSeconds)} bus bytes/s, over ${bytes} bytes and ${looks.length} looks`,
  };
}

/** The run in the base protocol. The peer is spared the streams that try the bus timing, for which segcheck is timed. */
function forPeer(requests: string, replies: string): { readonly requests: string; readonly replies: string } {
  const answers = replies.split('\n').values();
  const streams = requests.split(/^(?=power$)/m).map((stream) => {
    const lines = stream.trimEnd().split('\n');
    return { lines, replies: lines.map(() => answers.next().value) };
  });
  const plain = streams.filter(({ lines }) => !lines.some((line) => line.startsWith('edges')));
  const asFrame = (_: string, hex: string): string => `[ 0x${hex.match(/../g)?.reverse().join(' 0x')} ]`;
  const asBus = (line: string): string => line.replace(/^frames/, 'bus').replace(/\d+:(\w+)/g, asFrame);
  return {
    requests: plain.flatMap(({ lines }) => lines.map((line) => `${asBus(line)}\n`)).join(''),
    replies: plain.flatMap((stream) => stream.replies).join('\n'),
  };
}

function compile(benchFolder: string, output: string): void {
  const args = ['-o', output, '-y', benchFolder, '-y', 'examples/rtl', 'examples/rtl/vk1624_tb.v'];
  execFileSync('iverilog', args, { cwd: packageFile() });
}

function check(folder: string, level: string, command: string): number {
  const main = packageFile('dist/conformance/cli/main.js');
  const args = [main, 'check', 'vk1624', '--seed', '1', '--level', level, '--dut', `exec:${command}`];
  return timed(() => execFileSync(process.execPath, args, { cwd: folder })).seconds;
}

function playWithCocotb(folder: string): number {
  const config = (...args: string[]): string => execFileSync('cocotb-config', args, { encoding: 'utf8' }).trim();
  const args = ['-n', '-M', config('--lib-dir'), '-m', config('--lib-name', 'vpi', 'icarus'), 'cocotb.vvp'];
  const env = {
    ...process.env,
    PYGPI_PYTHON_BIN: config('--python-bin'),
    LIBPYTHON_LOC: config('--libpython'),
    PYTHONPATH: packageFile('bench/rtl'),
    PYTHONDONTWRITEBYTECODE: '1',
    COCOTB_TEST_MODULES: 'cocotb_bench',
    COCOTB_TOPLEVEL: 'vk1624_tb',
    REQUESTS: 'peer.txt',
    LOOKS: 'looks.json',
  };
  rmSync(join(folder, 'looks.json'), { force: true });
  const { seconds, output } = timed(() => execFileSync('vvp', args, { cwd: folder, env }));
  // The simulator exits with 0 even when the scoreboard objects.
  if (!existsSync(join(folder, 'looks.json'))) throw new Error(`the cocotb test bench failed:\n${output}`);
  return seconds;
}

function timed(run: () => Buffer): { readonly seconds: number; readonly output: string } {
  const start = performance.now();
  const output = String(run());
  return { seconds: (performance.now() - start) / 1000, output };
}
