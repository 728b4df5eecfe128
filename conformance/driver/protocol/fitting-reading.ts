import type { Frame, FrameOutcome } from '../../../model/frame.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';

/** A reading of an open point that is not its first. */
export interface OtherReading {
  readonly point: string;
  readonly reading: string;
}

export interface Fitted {
  readonly outcome: FrameOutcome;
  /** Set when the ACKs rule out the first reading of a point. */
  readonly other?: OtherReading;
}

/** Runs a frame through the model under the first reading that its ACKs allow. `undo` restores the state before it. */
export function applyFitting(model: ReferenceModel, frame: Frame, acks: string, undo: () => void): Fitted {
  const outcome = model.frame(frame);
  const mismatches = ackMismatches(outcome, acks);
  const points = model.chip.spec['x-points'];
  const doubted = mismatches === 0 ? [] : outcome.points.filter((id) => points[id]?.readings[0]?.ack !== undefined);
  if (doubted.length === 0) return { outcome };
  const { state } = model;
  const rewind = (): void => {
    undo();
    if (state.journal === undefined) return;
    state.journal.cells.length = 0;
    state.journal.addressed = false;
  };
  for (const point of doubted) {
    for (const reading of points[point]?.readings.slice(1) ?? []) {
      rewind();
      const tried = model.frameAssuming(point, reading, frame);
      if (ackMismatches(tried, acks) < mismatches) return { outcome: tried, other: { point, reading: reading.id } };
    }
  }
  rewind();
  return { outcome: model.frame(frame) };
}

function ackMismatches({ acks: due }: FrameOutcome, seen: string): number {
  return due.filter((isDue, slot) => isDue !== null && seen[slot] === (isDue ? 'N' : 'A')).length;
}
