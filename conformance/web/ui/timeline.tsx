import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Table, useWords } from '../../../reports/html/parts.tsx';
import { drawTimeline, heightOf, type Scene } from './draw-timeline.ts';
import { closeUp, frameAt, movedTo, onFrame, panned, type Viewport, whole, zoomed } from './viewport.ts';
import { usePageWords } from './words.ts';

const ZOOM_STEP = 2.5;
const ROWS = 7;
const SLIDER_STEPS = 10_000;

interface Props extends Scene {
  setView(view: Viewport): void;
}

/** The waveform, and the frames round the cursor as a table, which the keyboard and a screen reader can use. */
export function Timeline({ setView, ...scene }: Props): VNode {
  const { recording, view, label, describe } = scene;
  const { start, end, frames } = recording;
  const [{ field }, page] = [useWords(), usePageWords()];
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    observer.observe(canvas.current as Element);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || width === 0) return;
    Object.assign(pen.canvas, { width: width * devicePixelRatio, height: heightOf(recording) * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawTimeline(pen, width, scene);
  });

  const current = frameAt(recording, view.cursor);
  const moves = {
    previous: () => onFrame(recording, view, current - 1),
    next: () => onFrame(recording, view, current + 1),
    in: () => zoomed(recording, movedTo(recording, view, view.cursor), ZOOM_STEP),
    out: () => zoomed(recording, view, 1 / ZOOM_STEP),
    frame: () => closeUp(recording, view.cursor),
    all: () => whole(recording, view.cursor),
  };
  const byKey: Record<string, () => Viewport> = {
    ArrowLeft: moves.previous,
    ArrowRight: moves.next,
    '+': moves.in,
    '=': moves.in,
    '-': moves.out,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : byKey[event.key];
    if (!move) return;
    event.preventDefault();
    setView(move());
  };
  const positionOf = ({ offsetX }: MouseEvent): number => view.from + (offsetX / width) * (view.to - view.from);
  const onPointer = (event: PointerEvent): void => {
    if (event.buttons === 1) setView(movedTo(recording, view, positionOf(event)));
  };
  const onWheel = (event: WheelEvent): void => {
    const isZoom = event.ctrlKey || event.metaKey;
    // The plain wheel is left to scroll the page.
    if (!isZoom && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    setView(
      isZoom
        ? zoomed(recording, view, 2 ** (-event.deltaY / 120), positionOf(event))
        : panned(recording, view, event.deltaX / width),
    );
  };

  const first = Math.max(0, Math.min(current - (ROWS >> 1), frames.length - ROWS));
  const rows = frames.slice(first, first + ROWS).map((frame, offset) => {
    const at = first + offset;
    const { bytes, meaning, faults } = describe(at);
    return [
      <button
        type="button"
        class="link"
        aria-current={at === current}
        onClick={() => setView(onFrame(recording, view, at))}
      >
        {at === current ? `▶ ${at + 1}` : at + 1}
      </button>,
      recording.lines.length > 0 ? label(frame.start, 7) : '',
      <code>{bytes}</code>,
      [meaning, faults.map((rule) => [' ', <code class="odd">{rule}</code>])],
    ];
  });
  return (
    <section class="timeline">
      <h2>{page.timeline}</h2>
      <p class="row">
        {Object.entries(moves).map(([name, move]) => (
          <button type="button" onClick={() => setView(move())}>
            {page.move[name as keyof typeof moves]}
          </button>
        ))}
      </p>
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label={page.timeline}
        style={{ height: `${heightOf(recording)}px` }}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
      />
      <input
        type="range"
        aria-label={page.position}
        aria-valuetext={label(view.cursor, 7)}
        max={SLIDER_STEPS}
        value={((view.cursor - start) / (end - start)) * SLIDER_STEPS}
        onInput={(event) =>
          setView(movedTo(recording, view, start + (event.currentTarget.valueAsNumber / SLIDER_STEPS) * (end - start)))
        }
        onKeyDown={onKeyDown}
      />
      <p class="help">{recording.isCut ? `${page.timelineHelp} ${page.timelineCut}` : page.timelineHelp}</p>
      <Table
        heads={['#', recording.lines.length > 0 ? field.time : '', field.bytes, field.meaning]}
        numeric={[0, 1]}
        rows={rows}
      />
    </section>
  );
}
