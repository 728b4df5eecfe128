import { brightness } from '../../../generators/directed/settings.ts';
import { randomStreams } from '../../../generators/random/random-streams.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import type { Message } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { RUN_BUDGET_US } from '../budget.ts';
import type { ChipRun, SuiteOptions } from '../chip-run.ts';
import type { Settled } from '../options.ts';
import { directedPlan } from '../stimulus/directed-plan.ts';
import { originOf, randomStimulus, type Stimulus } from '../stimulus/stimulus.ts';

/** Whatever takes the replies: a comparison, or the recording of a golden sample. */
export interface SuiteListener {
  /** The bench time that it has spent on playing streams again, which the level's budget does not count. */
  readonly spentUs: number;
  readonly hasFailed: boolean;
  /** Hears of each directed stream that the level has no time for. */
  skipped?(group: Message, stream: Stream): void;
}

/** The streams of `check`, in the order that finds a difference between two chips soonest. */
export async function* comparisonSuite(
  run: ChipRun,
  listener: SuiteListener,
  options: Settled<SuiteOptions>,
): AsyncGenerator<Stimulus> {
  const { session, coverage, fingerprint } = run;
  const { target, withheldPoints } = run.runner;
  const { level, seed, bail, seconds } = options;
  const spentUs = (): number => session.spentUs - listener.spentUs;
  const hasBailed = (): boolean => !!bail && listener.hasFailed;
  const fits = (stream: Stream): boolean => spentUs() + session.costUs(stream) <= RUN_BUDGET_US[level];
  const admits = (stream: Stream): boolean => stream.length > 0 && fits(stream) && !hasBailed();

  // The levels come first, as every later look depends on them.
  for (const stream of brightness.streams(target, level)) {
    if (admits(stream)) yield { origin: originOf(brightness), stream };
  }
  // The probes come next, as clones mostly differ where the datasheet is silent.
  const beforeProbesUs = spentUs();
  yield* fingerprint.probes(level, admits, (point) => point);
  fingerprint.decide(() => false);
  const plan = { level, reservedUs: spentUs() - beforeProbesUs, costUs: (stream: Stream) => session.costUs(stream) };
  for (const { group, stream } of directedPlan(target, plan)) {
    if (group === brightness || hasBailed()) continue;
    if (fits(stream)) yield { origin: originOf(group), stream };
    else {
      run.skip(group.title, stream);
      listener.skipped?.(group.title, stream);
    }
  }
  if (!hasBailed()) run.markPlanSent();
  yield* coverage.nearLimits.reruns(admits);
  if (coverage.observations > 0) {
    await target.loadTypedModel();
    const streams = watchedToTheEnd(target, randomStreams(target, seed, withheldPoints));
    yield* randomStimulus({ fits, hasBailed }, streams, seconds);
  }
  if (!hasBailed()) run.markFinished();
}

/** A random stream ends where the model loses track of the chip. A golden sample can still be compared after that. */
function* watchedToTheEnd(target: Target, streams: Iterator<Stream, never>): Generator<Stream, never> {
  for (;;) {
    const stream = streams.next().value;
    const builder = new StreamBuilder(target);
    for (const request of stream) builder.send(request);
    if (builder.state.lost) builder.look().flip(0).look();
    yield builder.requests;
  }
}
