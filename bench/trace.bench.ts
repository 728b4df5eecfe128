import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, type Ratio } from './benchmark.ts';
import { CLI, runNode } from './node-run.ts';
import { BUSES, type Bus, SAMPLE_NS, writeCapture } from './trace/captures.ts';

const EDGES = 2_000_000;
const SPEED_TARGET = 15;
const MEMORY_LIMIT_MB = 250;
/** The machine's speed drifts, so the two sides take turns. */
const TURNS = 5;
const RUNS_IN_A_TURN = 5;

export async function measure(): Promise<Ratio[] | { skipped: string }> {
  if (spawnSync('sigrok-cli', ['--version']).error) return { skipped: 'sigrok-cli' };
  if (spawnSync('sh', ['-c', 'times']).error) return { skipped: 'sh' };
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-bench-'));
  try {
    return BUSES.flatMap((bus) => (['vcd', 'sr'] as const).flatMap((kind) => compare(bus, kind, folder)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function compare(bus: Bus, kind: 'vcd' | 'sr', folder: string): Ratio[] {
  const file = join(folder, `capture.${kind}`);
  const name = `trace ${bus.chip}, ${kind === 'vcd' ? 'VCD' : '.sr'}`;
  const plain = [CLI, 'trace', bus.chip, file];
  const recording = [...plain, '--json', join(folder, 'record.json')];
  const input = kind === 'vcd' ? ['-I', `vcd:downsample=${SAMPLE_NS}`] : [];

  const frames = writeCapture(file, bus, kind, EDGES);
  const turns = Array.from({ length: TURNS }, () => {
    const peer = cost(['sigrok-cli', ...input, '-i', file, ...bus.decoder], 1);
    if (peer.output.split('\n').length < frames) throw new Error(`sigrok-cli did not decode ${name}`);
    return { peer: peer.seconds, plain: traceSeconds(plain, frames), recording: traceSeconds(recording, frames) };
  });
  const usual = (side: keyof (typeof turns)[0]): number => median(turns.map((turn) => turn[side]));
  const gain = (side: 'plain' | 'recording'): number => median(turns.map((turn) => turn.peer / turn[side]));
  const longSeconds = traceSeconds(recording, writeCapture(file, bus, kind, 10 * EDGES));
  const growth = longSeconds / usual('recording');
  const { peakMegabytes } = runNode(recording);
  return [
    {
      name: `${name}: times faster than sigrok-cli`,
      ratio: gain('plain'),
      target: `at least ${SPEED_TARGET}`,
      met: gain('plain') >= SPEED_TARGET,
      detail:
        `${usual('plain').toFixed(2)} s against ${usual('peer').toFixed(1)} s of CPU; ` +
        `${gain('recording').toPrecision(3)} times with --json`,
    },
    {
      name: `${name}: time at ten times the size`,
      ratio: growth,
      target: 'at most 11',
      met: growth <= 11,
      detail: `${longSeconds.toFixed(2)} s against ${usual('recording').toFixed(2)} s of CPU, with --json`,
    },
    {
      name: `${name}: share of ${MEMORY_LIMIT_MB} MB at ten times the size`,
      ratio: peakMegabytes / MEMORY_LIMIT_MB,
      target: 'under 1',
      met: peakMegabytes < MEMORY_LIMIT_MB,
      detail: `${peakMegabytes.toFixed(0)} MB at the peak, with --json`,
    },
  ];
}

/** The whole command, with Node's start. */
function traceSeconds(args: readonly string[], frames: number): number {
  const { seconds, output } = cost([process.execPath, ...args], RUNS_IN_A_TURN);
  const passes = output.split(`\n${frames} frames`).filter((run) => run.includes('\nPASS'));
  if (passes.length !== RUNS_IN_A_TURN) throw new Error(output);
  return seconds;
}

/** The mean CPU time of a command, user and system, as the shell's `times` gives it. */
function cost(command: readonly string[], runs: number): { seconds: number; output: string } {
  const { stdout } = spawnSync('sh', ['-c', `${'"$0" "$@"; '.repeat(runs)}times`, ...command], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const children = stdout.trimEnd().split('\n').at(-1) ?? '';
  const times = [...children.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return { seconds: times.reduce((total, time) => total + time, 0) / runs, output: stdout };
}
