import { packageFile } from '../conformance/node/package-file.ts';
import { DEFAULT_CHIPS } from '../spec/builtin.ts';
import type { Ratio } from './benchmark.ts';
import { runNode } from './node-run.ts';

const LEAST_SHARE = 1 / 12;
const MOST_BYTES_PER_OBSERVATION = 40;

interface Throughput {
  readonly bare: number;
  readonly rate: number;
  readonly bytesPerObservation: number;
}

/** Generation, model, emulator and comparison on the real random streams, against clocking bytes and no more. */
export async function measure(): Promise<Ratio[]> {
  return DEFAULT_CHIPS.map((chip) => {
    const { stdout } = runNode([packageFile('bench', 'check-throughput.mjs'), chip]);
    const { bare, rate, bytesPerObservation } = JSON.parse(stdout) as Throughput;
    const millions = (bytes: number): string => (bytes / 1e6).toFixed(2);
    return {
      name: `check / bare emulator loop: ${chip}`,
      ratio: rate / bare,
      target: `at least ${LEAST_SHARE.toFixed(3)}`,
      met: rate / bare >= LEAST_SHARE && bytesPerObservation <= MOST_BYTES_PER_OBSERVATION,
      detail: `${millions(rate)} against ${millions(bare)} million bus bytes a CPU second; an observation every ${bytesPerObservation.toFixed(1)} bytes`,
    };
  });
}
