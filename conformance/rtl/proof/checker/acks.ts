import { range } from '../../../../generators/patterns.ts';
import type { Chip } from '../../../../model/chip.ts';
import { type Bit, constant, not } from '../logic/aig.ts';
import type { Machine } from '../logic/machine.ts';
import type { Bodies, FrameEvents } from './bodies.ts';
import type { HeadOutcome } from './effects.ts';
import type { Heads } from './heads.ts';

interface FrameParts {
  readonly events: FrameEvents;
  readonly heads: Heads;
  readonly head: HeadOutcome;
  readonly bodies: Bodies;
}

/**
 * Holds when this step shows a wrong ACK slot in the open frame. What is due for a head's first bytes depends on its
 * last, so they are judged together.
 */
export function wrongAck(machine: Machine, chip: Chip, { events, heads, head, bodies }: FrameParts, acked: Bit): Bit {
  const { aig } = machine;
  if (!chip.spec['x-bus'].ack) return constant(false);
  const isPromised = constant(chip.rules.of.ack);
  const isLoosened = head.reaches(({ acks }) => acks);
  const isDue = (place: number): Bit => {
    const ofRegular = heads.completes(({ bytes, regularBytes }) => regularBytes === bytes.length);
    const ofOther = heads.completes(({ bytes, regularBytes }) => regularBytes < bytes.length && place < regularBytes);
    return aig.and(isPromised, aig.or(aig.and(ofRegular, place === 0 ? constant(true) : not(isLoosened)), ofOther));
  };
  const longestHead = Math.max(...chip.forms.map((form) => form.head.length));
  const wrong = range(longestHead).flatMap((place) => {
    const isHere = heads.isAt(({ bytes }) => bytes.length === place);
    const earlier = machine.register();
    earlier.set(aig.and(events.sends, isHere), acked);
    const wasAcked = aig.mux(isHere, acked, earlier.now);
    const isBehind = heads.isAt(({ bytes }) => bytes.length > place);
    return [
      aig.and(aig.or(isHere, isBehind), aig.mux(wasAcked, head.mustRefuse, isDue(place))),
      aig.all(aig.or(events.endsWhole, events.cuts), isBehind, isPromised, not(earlier.now)),
    ];
  });

  const [bodyIsDue, refuses] = [machine.register(), machine.register()];
  bodyIsDue.set(isDue(longestHead));
  refuses.set(head.mustRefuse);
  for (const register of [bodyIsDue, refuses]) register.clear(events.resets);
  const missed = aig.all(bodies.sendsRegular, bodyIsDue.now, not(acked));
  return aig.any(...wrong, missed, aig.all(events.sends, refuses.now, acked));
}
