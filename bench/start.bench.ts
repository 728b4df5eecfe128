import { execFileSync } from 'node:child_process';
import { DEFAULT_CHIPS } from '../spec/builtin.ts';
import { median, type Ratio } from './benchmark.ts';
import { CLI } from './node-run.ts';

const MOST_TIMES_NODE = 3;
const LONGEST_CHECK_SECONDS = 3;

/** How long a user waits: for the list of chips, and for a default check. */
export async function measure(): Promise<Ratio[]> {
  const [empty = 0, chips = 0] = medianSeconds(21, [
    ['--eval', ''],
    [CLI, 'chips'],
  ]);
  const checks = medianSeconds(
    3,
    DEFAULT_CHIPS.map((chip) => [CLI, 'check', chip, '--seed', '1']),
  );
  const slowest = Math.max(...checks);
  return [
    {
      name: 'segcheck chips / an empty Node process',
      ratio: chips / empty,
      target: `at most ${MOST_TIMES_NODE}`,
      met: chips / empty <= MOST_TIMES_NODE,
      detail: `${(chips * 1000).toFixed(0)} ms against ${(empty * 1000).toFixed(0)} ms`,
    },
    {
      name: 'the slowest default check / an empty Node process',
      ratio: slowest / empty,
      target: `under ${LONGEST_CHECK_SECONDS} s`,
      met: slowest < LONGEST_CHECK_SECONDS,
      detail: DEFAULT_CHIPS.map((chip, at) => `${chip} ${checks[at]?.toFixed(2)} s`).join(', '),
    },
  ];
}

/** The commands take turns, so that a busy spell slows them alike. */
function medianSeconds(rounds: number, commands: readonly (readonly string[])[]): number[] {
  const times = Array.from({ length: rounds }, () => commands.map(wallSeconds));
  return commands.map((_, at) => median(times.map((round) => round[at] as number)));
}

function wallSeconds(args: readonly string[]): number {
  const startMs = performance.now();
  execFileSync(process.execPath, args);
  return (performance.now() - startMs) / 1000;
}
