import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { useWords } from '../../../reports/html/parts.tsx';
import type { DisplayPicture, DriverRecord, Place } from '../../../reports/record/driver-record.ts';
import { bytesText, withDetails } from '../../../reports/summary/display-facts.ts';
import { duration } from '../../../reports/units.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { hex } from '../../../spec/bus/format.ts';
import type { RecordedFrame, Recording } from '../jobs/recording.ts';
import { wiringOf } from '../jobs/settings.ts';
import { Display } from './display.tsx';
import type { Scene } from './draw-timeline.ts';
import { Findings, SmallPrint } from './findings.tsx';
import { Readings, stablePictures } from './readings.tsx';
import { Timeline } from './timeline.tsx';
import type { Session } from './use-session.ts';
import { closeUp, frameAt, onFrame, type Viewport, whole } from './viewport.ts';
import { WiringPanel } from './wiring-panel.tsx';
import { usePageWords } from './words.ts';

const MOST_BYTES_SHOWN = 40;

/** A capture, a log of bytes or a typed stream. */
export function CaptureView({ session, record }: { session: Session; record: DriverRecord }): VNode {
  const { recording, story } = session.shown;
  const [chosenView, setView] = useState<Viewport>();
  const pictures = useMemo(() => (recording ? stablePictures(recording) : []), [recording]);
  const timeline = useRef<HTMLDivElement>(null);
  const [words, page] = [useWords(), usePageWords()];

  const spec = builtinSpec(record.chip);
  const wiring = wiringOf(spec, session.settings);
  const view = recording && (chosenView ?? whole(recording));
  const current = recording && view && view.cursor < recording.end ? frameAt(recording, view.cursor) : undefined;
  const picture =
    current === undefined ? record.display.final : (recording?.frames[current]?.picture ?? unknownPicture(record));
  const moment = current === undefined ? '' : current < 0 ? page.beforeFirstFrame : words.frame(current + 1);

  const label: Scene['label'] = (position, digits) => {
    if (recording?.lines.length === 0) return words.frame(Math.floor(position) + 1);
    return record.source.resolutionNs === null
      ? page.samples(String(Math.round(position)))
      : duration(position, digits);
  };
  const describe: Scene['describe'] = (index) => {
    const [frame, listed] = [recording?.frames[index] as RecordedFrame, record.frames[index]];
    const meaning = words.message(frame.meaning);
    return {
      bytes: bytesText(frame, MOST_BYTES_SHOWN),
      meaning: listed ? withDetails(meaning, listed, record.display, words) : meaning,
      // The record's list knows with hindsight which faults were only consequences.
      faults: listed ? (listed.faults ?? []) : frame.faults,
    };
  };
  const jumpTo = (first: Place): void => {
    if (recording) setView(closeUp(recording, positionOf(recording, first)));
    timeline.current?.querySelector('canvas')?.focus({ preventScroll: true });
    timeline.current?.scrollIntoView({ block: 'start' });
  };
  return (
    <>
      <Findings record={record} onPick={recording && jumpTo} />
      <div ref={timeline}>
        <section>
          <h2>{words.section.display}</h2>
          <Display picture={picture} wiring={wiring} record={record} moment={moment} />
        </section>
        {recording && view && (
          <Timeline
            {...{ recording, view, setView, label, describe }}
            marks={record.findings.map(({ first }) => positionOf(recording, first))}
          />
        )}
      </div>
      {recording && view && (
        <WiringPanel session={session} record={record} shown={picture} history={pictures.map((each) => each.picture)}>
          <Readings
            pictures={pictures}
            wiring={wiring}
            current={current}
            onPick={(at) => setView(onFrame(recording, view, at))}
          />
        </WiringPanel>
      )}
      {story && (
        <section>
          <h2>{page.story}</h2>
          <pre>{story}</pre>
        </section>
      )}
      <p class="ram">
        {page.ram + words.colon}
        <code>{record.final.ram.map((byte) => (byte === null ? '??' : hex(byte))).join(' ')}</code>
      </p>
      <SmallPrint record={record} />
    </>
  );
}

function positionOf({ lines, frames, end }: Recording, { timeNs, frame }: Place): number {
  if (lines.length > 0) return timeNs;
  const at = frame ?? frames.findIndex((each) => each.timeNs >= timeNs);
  return at < 0 ? end : at + 0.5;
}

/** Nothing is known of the display before the first frame. */
function unknownPicture({ display: { final }, spec }: DriverRecord): DisplayPicture {
  const all = 2 ** spec.segments.length - 1;
  return { ...final, lit: final.lit.map(() => 0), unknown: final.lit.map(() => all), on: null, brightness: null };
}
