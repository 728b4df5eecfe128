import { brightness } from '../../../generators/directed/settings.ts';
import { randomStreams } from '../../../generators/random/random-streams.ts';
import { framewise } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import { say } from '../../../reports/messages/message.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { dutFor } from '../../dut/address.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import { RUN_BUDGET_US, SHRINK_BUDGET_US } from '../budget.ts';
import { ChipRun, type RunOutcome, type SuiteOptions } from '../chip-run.ts';
import { DutSession, whileOpen } from '../dut-session.ts';
import { type Settled, settle } from '../options.ts';
import { chipRecord, deviceSummary } from '../record/chip-record.ts';
import { directedPlan } from '../stimulus/directed-plan.ts';
import { originOf, randomStimulus, type Stimulus } from '../stimulus/stimulus.ts';
import { Comparison } from './comparison.ts';
import { asGolden } from './golden.ts';

export interface CompareOptions extends Omit<SuiteOptions, 'corpus'> {
  /** The golden sample. */
  readonly against: string | Dut;
  /** Compare on this stream alone. */
  readonly stream?: Stream;
}

/** Whether a device is a drop-in replacement for a golden sample, where the datasheet is silent too. */
export async function compareSpec(spec: ChipSpec, options: CompareOptions): Promise<ChipRecord> {
  const settled = settle(options);
  const { signal, against, seed, level, stream } = settled;
  // The golden sample gets another seed, so that two emulators do not power on with the same RAM.
  const dut = dutFor(spec, against, { ...settled, seed: seed + 1 });
  let golden: DutSession | undefined;
  let comparison: Comparison | undefined;
  let outcome: RunOutcome = { run: undefined, error: undefined, startedAt: new Date() };
  const lost = await whileOpen(dut, signal, async () => {
    const session = await asGolden(() => DutSession.open(dut, spec, { signal }));
    golden = session;
    await asGolden(() => session.prepare(settled.trustWiring));
    outcome = await ChipRun.perform(spec, { ...settled, peer: session.device }, (run) => {
      comparison = new Comparison(run, session, SHRINK_BUDGET_US[level]);
      return run.send(stream ? oneStream(run, stream) : comparisonSuite(run, comparison, settled), comparison);
    });
  });
  const error = outcome.error ?? lost;
  const record = chipRecord('compare', spec, settled, { ...outcome, error }, comparison?.findings);
  return { ...record, against: golden ? deviceSummary(golden.device, against) : null };
}

function* oneStream(run: ChipRun, stream: Stream): Generator<Stimulus> {
  const refusal = run.runner.refusal(stream);
  if (refusal) throw new LinkError(say('device.stream-refused-by-both', { refusal }));
  const onReplies = (replies: readonly Reply[]): void => {
    // In a comparison, a look or a read is an observation even where the datasheet says nothing of it.
    const observes = replies.some((reply) => reply.kind === 'look' || (reply.kind === 'bus' && reply.words.length > 0));
    if (observes) run.coverage.observed(0);
  };
  yield { origin: { name: 'the stream', isFixed: true }, stream: framewise(stream), onReplies };
  run.markPlanSent();
}

/** The streams of `check`, in the order that finds a difference between two chips soonest. */
async function* comparisonSuite(
  run: ChipRun,
  comparison: Comparison,
  options: Settled<CompareOptions>,
): AsyncGenerator<Stimulus> {
  const { session, coverage, fingerprint } = run;
  const { target, withheldPoints } = run.runner;
  const { level, seed, bail, seconds } = options;
  const spentUs = (): number => session.spentUs - comparison.spentUs;
  const hasBailed = (): boolean => !!bail && comparison.findings.some(({ severity }) => severity === 'error');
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
    else run.skip(group.title, stream);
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
