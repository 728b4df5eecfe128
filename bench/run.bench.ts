import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../conformance/node/package-file.ts';
import { median, type Ratio } from './benchmark.ts';
import { CLI, type NodeRun, runNode } from './node-run.ts';

/** A TM1637 frame of one byte: START, eight bits, an ACK that is read, and STOP. */
const CALLS_A_FRAME = 33;
const FRAMES = 70_000;
const LONGEST_VERDICT_SECONDS = 2;
const MOST_GROWTH = 1.2;

const PYTHON = (frames: number): string => `from machine import Pin
clk, dio = Pin(5, Pin.OPEN_DRAIN, value=1), Pin(4, Pin.OPEN_DRAIN, value=1)
def send(byte):
    dio(0)
    for bit in range(9):
        clk(0)
        dio((byte | 256) >> bit & 1)
        clk(1)
    dio()
    clk(0)
    dio(0)
    clk(1)
    dio(1)
for frame in range(${frames}):
    send(0x80 + frame % 8)
`;

const C = (frames: number): string => `#include <wiringPi.h>
static void set(int pin, int high) { pinMode(pin, high ? INPUT : OUTPUT); }
static void send(int byte) {
  set(4, 0);
  for (int bit = 0; bit < 9; bit++) { set(5, 0); set(4, (byte | 256) >> bit & 1); set(5, 1); }
  digitalRead(4);
  set(5, 0); set(4, 0); set(5, 1); set(4, 1);
}
int main(void) {
  wiringPiSetupGpio();
  for (int frame = 0; frame < ${frames}; frame++) send(0x80 + frame % 8);
  return 0;
}
`;

const LANGUAGES = [
  { name: 'Python', file: 'main.py', source: PYTHON, callsASecond: 100_000 },
  { name: 'C', file: 'main.c', source: C, callsASecond: 500_000 },
];

/** How fast a driver runs from its source, whether memory stays flat, and how long a user waits. */
export async function measure(): Promise<Ratio[] | { skipped: string }> {
  const missing = ['python3', 'cc'].find((tool) => spawnSync(tool, ['--version']).status !== 0);
  if (missing) return { skipped: missing };
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-bench-'));
  try {
    return [...LANGUAGES.flatMap((language) => throughput(language, folder)), wait()];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Both runs are long enough to fill the record's list of frames. Their difference leaves out start-up and compiling. */
function throughput({ name, file, source, callsASecond }: (typeof LANGUAGES)[number], folder: string): Ratio[] {
  const run = (count: number): NodeRun => {
    writeFileSync(join(folder, file), source(count));
    return runNode([CLI, 'run', 'tm1637', join(folder, file), '--pins', 'CLK=5,DIO=4', '--limit', '3600s']);
  };
  const [short, long] = [run(FRAMES), run(4 * FRAMES)];
  const rate = (3 * FRAMES * CALLS_A_FRAME) / (long.wallSeconds - short.wallSeconds);
  const growth = long.peakMegabytes / short.peakMegabytes;
  return [
    {
      name: `${name}: pin calls a second / ${callsASecond}`,
      ratio: rate / callsASecond,
      target: 'at least 1',
      met: rate >= callsASecond,
      detail: `${Math.round(rate)} a second, one in ${CALLS_A_FRAME} of them a read`,
    },
    {
      name: `${name}: peak memory, four times the calls / once`,
      ratio: growth,
      target: `under ${MOST_GROWTH}`,
      met: growth < MOST_GROWTH,
      detail: `${long.peakMegabytes.toFixed(0)} MB against ${short.peakMegabytes.toFixed(0)} MB`,
    },
  ];
}

function wait(): Ratio {
  const example = packageFile('examples', 'native', 'micropython', 'main.py');
  const seconds = (args: string[]): number => median(Array.from({ length: 5 }, () => runNode(args).wallSeconds));
  const [verdict, empty] = [seconds([CLI, 'run', 'tm1637', example]), seconds(['--eval', ''])];
  return {
    name: 'the MicroPython example, pins found / an empty Node process',
    ratio: verdict / empty,
    target: `under ${LONGEST_VERDICT_SECONDS} s`,
    met: verdict < LONGEST_VERDICT_SECONDS,
    detail: `${verdict.toFixed(2)} s against ${empty.toFixed(2)} s`,
  };
}
