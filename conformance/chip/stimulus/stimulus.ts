import type { Group, Level } from '../../../generators/directed/group.ts';
import { signsFindings } from '../../../generators/directed/suite.ts';
import { framewise } from '../../../generators/reduce/reduce.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { directedPlan } from './directed-plan.ts';
import type { StreamSupply } from './stream-supply.ts';

/** The budget counts as spent when this many random streams in a row could not be sent. */
const MOST_UNSENT = 12;

/** One stream for the run loop to send. */
export interface Stimulus {
  readonly origin: Origin;
  readonly stream: Stream;
  /** The loop calls this once the stream has been played and triaged. It does not call it for a refused stream. */
  readonly onReplies?: (replies: readonly Reply[]) => void;
}

/** The part of the suite that a stream comes from, and what triage may assume of such streams. */
export interface Origin extends Pick<Group, 'weighsCloseCalls' | 'mapsLeds'> {
  readonly name: string;
  /** Its streams are the same in every run, so what they show may go into a signature. */
  readonly isFixed: boolean;
  /** Its streams mix many stimuli, so a known fault shows in them in many ways. */
  readonly isDense?: boolean;
}

/** A stream, and what the device answered. */
export interface PlayedStream {
  readonly stream: Stream;
  readonly replies: readonly Reply[];
}

export interface SavedStream {
  /** What to call it in messages, such as its file. */
  readonly name: string;
  readonly stream: Stream;
  /** Its failure is accepted under the signature that the suite gives it, so the suite must find that failure first. */
  readonly goesLast?: boolean;
}

/** What a source of stimulus needs from the run. */
export interface StimulusContext {
  readonly runner: StreamRunner;
  /** Whether the level's budget still has room for this stream. */
  fits(stream: Stream): boolean;
  /** Whether `--bail` has ended the run. */
  hasBailed(): boolean;
  skip(group: Message, stream: Stream): void;
  addCaveat(caveat: Message): void;
}

export function* savedStimulus(run: StimulusContext, corpus: readonly SavedStream[]): Generator<Stimulus> {
  for (const { name, stream, goesLast } of corpus) {
    const refusal = run.runner.refusal(stream);
    const origin = { name, isFixed: !goesLast, weighsCloseCalls: true };
    if (refusal) run.addCaveat(say('device.saved-stream-refused', { name, refusal }));
    else if (stream.length > 0 && !run.hasBailed()) yield { origin, stream: framewise(stream) };
  }
}

/** The level's directed streams, less those that do not fit when `reservedUs` of its budget is set aside. */
export function* directedStimulus(
  run: StimulusContext,
  level: Level,
  reservedUs: number,
  supply: StreamSupply,
): Generator<Stimulus> {
  const { session, target } = run.runner;
  const costUs = (stream: Stream): number => session.costUs(stream);
  for (const { group, stream, fits } of directedPlan(target, { level, costUs, reservedUs }, supply)) {
    if (run.hasBailed()) return;
    if (fits) yield { origin: originOf(group), stream };
    else run.skip(group.title, stream);
  }
}

export function originOf(group: Group): Origin {
  const isFixed = signsFindings(group);
  return { ...group, name: group.title.text, isFixed, isDense: !isFixed };
}

/** Random streams until the budget is spent, and then for `seconds` of wall time. */
export function* randomStimulus(
  run: Pick<StimulusContext, 'fits' | 'hasBailed'>,
  streams: Iterator<Stream, never>,
  seconds = 0,
): Generator<Stimulus> {
  const origin = { name: 'random streams', isFixed: false };
  let unsent = 0;
  const onReplies = (): void => {
    unsent = 0;
  };
  while (unsent++ < MOST_UNSENT && !run.hasBailed()) {
    const stream = streams.next().value;
    if (stream.length > 0 && run.fits(stream)) yield { origin, stream, onReplies };
  }
  const endMs = performance.now() + seconds * 1000;
  while (performance.now() < endMs && !run.hasBailed()) yield { origin, stream: streams.next().value };
}
