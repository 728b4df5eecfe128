import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { ChipStart } from '../protocol/chip-start.ts';
import type { FrameCheckerOptions, ProtocolChecker } from '../protocol-checker.ts';
import { StartUpWatch } from './start-up-watch.ts';
import type { TraceOptions } from './trace-options.ts';

const LATE_WAKE_UP = 'The capture holds a whole initialisation, so the chip is taken to have just been powered.';
const MAYBE_ASLEEP = {
  rule: 'sequence.asleep',
  severity: 'note',
  message: 'The capture does not show the chip being woken before this frame, so it is taken to be awake already',
  advice: 'If the chip had just been powered, this is a fault: give --power-on 0 to judge it so.',
} as const;
const HIDDEN_WAKE_UP = {
  rule: 'sequence.asleep',
  severity: 'note',
  message: 'Unknown levels before the first frame may hide a wake-up, so the chip is taken to be awake already',
  advice: 'Dump the lines from power-on, and give them a reset value.',
} as const;

/**
 * Judges traffic that may have begun at any time, from the state that the options give or that the traffic shows.
 * `run` plays all of it to a new judge, and may be called twice.
 */
export async function runFromLikelyStart<Run extends { readonly judge: ProtocolChecker }>(
  spec: ChipSpec,
  { powerOnNs, alreadyOn }: TraceOptions,
  run: (start: ChipStart, onFrame?: FrameCheckerOptions['onFrame']) => Promise<Run>,
): Promise<Run & { readonly startCaveat?: string }> {
  if (alreadyOn && powerOnNs === undefined) return run('lit');
  const watch = new StartUpWatch(spec);
  const start = powerOnNs === undefined ? 'unknown' : 'power-on';
  const first = await run(start, (frame, _, reading) => watch.frame(frame, reading));
  if (first.judge.startIsHidden && watch.firstUnwokenNs !== undefined) {
    const awake = start === 'unknown' ? first : await run('unknown');
    awake.judge.report(HIDDEN_WAKE_UP, watch.firstUnwokenNs);
    return awake;
  }
  if (start === 'power-on') return first;
  if (watch.showsLateWakeUp) return { ...(await run('power-on')), startCaveat: LATE_WAKE_UP };
  if (watch.suspectNs !== undefined) first.judge.report(MAYBE_ASLEEP, watch.suspectNs);
  return first;
}
