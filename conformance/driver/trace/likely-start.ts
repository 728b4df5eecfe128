import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { ChipStart } from '../protocol/chip-start.ts';
import type { FrameCheckerOptions, ProtocolChecker } from '../protocol-checker.ts';
import { StartUpChecker } from './start-up-checker.ts';
import type { TraceOptions } from './trace-options.ts';

const NO_WAKE_UP = {
  rule: 'sequence.asleep',
  severity: 'note',
  message: say('capture.no-wake-up').text,
  advice: say('capture.no-wake-up-advice').text,
} as const;
const HIDDEN_WAKE_UP = {
  ...NO_WAKE_UP,
  message: say('capture.hidden-wake-up').text,
  advice: say('capture.hidden-wake-up-advice').text,
};

/**
 * Judges traffic that may have begun at any time, from the state that the options give or that the traffic shows.
 * `run` plays all of it to a new checker, and may be called twice.
 */
export async function runFromLikelyStart<Run extends { readonly checker: ProtocolChecker }>(
  spec: ChipSpec,
  { powerOnNs, alreadyOn }: TraceOptions,
  run: (start: ChipStart, onFrame?: FrameCheckerOptions['onFrame']) => Promise<Run>,
): Promise<Run & { readonly startCaveat?: Message }> {
  if (alreadyOn && powerOnNs === undefined) return run('lit');
  const startUp = new StartUpChecker(spec);
  const start = powerOnNs === undefined ? 'unknown' : 'power-on';
  const first = await run(start, (frame, _, reading) => startUp.frame(frame, reading));
  if (first.checker.startIsHidden && startUp.firstUnwokenNs !== undefined) {
    const awake = start === 'unknown' ? first : await run('unknown');
    awake.checker.report(HIDDEN_WAKE_UP, startUp.firstUnwokenNs);
    return awake;
  }
  if (start === 'power-on') return first;
  if (startUp.showsLateWakeUp) return { ...(await run('power-on')), startCaveat: say('capture.just-powered') };
  if (startUp.suspectNs !== undefined) first.checker.report(NO_WAKE_UP, startUp.suspectNs);
  return first;
}
