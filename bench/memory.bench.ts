import { DEFAULT_CHIPS } from '../spec/builtin.ts';
import type { Ratio } from './benchmark.ts';
import { CLI, runNode } from './node-run.ts';

const SHORT_SECONDS = 3;
const MOST_GROWTH = 1.2;

/** Peak memory of a `--time` run, against that of one a tenth as long. */
export async function measure(): Promise<Ratio[]> {
  return DEFAULT_CHIPS.map((chip) => {
    const peakAfter = (seconds: number): number =>
      runNode([CLI, 'check', chip, '--seed', '1', '--time', `${seconds}`]).peakMegabytes;
    const [short, long] = [peakAfter(SHORT_SECONDS), peakAfter(10 * SHORT_SECONDS)];
    return {
      name: `peak memory, --time ${10 * SHORT_SECONDS} / --time ${SHORT_SECONDS}: ${chip}`,
      ratio: long / short,
      target: `under ${MOST_GROWTH}`,
      met: long / short < MOST_GROWTH,
      detail: `${long.toFixed(0)} MB against ${short.toFixed(0)} MB`,
    };
  });
}
