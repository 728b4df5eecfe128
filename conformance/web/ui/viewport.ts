import type { Recording } from '../jobs/recording.ts';

/** The part of a recording that is drawn, and the moment whose picture is shown. */
export interface Viewport {
  readonly from: number;
  readonly to: number;
  readonly cursor: number;
}

/** The index of the last item at or before `position`, or -1. */
export function lastAtOrBefore(count: number, positionOf: (index: number) => number, position: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positionOf(middle) <= position) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The frame that has begun last. */
export function frameAt({ frames }: Recording, position: number): number {
  return lastAtOrBefore(frames.length, (at) => frames[at]?.start ?? 0, position);
}

export function whole({ start, end }: Recording, cursor = end): Viewport {
  return { from: start, to: end, cursor };
}

/** Keeps the window inside the recording, and no narrower than a few nanoseconds or one frame. */
function windowOf({ start, end, lines }: Recording, from: number, width: number, cursor: number): Viewport {
  const kept = Math.min(end - start, Math.max(width, lines.length > 0 ? 10 : 1));
  const left = Math.max(start, Math.min(from, end - kept));
  return { from: left, to: left + kept, cursor: Math.max(start, Math.min(cursor, end)) };
}

/** `anchor` stays where it is on the screen. */
export function zoomed(
  recording: Recording,
  { from, to, cursor }: Viewport,
  factor: number,
  anchor = cursor,
): Viewport {
  return windowOf(recording, anchor - (anchor - from) / factor, (to - from) / factor, cursor);
}

export function panned(recording: Recording, { from, to, cursor }: Viewport, share: number): Viewport {
  return windowOf(recording, from + share * (to - from), to - from, cursor);
}

/** The window follows a cursor that leaves it. */
export function movedTo(recording: Recording, { from, to }: Viewport, cursor: number): Viewport {
  return windowOf(recording, cursor < from || cursor > to ? cursor - (to - from) / 2 : from, to - from, cursor);
}

export function onFrame(recording: Recording, view: Viewport, index: number): Viewport {
  const frame = recording.frames[Math.max(0, Math.min(index, recording.frames.length - 1))];
  return frame ? movedTo(recording, view, (frame.start + frame.end) / 2) : view;
}

/** Fills the window with the frame at `cursor`, or with the gap in which the cursor lies. */
export function closeUp(recording: Recording, cursor: number): Viewport {
  const { start = cursor, end = cursor } = recording.frames[Math.max(0, frameAt(recording, cursor))] ?? {};
  const [from, to] = [Math.min(start, cursor), Math.max(end, cursor)];
  const margin = (to - from) * (recording.lines.length > 0 ? 0.08 : 2);
  return margin > 0 ? windowOf(recording, from - margin, to - from + 2 * margin, cursor) : whole(recording, cursor);
}
