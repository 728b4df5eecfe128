import { framewise } from '../../generators/reduce/reduce.ts';
import { say } from '../../reports/messages/message.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { LinkError } from '../dut/dut.ts';
import { ChipRun } from './chip-run.ts';
import { retryOnFreshDevices } from './fresh-devices.ts';
import { type ChipRunOptions, settle } from './options.ts';
import { weighExpectation } from './points/evidence.ts';
import { chipRecord } from './record/chip-record.ts';
import type { PlayedStream } from './stimulus/stimulus.ts';

/** A replay may spend this much bench time on measuring again the levels that lie near a limit. */
const MEASURING_US = 15_000_000;

export interface ReplayOptions extends ChipRunOptions {
  /** Run it up to this many times, for a fault that comes and goes. Default: 1. */
  readonly repeat?: number;
}

/** Runs one stream against a device, and judges it as `check` would. */
export async function replaySpec(spec: ChipSpec, stream: Stream, options: ReplayOptions = {}): Promise<ChipRecord> {
  const settled = settle(options);
  const outcome = await ChipRun.perform(spec, settled, (run) => replay(run, framewise(stream), options.repeat ?? 1));
  if (!outcome.error && outcome.run && options.restart && options.shrink !== false)
    await retryOnFreshDevices(spec, settled, outcome.run);
  return chipRecord('replay', spec, settled, outcome);
}

async function replay(run: ChipRun, stream: Stream, repeat: number): Promise<void> {
  const { runner, session, coverage, triage } = run;
  const refusal = runner.refusal(stream);
  if (refusal) throw new LinkError(say('device.stream-refused', { refusal }));
  const origin = { name: 'replay', isFixed: true, weighsCloseCalls: true };
  const hasPassed = (): boolean => triage.causes.length === 0 && !run.pins.hasFailed;
  let first: PlayedStream | undefined;
  const onReplies = (replies: readonly Reply[]): void => {
    first ??= { stream, replies };
  };
  for (let nth = 0; nth < repeat && hasPassed(); nth++) await run.send([{ origin, stream, onReplies }], triage);
  run.markPlanSent();

  const deadline = session.deadlineIn(MEASURING_US);
  const reruns = coverage.nearLimits.reruns((rerun) => hasPassed() && deadline.allows(rerun));
  await run.send(reruns, undefined);
  if (first && hasPassed()) await weighExpectations(run, first);
  run.markFinished();
}

/** Warns of each expected point at which the stream shows another reading. */
async function weighExpectations(run: ChipRun, played: PlayedStream): Promise<void> {
  const { runner, fingerprint, coverage } = run;
  for (const [point, { grade }] of Object.entries(runner.chip.spec['x-points'])) {
    if (grade !== 'expected' || !weighExpectation(runner, played, point).isRelevant) continue;
    // The stream has observed something, even if it is nothing that a rule requires.
    if (coverage.observations === 0) coverage.observed(0);
    fingerprint.note(point, played, !(await run.warnOf(point, [played])));
  }
}
