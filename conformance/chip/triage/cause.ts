import type { Examiner } from '../examiner.ts';
import { type Mismatch, overlaps, type Symptom } from '../judge/mismatch.ts';
import { writeIn } from './controls.ts';
import type { Counterexample } from './shrink.ts';

/** One fault of the device, however many streams ran into it. */
export interface Cause {
  readonly rule: string;
  readonly counterexample: Counterexample<Mismatch>;
  /** Seen at least twice. */
  readonly confirmed: boolean;
  readonly foundAtUs: number;
  /** Everywhere that the fixed streams saw it. */
  readonly sites: Set<string>;
}

export function symptomOf({ counterexample }: Cause): Symptom {
  return counterexample.sighting.symptom;
}

/**
 * What the fixed streams find under one rule is one finding, whose signature covers all its sites. A random stream
 * adds a second only if other LEDs fail, and in another way, as a waiver for the first would hide it.
 */
export function isSameFault(examiner: Examiner, known: Cause, found: Cause, isFromFixedStream: boolean): boolean {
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
function neededValues(examiner: Examiner, { counterexample }: Cause): number[] {
  const data = counterexample.minimal
    ? counterexample.stream.flatMap((request) => writeIn(examiner, request)?.data ?? [])
    : [];
  return data.filter((byte) => byte & (byte - 1));
}

function shapeOf({ counterexample }: Cause): string {
  return counterexample.stream
    .map((request) => (request.kind === 'bus' ? request.tokens.length : request.kind))
    .sort()
    .join();
}
