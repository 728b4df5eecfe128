import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { Campaign, type CampaignOptions } from './campaign.ts';
import { type ChipRun, conduct } from './chip-run.ts';
import { type ChipRunOptions, type Settled, settle } from './options.ts';
import { chipRecord } from './record/chip-record.ts';
import type { Mismatch } from './scoreboard/mismatch.ts';
import type { StreamSupply } from './stimulus/stream-supply.ts';
import { type FreshRun, onFreshDevice } from './triage/fresh-device.ts';

/** Runs the suite against one device. A failure or a lost link is in the record; only bad input throws. */
export async function checkSpec(
  spec: ChipSpec,
  options: CampaignOptions = {},
  supply?: StreamSupply,
): Promise<ChipRecord> {
  const settled = settle(options);
  const outcome = await conduct(spec, settled, (inquiry) => new Campaign(inquiry, settled, supply).run());
  if (!outcome.error && outcome.inquiry && canRestart(settled)) await tryOnFreshDevices(spec, settled, outcome.inquiry);
  return chipRecord('check', spec, settled, outcome);
}

/** What a run that stops at its first failure came to. */
export interface FirstFailure {
  /** The bench time spent when the failure showed. Undefined when the device passed. */
  readonly benchSeconds?: number;
  /** The expected points at which the device took another reading. */
  readonly warnings: readonly string[];
}

/**
 * Runs the suite up to its first failure, without shrinking it or making a record. Gives undefined when the run was cut
 * short, or the failure did not come again in `reruns` tries.
 */
export async function firstFailure(
  spec: ChipSpec,
  options: ChipRunOptions & { readonly reruns: number },
  supply?: StreamSupply,
): Promise<FirstFailure | undefined> {
  const settled = settle({ ...options, bail: true, shrink: false });
  let result: FirstFailure | undefined;
  await conduct(spec, settled, async (inquiry) => {
    await new Campaign(inquiry, settled, supply).run();
    const { examiner } = inquiry;
    const [cause] = inquiry.triage.causes;
    const warnings = inquiry.warnings.map(({ point }) => point);
    if (!cause) result = { warnings };
    for (let rerun = 0; cause && !result && rerun < options.reruns; rerun++) {
      const { stream } = cause.counterexample;
      const { mismatches } = examiner.judge(stream, await examiner.bench.play(stream));
      if (mismatches.some(({ closeCall }) => !closeCall)) result = { benchSeconds: cause.foundAtUs / 1e6, warnings };
    }
  });
  return result;
}

/** Only a program can be started afresh. A chip, a socket or a caller's own adapter is the one device that there is. */
function canRestart({ dut = 'emulator', shrink }: CampaignOptions): boolean {
  return shrink !== false && typeof dut === 'string' && /^(emulator|exec|module)(:|$)/.test(dut);
}

async function tryOnFreshDevices(spec: ChipSpec, options: Settled<CampaignOptions>, inquiry: ChipRun): Promise<void> {
  const { examiner, triage } = inquiry;
  const quiet = { ...options, onProgress: undefined, trustWiring: true };
  const run: FreshRun = async (stream) => {
    let seen: readonly Mismatch[] | undefined;
    await conduct(spec, quiet, async ({ examiner: fresh }) => {
      seen = await fresh.mismatchesOf(stream);
      examiner.bench.spentUs += fresh.bench.spentUs;
    });
    return seen;
  };
  for (const [at, cause] of triage.causes.entries()) triage.causes[at] = await onFreshDevice(examiner, cause, run);
}
