import type { DriverRecordDraft } from '../../../../reports/record/draft.ts';
import type { PlatformNeed } from '../../../../reports/record/firmware-record.ts';
import type { RunPlan } from '../run-options.ts';
import type { Simulation } from '../simulation.ts';
import { LineFinder } from './line-finder.ts';
import type { OwnDelays } from './own-delays.ts';
import { reviewOwnDelays } from './platform-needs.ts';

/** Adds what only the driver's source can tell: each finding's line, and the limits that its own delays meet. */
export function reviewSource(
  { spec, host }: RunPlan,
  { trail, hostRun }: Simulation,
  record: DriverRecordDraft,
  ownDelays: OwnDelays | undefined,
): { readonly record: DriverRecordDraft; readonly platformNeeds?: readonly PlatformNeed[] } {
  if (!trail || !host.locate) return { record };
  const finder = new LineFinder(trail.calls.linesByStack, host.locate);
  const timed = ownDelays ? reviewOwnDelays(spec, record, ownDelays, hostRun.ownWaits?.keySample, finder) : { record };
  const findings = timed.record.findings.map((finding) => trail.locate(finding, finder));
  return { ...timed, record: { ...timed.record, findings } };
}
