import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { Campaign, type CampaignOptions } from './campaign.ts';
import { type ChipRun, conduct } from './chip-run.ts';
import { type Settled, settle } from './options.ts';
import { chipRecord } from './record/chip-record.ts';
import type { Mismatch } from './scoreboard/mismatch.ts';
import type { StreamSupply } from './stream-supply.ts';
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
