import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../conformance/node/package-file.ts';
import { compiler } from '../examples/firmware/build.mjs';
import type { Ratio } from './benchmark.ts';
import { CLI, runNode } from './node-run.ts';

const SKETCH = packageFile('conformance', 'cosim', 'avr', 'testing', 'three-wire.ino');
const BARE = packageFile('bench', 'bare-avr8js.mjs');
const [SHORT_SECONDS, LONG_SECONDS] = [1, 9];
const CLOCK_MHZ = 16;
const ROUNDS = 5;
const TARGET = 0.7;

const CASES = [
  ['Uno, keys polled every 20 ms', 'uno', []],
  ['Uno, digitalWrite with no pause', 'uno', ['NO_PAUSE']],
  ['Uno, port access with no pause', 'uno', ['NO_PAUSE', 'PORTS=4']],
  ['Mega, keys polled every 20 ms', 'mega', []],
] as const;

/** The speed of `segcheck firmware` against that of bare avr8js, on the same Arduino sketch. */
export async function measure(): Promise<Ratio[] | { skipped: string }> {
  if (spawnSync('avr-gcc', ['--version']).status !== 0) return { skipped: 'avr-gcc' };
  const work = mkdtempSync(join(tmpdir(), 'segcheck-'));
  try {
    const compilers = { uno: compiler('uno', work), mega: compiler('mega', work) };
    return CASES.map(([name, board, macros]) =>
      compare(name, board, compilers[board](SKETCH, join(work, 'sketch'), [...macros])),
    );
  } finally {
    rmSync(work, { recursive: true });
  }
}

function compare(name: string, board: string, file: string): Ratio {
  const command = [CLI, 'firmware', 'vk1629d', file, '--board', board, '--pins', 'CLK=D7,DIO=D8,STB=D4'];
  // A short run is taken from a long one, so that starting Node does not count.
  const megahertz = (argsFor: (seconds: number) => string[]): number =>
    (CLOCK_MHZ * (LONG_SECONDS - SHORT_SECONDS)) /
    (runNode(argsFor(LONG_SECONDS)).cpuSeconds - runNode(argsFor(SHORT_SECONDS)).cpuSeconds);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    bare: megahertz((seconds) => [BARE, board, file, `${seconds}`]),
    judged: megahertz((seconds) => [...command, '--limit', `${seconds}s`]),
  }));
  // A shared machine's speed drifts, so the median pair counts.
  const { bare = 0, judged = 0 } = rounds.sort((a, b) => a.judged / a.bare - b.judged / b.bare)[ROUNDS >> 1] ?? {};
  const ratio = judged / bare;
  const detail = `${judged.toFixed(1)} MHz against ${bare.toFixed(1)} MHz`;
  return { name: `firmware / bare avr8js: ${name}`, ratio, target: `at least ${TARGET}`, met: ratio >= TARGET, detail };
}
