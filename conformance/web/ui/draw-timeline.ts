import type { RecordedFrame, RecordedLine, Recording } from '../jobs/recording.ts';
import { frameAt, lastAtOrBefore, type Viewport } from './viewport.ts';

const [AXIS, FRAMES, LANE, GAP] = [22, 40, 22, 8];
const [INK, SOFT, WAVE, BOX, FAULT, FAULT_TINT] = ['#1b2430', '#5a6675', '#1d5fb4', '#dce8f8', '#bb2424', '#fdeeee'];
const TICK_PIXELS = 130;
const NARROWEST_TEXT = 28;

export interface Scene {
  readonly recording: Recording;
  readonly view: Viewport;
  /** Where the findings lie. */
  readonly marks: readonly number[];
  label(position: number, digits: number): string;
  describe(index: number): { readonly bytes: string; readonly meaning: string; readonly faults: readonly string[] };
}

export function heightOf({ lines }: Recording): number {
  return AXIS + FRAMES + GAP + lines.length * (LANE + GAP);
}

/** Each part is drawn a pixel at a time, by a search, so that the cost does not grow with the capture. */
export function drawTimeline(pen: CanvasRenderingContext2D, width: number, scene: Scene): void {
  const { recording, view, marks } = scene;
  const scale = width / (view.to - view.from);
  const x = (position: number): number => Math.max(-2, Math.min(width + 2, (position - view.from) * scale));
  const positionAt = (pixel: number): number => view.from + pixel / scale;
  pen.font = '12px ui-monospace, Menlo, Consolas, monospace';

  const rough = TICK_PIXELS / scale;
  const step = Math.max(
    1,
    [1, 2, 5, 10].map((times) => times * 10 ** Math.floor(Math.log10(rough))).find((each) => each >= rough) ?? 1,
  );
  const digits = Math.max(4, Math.ceil(Math.log10(Math.max(Math.abs(view.to), 1) / step)) + 1);
  pen.fillStyle = SOFT;
  for (let tick = Math.ceil(view.from / step); tick * step < view.to; tick++) {
    pen.fillRect(x(tick * step), 0, 1, AXIS - 4);
    pen.fillText(scene.label(tick * step, digits), x(tick * step) + 4, 12);
  }

  for (let at = Math.max(0, frameAt(recording, view.from)); at < recording.frames.length; ) {
    const { start, end } = recording.frames[at] as RecordedFrame;
    if (start > view.to) break;
    if (end >= view.from) drawFrame(pen, x(start), x(end), scene.describe(at));
    at = Math.max(at + 1, frameAt(recording, positionAt(x(end) + 1)));
  }

  recording.lines.forEach((line, lane) => {
    drawLine(pen, width, line, AXIS + FRAMES + GAP + lane * (LANE + GAP), positionAt);
  });
  pen.fillStyle = FAULT;
  for (const mark of marks) if (mark >= view.from && mark <= view.to) pen.fillText('▼', x(mark) - 4, AXIS);
  pen.fillStyle = INK;
  if (view.cursor >= view.from && view.cursor <= view.to)
    pen.fillRect(Math.min(width - 2, x(view.cursor)), 0, 2, heightOf(recording));
}

function drawFrame(
  pen: CanvasRenderingContext2D,
  left: number,
  right: number,
  frame: ReturnType<Scene['describe']>,
): void {
  const [isFaulty, width] = [frame.faults.length > 0, Math.max(1, right - left)];
  pen.fillStyle = isFaulty ? FAULT : WAVE;
  pen.fillRect(left, AXIS, width, FRAMES);
  if (width < 3) return;
  pen.fillStyle = isFaulty ? FAULT_TINT : BOX;
  pen.fillRect(left + 1, AXIS + 1, width - 2, FRAMES - 2);
  if (width < NARROWEST_TEXT) return;
  pen.save();
  pen.beginPath();
  pen.rect(left, AXIS, width - 3, FRAMES);
  pen.clip();
  pen.fillStyle = INK;
  pen.fillText(`${isFaulty ? '✗ ' : ''}${frame.bytes}`, left + 6, AXIS + 16);
  pen.fillText(frame.meaning, left + 6, AXIS + 32);
  pen.restore();
}

function drawLine(
  pen: CanvasRenderingContext2D,
  width: number,
  { name, times, levels }: RecordedLine,
  top: number,
  positionAt: (pixel: number) => number,
): void {
  const indexAt = (pixel: number): number =>
    lastAtOrBefore(times.length, (at) => times[at] as number, positionAt(pixel));
  pen.fillStyle = WAVE;
  for (let [pixel, before] = [0, indexAt(0)]; pixel < width; pixel++) {
    const after = indexAt(pixel + 1);
    // An unknown level is drawn half way up.
    const height = [LANE - 1, 0][levels[after] ?? 2] ?? LANE / 2;
    if (after > before) pen.fillRect(pixel, top, 1, LANE);
    else pen.fillRect(pixel, top + height, 1, 1.5);
    before = after;
  }
  pen.fillStyle = '#ffffffd8';
  pen.fillRect(0, top + 3, 28, LANE - 6);
  pen.fillStyle = INK;
  pen.fillText(name, 2, top + 15);
}
