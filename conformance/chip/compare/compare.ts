import { brightness } from '../../../generators/directed/settings.ts';
import { flipped } from '../../../generators/patterns.ts';
import { framewise } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { dutFor } from '../../dut/address.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import { RUN_BUDGET_US, SHRINK_BUDGET_US } from '../budget.ts';
import { type ChipRun, conduct, type RunOutcome, whileOpen } from '../chip-run.ts';
import { DutSession } from '../dut-session.ts';
import { type ChipRunOptions, type Settled, settle } from '../options.ts';
import type { Run } from '../points/departure.ts';
import { chipRecord, deviceSummary } from '../record/chip-record.ts';
import { directedPlan } from '../stimulus/directed-plan.ts';
import { randomStreams, sendWhileTheyFit } from '../stimulus/random-streams.ts';
import { Comparison } from './comparison.ts';
import { asGolden, Golden } from './golden.ts';

export interface CompareOptions extends ChipRunOptions {
  /** The golden sample. */
  readonly against: string | Dut;
  /** Compare on this stream alone. */
  readonly stream?: Stream;
  /** Go on with random streams for this much wall time after the level's own. */
  readonly seconds?: number;
}

/** Whether a device is a drop-in replacement for a golden sample, where the datasheet is silent too. */
export async function compareSpec(spec: ChipSpec, options: CompareOptions): Promise<ChipRecord> {
  const settled = settle(options);
  const { signal, against, seed, level } = settled;
  // Two emulators must not share their power-on RAM.
  const dut = dutFor(spec, against, { ...settled, seed: seed + 1 });
  const found: { bench?: DutSession; comparison?: Comparison; outcome: RunOutcome } = {
    outcome: { inquiry: undefined, error: undefined, startedAt: new Date() },
  };
  const lost = await whileOpen([dut], signal, async () => {
    const bench = await asGolden(() => DutSession.open(dut, spec, { signal }));
    found.bench = bench;
    await asGolden(() => bench.prepare(spec, settled.trustWiring));
    found.outcome = await conduct(spec, { ...settled, peer: bench.device }, (inquiry) => {
      found.comparison = new Comparison(inquiry, new Golden(bench), SHRINK_BUDGET_US[level]);
      return sendAll(inquiry, found.comparison, settled);
    });
  });
  const outcome = { ...found.outcome, error: found.outcome.error ?? lost };
  const record = chipRecord('compare', spec, settled, outcome, found.comparison?.findings);
  return { ...record, against: found.bench ? deviceSummary(found.bench.device, against) : null };
}

async function sendAll(inquiry: ChipRun, comparison: Comparison, options: Settled<CompareOptions>): Promise<void> {
  const { examiner, fingerprint } = inquiry;
  const { target, bench } = examiner;
  const { level, seed, bail, seconds = 0 } = options;
  if (options.stream) {
    const refusal = examiner.refusal(options.stream);
    if (refusal) throw new LinkError(`these devices cannot run the stream: ${refusal}`);
    const run = await comparison.send('the stream', framewise(options.stream));
    // A look or a read counts here even where the datasheet says nothing of it.
    if (run?.replies.some((reply) => reply.kind === 'look' || (reply.kind === 'bus' && reply.words.length > 0))) {
      inquiry.tally.observed(0);
    }
    inquiry.hasRunPlan = true;
    return;
  }
  const hasBailed = (): boolean => !!bail && comparison.findings.some(({ severity }) => severity === 'error');
  const fits = (stream: Stream): boolean =>
    bench.spentUs - comparison.spentUs + bench.costUs(stream) <= RUN_BUDGET_US[level];
  const send = async (origin: string, stream: Stream): Promise<Run | undefined> =>
    hasBailed() || stream.length === 0 || !fits(stream) ? undefined : comparison.send(origin, stream);

  // Every later look depends on the levels. After them, clones differ first where the datasheet is silent.
  for (const stream of brightness.streams(target, level)) await send(brightness.name, stream);
  const beforeProbesUs = bench.spentUs - comparison.spentUs;
  await fingerprint.probe(level, (stream, point) => send(point, stream));
  fingerprint.decide(() => false);
  const reservedUs = bench.spentUs - comparison.spentUs - beforeProbesUs;
  for (const { group, stream } of directedPlan(target, { level, reservedUs, costUs: (each) => bench.costUs(each) })) {
    if (group === brightness || hasBailed()) continue;
    if (fits(stream)) await send(group.name, stream);
    else inquiry.skip(group.name, stream, level);
  }
  inquiry.hasRunPlan = !hasBailed();
  await inquiry.nearLimits.measureAgain(fits, (stream) => send('levels near a limit', stream));
  if (inquiry.tally.observations > 0) {
    const streams = randomStreams(target, seed, examiner.spared);
    const next = (): Stream => watchedToTheEnd(target, streams.next().value);
    await sendWhileTheyFit(next, {
      fits,
      hasBailed,
      seconds,
      send: (stream) => comparison.send('random streams', stream),
    });
  }
  inquiry.finished = !hasBailed();
}

/** The model stops at a stimulus that reaches everything, but a golden sample still has answers after it. */
function watchedToTheEnd(target: Target, stream: Stream): Stream {
  const builder = new StreamBuilder(target);
  for (const request of stream) builder.send(request);
  return builder.state.lost
    ? builder
        .look()
        .write(0, [flipped(builder, 0)])
        .look().requests
    : stream;
}
