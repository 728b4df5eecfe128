import type { Assumptions, PointEvent } from '../../../model/points.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import { type Message, quote, say } from '../../../reports/messages/message.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Point, Reading } from '../../../spec/chip-spec.ts';
import type { Sitting } from '../sitting.ts';

export const OTHER = 'other';

/** One reading for each of some points, and what the chip would then do. */
export interface Hypothesis {
  readonly readings: Assumptions;
  readonly prediction: Prediction;
}

export function pointOf({ chip }: Sitting, id: string): Point {
  return chip.spec['x-points'][id] as Point;
}

/** The points that may be probed and have no outcome yet, the expected ones first and the risky ones last. */
export function undecided(sitting: Sitting): string[] {
  const rank = (id: string): number => (pointOf(sitting, id).risky ? 2 : Number(pointOf(sitting, id).grade === 'open'));
  return Object.keys(sitting.chip.spec['x-points'])
    .filter((id) => !sitting.results.points.has(id))
    .sort((one, other) => rank(one) - rank(other));
}

/** The readings that predict something, and have not been ruled out. */
export function readingsOf(sitting: Sitting, point: string): Reading[] {
  const left = sitting.results.narrowed.get(point);
  return pointOf(sitting, point).readings.filter(({ id, does }) => does !== 'lose' && (left?.includes(id) ?? true));
}

/** The readings found so far, with these on top. */
export function assuming(sitting: Sitting, readings: Iterable<readonly [string, Reading]> = []): Assumptions {
  const found = [...sitting.results.points].flatMap(([id, { reading }]) =>
    readingsOf(sitting, id).flatMap((each) => (each.id === reading ? [[id, each] as const] : [])),
  );
  return new Map([...found, ...readings]);
}

/** Every combination of these points' readings, the usual one first. */
export function hypothesesOf(sitting: Sitting, points: readonly string[], stream: Stream): Hypothesis[] {
  const combinations = points.reduce<[string, Reading][][]>(
    (all, id) =>
      all.flatMap((some) => readingsOf(sitting, id).map((reading): [string, Reading][] => [...some, [id, reading]])),
    [[]],
  );
  return combinations.map((each) => ({
    readings: new Map(each),
    prediction: sitting.predict(stream, assuming(sitting, each)),
  }));
}

/** Whether the stream meets no point that is withheld, whichever readings the chip takes. */
export function isSafe(sitting: Sitting, points: readonly string[], stream: Stream): boolean {
  const met = hypothesesOf(sitting, points, stream).flatMap(({ prediction }) => [...prediction.points]);
  return !met.some((id) => sitting.withheld.has(id));
}

/** Narrows each point to the readings of the hypotheses that fit, and settles it when one is left. */
export function settleAgreed(sitting: Sitting, points: readonly string[], fitting: readonly Hypothesis[]): void {
  const { results } = sitting;
  for (const id of fitting.length > 0 ? points : []) {
    const left = [...new Set(fitting.flatMap(({ readings }) => readings.get(id)?.id ?? []))];
    if (left.length < readingsOf(sitting, id).length) results.narrowed.set(id, left);
    if (left.length === 1) results.points.set(id, { reading: left[0] as string });
  }
}

/** Of hypotheses that fit, those that leave fewest ACKs open: one that says nothing fits anything. */
export function mostDefinite(fitting: readonly Hypothesis[]): Hypothesis[] {
  const known = ({ prediction }: Hypothesis): number => prediction.words.filter(({ mask }) => mask !== 0).length;
  const most = Math.max(...fitting.map(known));
  return fitting.filter((each) => known(each) === most);
}

/** Settles what the ACKs and key bytes show of these points. False when no readings fit. */
export function weighPoints(
  sitting: Sitting,
  points: readonly string[],
  stream: Stream,
  replies: readonly Reply[],
): boolean {
  const fitting = hypothesesOf(sitting, points, stream).filter(
    ({ prediction }) => sitting.score(stream, replies, prediction).length === 0,
  );
  settleAgreed(sitting, points, fitting);
  return fitting.length > 0;
}

/** Does the same for each point that the stream meets by one of these events. */
export function weighReplies(
  sitting: Sitting,
  stream: Stream,
  replies: readonly Reply[],
  events: readonly PointEvent[],
): void {
  const wordsOf = (assume: Assumptions): string => JSON.stringify(sitting.predict(stream, assume).words);
  for (const id of undecided(sitting)) {
    const isMet = sitting.chip.triggers.some((each) => each.id === id && events.includes(each.trigger.on));
    const usual = [id, pointOf(sitting, id).readings[0] as Reading] as const;
    if (isMet && wordsOf(assuming(sitting)) !== wordsOf(assuming(sitting, [usual])))
      weighPoints(sitting, [id], stream, replies);
  }
}

/** Records that a point, tried alone, fitted none of the readings that predict something. */
export function settleMisfit(sitting: Sitting, id: string, stream: Stream, seen: Message): void {
  const { results } = sitting;
  const point = pointOf(sitting, id);
  if (results.hasFailed) {
    results.points.set(id, {
      reading: null,
      reason: say('device.not-determined', { why: say('device.hidden-by-a-failure') }),
    });
    return;
  }
  results.points.set(id, { reading: point.readings.find(({ does }) => does === 'lose')?.id ?? OTHER });
  const message = say('by-eye.not-as-expected', { statement: quote(point), seen });
  if (point.grade === 'expected') results.report(id, 'warning', { topic: id, message, stream });
}
