import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BusHost } from '../conformance/driver/testing/bus-host.ts';
import {
  samplesOf,
  sigrokMetadata,
  vcdChanges,
  vcdHeader,
  type Waveform,
  zipOf,
} from '../conformance/driver/testing/capture-files.ts';
import { Dice } from '../spec/base/dice.ts';
import { packageFile } from '../spec/base/package-file.ts';
import { loadSpec } from '../spec/load.ts';
import type { Ratio } from './benchmark.ts';

const EDGES = 2_000_000;
const EDGES_IN_A_PIECE = 50_000;
/** A 100 kHz bus sampled at 4 MHz. sigrok reads the VCD downsampled to that, so that idle ticks cost it nothing. */
const SAMPLE_NS = 250;
const PACE = { low: 5000, high: 5000, setup: 2500, lead: 5000, tail: 5000, gap: 20_000 };
const SPEED_TARGET = 15;
const MEMORY_LIMIT_MB = 250;

interface Bus {
  readonly chip: string;
  readonly names: readonly string[];
  readonly decoder: readonly string[];
  /** One refresh of the display, given a source of random bytes. */
  refresh(bytes: (count: number) => number[]): number[][];
}

const BUSES: readonly Bus[] = [
  {
    chip: 'vk1629d',
    names: ['CLK', 'DIO', 'STB'],
    decoder: ['-P', 'spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first', '-A', 'spi=mosi-transfer'],
    refresh: (bytes) => [
      [0x40],
      [0xc0, ...bytes(8).flatMap((byte) => [byte, byte & 0x0f])],
      [0x8a],
      [0x42, ...bytes(4)],
    ],
  },
  {
    chip: 'vk1q60',
    names: ['SCL', 'SDA'],
    decoder: [
      '-P',
      'i2c:scl=SCL:sda=SDA',
      '-A',
      'i2c=start:stop:ack:nack:address-read:address-write:data-read:data-write',
    ],
    refresh: (bytes) => [...[0x68, 0x6a, 0x6c, 0x6e, 0x4f].map((first) => [first, ...bytes(1)]), [0x48, 0x21]],
  },
];

interface Cost {
  readonly seconds: number;
  readonly output: string;
}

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
  const frames = writeCapture(file, bus, kind, EDGES);
  const input = kind === 'vcd' ? ['-I', `vcd:downsample=${SAMPLE_NS}`] : [];
  const peer = cost('sigrok-cli', [...input, '-i', file, ...bus.decoder]);
  if (peer.output.split('\n').length < frames) throw new Error(`sigrok-cli did not decode ${name}`);
  const ours = [0, 1, 2].map(() => traceCost(bus, file, frames).seconds).sort((a, b) => a - b)[1] as number;
  const long = traceCost(bus, file, writeCapture(file, bus, kind, 10 * EDGES), '--json', join(folder, 'record.json'));
  return [
    {
      name: `${name}: times faster than sigrok-cli`,
      ratio: peer.seconds / ours,
      target: `at least ${SPEED_TARGET}`,
      met: peer.seconds / ours >= SPEED_TARGET,
      detail: `${ours.toFixed(2)} s against ${peer.seconds.toFixed(1)} s of CPU, for 2 million edges`,
    },
    {
      name: `${name}: time at ten times the size`,
      ratio: long.seconds / ours,
      target: 'at most 11',
      met: long.seconds / ours <= 11,
      detail: `${long.seconds.toFixed(2)} s against ${ours.toFixed(2)} s of CPU`,
    },
    {
      name: `${name}: share of ${MEMORY_LIMIT_MB} MB at ten times the size`,
      ratio: long.peakMb / MEMORY_LIMIT_MB,
      target: 'under 1',
      met: long.peakMb < MEMORY_LIMIT_MB,
      detail: `${long.peakMb.toFixed(0)} MB at the peak, with the record written`,
    },
  ];
}

/** The whole command, with Node's start. */
function traceCost({ chip }: Bus, file: string, frames: number, ...options: string[]): Cost & { peakMb: number } {
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';
  const main = packageFile('dist', 'conformance', 'cli', 'main.js');
  const run = cost(process.execPath, ['--import', reportPeak, main, 'trace', chip, file, ...options]);
  if (!run.output.includes(`${frames} frames`) || !run.output.includes('\nPASS')) throw new Error(run.output);
  return { ...run, peakMb: (Number(/^peak (\d+)/m.exec(run.output)?.[1]) * 1024) / 1e6 };
}

/** The CPU time of a program, user and system, as the shell's `times` gives it. */
function cost(program: string, args: readonly string[]): Cost {
  const { stdout } = spawnSync('sh', ['-c', '"$0" "$@"; times', program, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const children = stdout.trimEnd().split('\n').at(-1) ?? '';
  const times = [...children.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return { seconds: times.reduce((total, time) => total + time, 0), output: stdout };
}

/** Writes a piece at a time, and gives the number of frames. */
function writeCapture(file: string, bus: Bus, kind: 'vcd' | 'sr', edges: number): number {
  const dice = new Dice(1);
  const host = new BusHost(loadSpec(bus.chip)['x-bus'], PACE);
  let frames = 0;
  function* pieces(): Generator<Waveform> {
    for (let made = 0; made < edges; made += EDGES_IN_A_PIECE) {
      while (host.edges.length < EDGES_IN_A_PIECE) {
        for (const bytes of bus.refresh((count) => Array.from({ length: count }, () => dice.below(256)))) {
          for (const token of ['[', ...bytes, ']'] as const) host.token(token);
          frames++;
        }
      }
      yield host;
      host.edges.splice(0, host.edges.length, [host.timeNs, host.edges.at(-1)?.[1] ?? 0]);
      host.wait(PACE.gap);
    }
  }
  function* members(): Generator<[string, string | Buffer]> {
    yield* Object.entries({ version: '2', metadata: sigrokMetadata(bus.names, `${1e9 / SAMPLE_NS} Hz`) });
    let chunk = 0;
    for (const piece of pieces()) yield [`logic-1-${++chunk}`, samplesOf(piece, SAMPLE_NS)];
  }
  writeFileSync(file, kind === 'sr' ? zipOf(members()) : vcdHeader(bus.names));
  if (kind === 'sr') return frames;
  for (const piece of pieces()) appendFileSync(file, vcdChanges(piece.edges, bus.names.length));
  appendFileSync(file, `#${host.timeNs}\n`);
  return frames;
}
