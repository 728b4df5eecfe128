import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { Campaign, type CampaignOptions } from './campaign.ts';
import { conduct } from './inquiry.ts';
import { settle } from './options.ts';
import { chipRecord } from './record/chip-record.ts';
import type { StreamSupply } from './stream-supply.ts';

/** Runs the suite against one device. A failure or a lost link is in the record; only bad input throws. */
export async function checkSpec(
  spec: ChipSpec,
  options: CampaignOptions = {},
  supply?: StreamSupply,
): Promise<ChipRecord> {
  const settled = settle(options);
  const outcome = await conduct(spec, settled, (inquiry) => new Campaign(inquiry, settled, supply).run());
  return chipRecord('check', spec, settled, outcome);
}
