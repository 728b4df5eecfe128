import type { Message } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { type Mismatch, overlaps, type Symptom } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { LONGEST_VARIED } from './self-contained.ts';
import type { Counterexample } from './shrink.ts';
import { writeIn } from './writes.ts';

/** What a finding's signature is made of. */
export interface FaultIdentity {
  readonly rule: string;
  readonly counterexample: Counterexample;
  /** Every site at which a fixed stream showed this fault, or a mismatch that could not be told from it. */
  readonly sites: Set<string>;
}

/** One fault of the device, however many streams ran into it. */
export interface Cause extends FaultIdentity {
  /** The end of a sentence that starts "It passes". */
  readonly passes?: Message | undefined;
  /** It has been seen at least twice. */
  readonly confirmed: boolean;
  readonly foundAtUs: number;
  /** The sites that an experiment ties to it. */
  readonly extent: Set<string>;
  /** The streams of the run up to the mismatch that first showed it. */
  readonly leadUp: readonly Stream[];
  /** Its identity before the counterexample was varied. Suite 1 reported this one, so stored waivers name it. */
  readonly initial: FaultIdentity;
}

export function kindOf({ counterexample }: FaultIdentity): Mismatch['divergence']['kind'] {
  return counterexample.mismatch.divergence.kind;
}

export function symptomOf({ counterexample }: FaultIdentity): Symptom {
  return counterexample.mismatch.symptom;
}

/**
 * Failures that shrink to the same rule are one finding, whose signature covers all their sites. The sites of a random
 * stream are not in the signature, so its failure is a second finding if other LEDs fail in a stream of another shape:
 * a waiver for the first would hide it.
 */
export function isSameFault(
  runner: StreamRunner,
  known: FaultIdentity,
  found: FaultIdentity,
  isFromFixedStream: boolean,
): boolean {
  const { rules } = runner.chip;
  const needed = neededValues(runner, known);
  const sharesValue = neededValues(runner, found).some((value) => needed.includes(value));
  if (known.rule !== found.rule)
    return sharesValue && !!(rules.bit(known.rule) & (rules.of.anyValue | rules.of.dataNotCommand));
  const { mismatch } = found.counterexample;
  const isElsewhere = mismatch.divergence.kind === 'lit' && !overlaps(mismatch, known.sites);
  return isFromFixedStream || sharesValue || !isElsewhere || shapeOf(known) === shapeOf(found);
}

/** The data bytes that shrinking could not bring down to one bit, which the fault therefore needs. */
function neededValues(runner: StreamRunner, { counterexample }: FaultIdentity): number[] {
  if (!counterexample.minimal) return [];
  const data = counterexample.stream.flatMap((request) => writeIn(runner, request)?.data ?? []);
  return data.filter((byte) => byte & (byte - 1));
}

function shapeOf({ counterexample: { stream } }: FaultIdentity): string {
  const parts = stream.map((request) => (request.kind === 'bus' ? request.tokens.length : request.kind));
  return stream.length > LONGEST_VARIED ? 'long' : parts.sort().join();
}
