import { framewise } from '../../../generators/reduce/reduce.ts';
import { say } from '../../../reports/messages/message.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { dutFor } from '../../dut/address.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import { FixtureGuard } from '../../fixture/host/guard/fixture-guard.ts';
import { SHRINK_BUDGET_US } from '../budget.ts';
import { ChipRun, type RunOutcome, type SuiteOptions } from '../chip-run.ts';
import { DutSession, whileOpen } from '../dut-session.ts';
import { settle } from '../options.ts';
import { chipRecord, deviceSummary } from '../record/chip-record.ts';
import type { Stimulus } from '../stimulus/stimulus.ts';
import { Comparison } from './comparison.ts';
import { asGolden } from './golden.ts';
import { comparisonSuite } from './suite.ts';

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
  const dut = new FixtureGuard(dutFor(spec, against, { ...settled, seed: seed + 1 }), spec);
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

export function* oneStream(run: ChipRun, stream: Stream): Generator<Stimulus> {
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
