import { framewise } from '../../generators/reduce/reduce.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { LinkError } from '../dut/dut.ts';
import { SHRINK_BUDGET_US } from './budget.ts';
import { type ChipRun, conduct } from './chip-run.ts';
import { type ChipRunOptions, type Settled, settle } from './options.ts';
import { type Run, weighExpectation } from './points/departure.ts';
import { shrinkDeparture } from './points/warnings.ts';
import { chipRecord } from './record/chip-record.ts';

/** For measuring again the levels that lie near a limit. */
const MEASURING_US = 15_000_000;

export interface ReplayOptions extends ChipRunOptions {
  /** Run it up to this many times, for a fault that comes and goes. Default: 1. */
  readonly repeat?: number;
}

/** Runs one stream against a device, and judges it as `check` would. */
export async function replaySpec(spec: ChipSpec, stream: Stream, options: ReplayOptions = {}): Promise<ChipRecord> {
  const settled = settle(options);
  const outcome = await conduct(spec, settled, (inquiry) => replay(inquiry, framewise(stream), settled));
  return chipRecord('replay', spec, settled, outcome);
}

async function replay(inquiry: ChipRun, stream: Stream, options: Settled<ReplayOptions>): Promise<void> {
  const { examiner, tally, triage } = inquiry;
  const origin = { name: 'replay', fixed: true, weighsCloseCalls: true };
  const runs: Run[] = [];
  inquiry.phase = origin.name;
  for (let run = 0; run < (options.repeat ?? 1) && triage.causes.length === 0; run++) {
    const examined = await examiner.examine(stream, tally);
    if (!examined) throw new LinkError(`this device cannot run the stream: ${examiner.refusal(stream)}`);
    if (run === 0) runs.push({ stream, replies: examined.replies });
    await triage.consider(origin, stream, examined.mismatches, options.bail ?? false);
  }
  inquiry.hasRunPlan = true;
  const deadlineUs = examiner.bench.spentUs + MEASURING_US;
  await inquiry.nearLimits.measureAgain(
    (rerun) => triage.causes.length === 0 && examiner.bench.spentUs + examiner.bench.costUs(rerun) <= deadlineUs,
    (rerun) => examiner.examine(rerun, tally),
  );
  if (triage.causes.length === 0)
    await weighExpectations(inquiry, runs, options.shrink === false ? 0 : SHRINK_BUDGET_US[options.level]);
  inquiry.finished = true;
}

async function weighExpectations(inquiry: ChipRun, runs: readonly Run[], budgetUs: number): Promise<void> {
  const { examiner, fingerprint, tally, warnings } = inquiry;
  for (const [point, { grade }] of Object.entries(examiner.chip.spec['x-points'])) {
    const bearing = grade === 'expected' ? runs.filter((run) => weighExpectation(examiner, run, point).bearsOnIt) : [];
    if (bearing.length === 0) continue;
    // The stream may have shown nothing that is required.
    if (tally.observations === 0) tally.observed(0);
    const warning = await shrinkDeparture(examiner, point, bearing, budgetUs);
    if (warning) warnings.push(warning);
    fingerprint.note(point, bearing, warning === undefined);
  }
}
