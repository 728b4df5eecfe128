import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { loadCommand } from '../conformance/cli/command.ts';
import { runCli } from '../conformance/cli/run-cli.ts';
import { LotFile } from '../conformance/node/lot/lot-file.ts';
import { lotFileText } from '../reports/lot/lot-file-text.ts';
import type { RunRecord } from '../reports/record/run-record.ts';
import { median, type Ratio } from './benchmark.ts';

const PARTS = 1000;
/** The parts before these pay for compiling the suite's code, which would flatter the ratio. */
const FIRST_COMPARED = 50;
const COMPARED = 50;
const SAVES = 21;
const MOST_RATIO = 1.5;

/** What a part costs late in a lot against early in it: the whole of its turn, and its save alone. */
export async function measure(): Promise<Ratio[]> {
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-bench-'));
  try {
    const path = join(folder, 'lot.json');
    const turns = await turnsMs(path);
    const runs = JSON.parse(readFileSync(path, 'utf8')) as RunRecord[];
    const early = median(turns.slice(FIRST_COMPARED, FIRST_COMPARED + COMPARED));
    return [
      ratioOf(
        `lot: parts ${PARTS - COMPARED + 1} to ${PARTS} / parts 51 to 100`,
        median(turns.slice(-COMPARED)),
        early,
      ),
      ratioOf(`lot: a save after ${PARTS} runs / after 10`, saveMs(path, runs), saveMs(path, runs.slice(0, 10))),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function ratioOf(name: string, lateMs: number, earlyMs: number): Ratio {
  const ratio = lateMs / earlyMs;
  const detail = `${lateMs.toFixed(1)} against ${earlyMs.toFixed(1)} ms of CPU time`;
  return { name, ratio, target: `at most ${MOST_RATIO}`, met: ratio <= MOST_RATIO, detail };
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The time from each prompt to the next, in one session on the emulator. */
async function turnsMs(path: string): Promise<number[]> {
  const prompts: number[] = [];
  const stdout = new Writable({
    write(text: Buffer, _encoding, done) {
      if (text.includes('Sample id')) prompts.push(cpuMs());
      done();
    },
  });
  const stdin = Readable.from(Array.from({ length: PARTS }, (_, at) => `P${at}\n`));
  const terminal = { stdin, stdout, stderr: process.stderr, catchInterrupt: () => new AbortController().signal };
  const code = await runCli(['lot', 'vk1624', '--level', 'quick', '--json', path], terminal, loadCommand);
  if (code !== 0) throw new Error(`the lot exited ${code}`);
  return prompts.slice(1).map((ms, at) => ms - (prompts[at] as number));
}

function saveMs(path: string, runs: readonly RunRecord[]): number {
  writeFileSync(path, lotFileText(runs));
  const file = LotFile.open(path);
  const times = Array.from({ length: SAVES }, () => {
    const startMs = cpuMs();
    file.append(runs[0] as RunRecord);
    return cpuMs() - startMs;
  });
  file.close();
  return median(times);
}
