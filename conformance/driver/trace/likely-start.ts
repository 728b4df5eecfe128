import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { ChipStart } from '../protocol/chip-start.ts';
import type { ProtocolChecker, ProtocolCheckerOptions } from '../protocol-checker.ts';
import { StartUpChecker } from './start-up-checker.ts';
import type { TraceOptions } from './trace-options.ts';

const NO_WAKE_UP = {
  rule: 'sequence.asleep',
  severity: 'note',
  message: say('capture.no-wake-up'),
  advice: say('capture.advice.no-wake-up'),
} as const;
const HIDDEN_WAKE_UP = {
  ...NO_WAKE_UP,
  message: say('capture.hidden-wake-up'),
  advice: say('capture.advice.hidden-wake-up'),
};

/** Plays all the traffic to a new checker, which takes the chip to begin in the state `start`. */
export type Play<Result> = (
  start: ChipStart,
  onFrame?: ProtocolCheckerOptions['onFrame'],
) => Promise<Result & { readonly checker: ProtocolChecker }>;

/** Judges traffic that may have begun at any time, from the state that the options give or that the traffic shows. */
export async function runFromLikelyStart<Result>(
  spec: ChipSpec,
  { powerOnNs, alreadyOn }: TraceOptions,
  play: Play<Result>,
): Promise<Result & { readonly checker: ProtocolChecker; readonly startCaveat?: Message }> {
  if (alreadyOn && powerOnNs === undefined) return play('lit');
  const startUp = new StartUpChecker(spec);
  const start = powerOnNs === undefined ? 'unknown' : 'power-on';
  const first = await play(start, (frame, _, parsed) => startUp.frame(frame, parsed));
  if (first.checker.startIsHidden && startUp.firstUnwokenNs !== undefined) {
    const awake = start === 'unknown' ? first : await play('unknown');
    awake.checker.report(HIDDEN_WAKE_UP, startUp.firstUnwokenNs);
    return awake;
  }
  if (start === 'power-on') return first;
  if (startUp.showsLateWakeUp) return { ...(await play('power-on')), startCaveat: say('capture.just-powered') };
  if (startUp.suspectNs !== undefined) first.checker.report(NO_WAKE_UP, startUp.suspectNs);
  return first;
}
