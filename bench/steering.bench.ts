import { Bench } from '../conformance/chip/bench.ts';
import { Judge } from '../conformance/chip/judge/judge.ts';
import { LevelLimits } from '../conformance/chip/judge/levels.ts';
import { type Mutant, mutantsOf } from '../conformance/chip/mutate/mutants.ts';
import { randomStreams } from '../conformance/chip/random-streams.ts';
import { DEFAULT_RESOLUTION } from '../conformance/dut/dut.ts';
import { Target } from '../generators/target.ts';
import { type Prediction, StreamModel } from '../model/stream-model.ts';
import { builtinSpec, DEFAULT_CHIPS } from '../spec/builtin.ts';
import type { Stream } from '../spec/bus/stream.ts';
import type { Ratio } from './benchmark.ts';
import { type StreamSource, steeredSteps, steeredStreams } from './steering/steerings.ts';

const SEEDS = [1, 2, 3, 4, 5, 6];
/** About what `standard` leaves to random streams. A fault not found by then counts as taking this long. */
const LIMIT_SECONDS = 60;
/** Steering earns its place in the product by this ratio. */
const CLEAR_WIN = 1.2;

const STEERINGS: Readonly<Record<string, StreamSource>> = {
  'steering each step': steeredSteps,
  'picking the best of four streams': steeredStreams,
};

/** The nth stream of a source, with what it must show. */
type Lesson = (nth: number) => { readonly stream: Stream; readonly prediction: Prediction };

/** Bench seconds to find each fault on random streams alone: plain swarm generation, over each steering. */
export async function measure(): Promise<Ratio[]> {
  const sources = [randomStreams, ...Object.values(STEERINGS)];
  /** By fault, source and seed. */
  const seconds: number[][][] = [];
  for (const chip of DEFAULT_CHIPS) {
    const target = new Target(builtinSpec(chip));
    const lessons = sources.map((source) => SEEDS.map((seed) => remembered(target, source(target, seed))));
    for (const mutant of mutantsOf(target.chip.spec)) {
      const bySource: number[][] = [];
      for (const bySeed of lessons) {
        const times: number[] = [];
        for (const lesson of bySeed) times.push(await secondsToFind(target, mutant, lesson));
        bySource.push(times);
      }
      // One that no run finds would only draw every ratio toward 1.
      if (bySource.flat().some((time) => time < LIMIT_SECONDS)) seconds.push(bySource);
    }
  }
  const meansOf = (source: number): number[] =>
    SEEDS.map((_, seed) => mean(seconds.map((fault) => fault[source]?.[seed] as number)));
  const plain = meansOf(0);
  return Object.keys(STEERINGS).map((name, at) => {
    const steered = meansOf(at + 1);
    const ratio = mean(plain) / mean(steered);
    const bySeed = plain.map((time, seed) => (time / (steered[seed] as number)).toFixed(2));
    return {
      name: `bench time to find a fault: plain swarm over ${name}`,
      ratio,
      target: `below ${CLEAR_WIN}, or the product should steer`,
      met: ratio < CLEAR_WIN,
      detail: `mean ${mean(plain).toFixed(2)} s against ${mean(steered).toFixed(2)} s over ${seconds.length} faults; by seed ${bySeed.join(', ')}`,
    };
  });
}

/** Until a device fails, its answers change nothing that is sent, so every device can be sent the same streams. */
function remembered({ chip }: Target, streams: Iterator<Stream, never>): Lesson {
  const lessons: ReturnType<Lesson>[] = [];
  return (nth) => {
    if (!lessons[nth]) {
      const stream = streams.next().value;
      lessons[nth] = { stream, prediction: StreamModel.predict(chip.spec, stream).prediction };
    }
    return lessons[nth];
  };
}

async function secondsToFind({ chip }: Target, mutant: Mutant, lesson: Lesson): Promise<number> {
  const bench = await Bench.open(mutant.device(1), chip.spec);
  const grounds = { chip, levels: new LevelLimits(chip, DEFAULT_RESOLUTION), excused: [] };
  for (let nth = 0; bench.spentUs < LIMIT_SECONDS * 1e6; nth++) {
    const { stream, prediction } = lesson(nth);
    const startUs = bench.spentUs;
    const { mismatches } = new Judge(stream, prediction, grounds).take(await bench.play(stream));
    const first = mismatches.find(({ closeCall }) => !closeCall);
    if (!first) continue;
    return Math.min(LIMIT_SECONDS, (startUs + bench.costUs(stream.slice(0, first.divergence.request + 1))) / 1e6);
  }
  return LIMIT_SECONDS;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
