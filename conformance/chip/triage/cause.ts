import type { Stream } from '../../../spec/bus/stream.ts';
import { type Mismatch, overlaps, type Symptom } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { writeIn } from './controls.ts';
import type { Counterexample } from './shrink.ts';
import { LONGEST_VARIED } from './stand-alone.ts';

/** A failure's rule and counterexample, and the places that its signature covers. */
export interface Naming {
  readonly rule: string;
  readonly counterexample: Counterexample<Mismatch>;
  /** Everywhere that the fixed streams saw it, or saw something that could not be told from it. */
  readonly sites: Set<string>;
}

/** One fault of the device, however many streams ran into it. */
export interface Cause extends Naming {
  /** The end of a sentence that starts "It passes". */
  readonly passes: string | undefined;
  /** Seen at least twice. */
  readonly confirmed: boolean;
  readonly foundAtUs: number;
  /** The sites that an experiment ties to it. */
  readonly extent: Set<string>;
  /** The streams of the campaign up to the one that first showed it, which is cut there. */
  readonly leadUp: readonly Stream[];
  /** How it stood before its counterexample was varied. Suite 1 stopped there, so stored waivers name this. */
  readonly first: Naming;
}

export function symptomOf({ counterexample }: Naming): Symptom {
  return counterexample.sighting.symptom;
}

/**
 * Failures that shrink to the same rule are one finding, whose signature covers all their sites. One from a stream that
 * is not fixed is a second only if other LEDs fail, and in another way, as a waiver for the first would hide it.
 */
export function isSameFault(examiner: StreamRunner, known: Naming, found: Naming, isFromFixedStream: boolean): boolean {
  const { rules } = examiner.chip;
  const needed = neededValues(examiner, known);
  const sharesValue = neededValues(examiner, found).some((value) => needed.includes(value));
  if (known.rule !== found.rule)
    return sharesValue && !!(rules.bit(known.rule) & (rules.of.anyValue | rules.of.dataNotCommand));
  const { sighting } = found.counterexample;
  const isElsewhere = sighting.divergence.kind === 'lit' && !overlaps(sighting, known.sites);
  return isFromFixedStream || sharesValue || !isElsewhere || shapeOf(known) === shapeOf(found);
}

/** Data that shrinking could not bring down to one bit. */
function neededValues(examiner: StreamRunner, { counterexample }: Naming): number[] {
  const data = counterexample.minimal
    ? counterexample.stream.flatMap((request) => writeIn(examiner, request)?.data ?? [])
    : [];
  return data.filter((byte) => byte & (byte - 1));
}

function shapeOf({ counterexample }: Naming): string {
  if (counterexample.stream.length > LONGEST_VARIED) return 'long';
  return counterexample.stream
    .map((request) => (request.kind === 'bus' ? request.tokens.length : request.kind))
    .sort()
    .join();
}
