import type { VNode } from 'preact';
import { hex } from '../../spec/bus/format.ts';
import type { DisplayPicture, DisplaySummary, DriverRecord } from '../record/driver-record.ts';
import { facts } from '../summary/facts.ts';
import { describePlace } from '../summary/finding-facts.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/en.ts';
import { Digits } from './figures/digits.tsx';
import { LedLegend, LedMatrix } from './figures/led-matrix.tsx';
import { FactList, More, Section, Table, useWords } from './parts.tsx';

const [FIRST_PICTURES, LAST_PICTURES] = [48, 12];
const [MOST_FRAMES, MOST_BYTES] = [40, 20];

/** What the driver made the display show. */
export function DisplaySections({ record: { display, spec } }: { record: DriverRecord }): VNode {
  const words = useWords();
  const { final, wiring, expected } = display;
  return (
    <>
      <Section name="display">
        <div class="side-by-side">
          <div>
            <Digits picture={final} scale={1.5} />
            <FactList
              facts={facts({
                text: `"${final.text}"`,
                expected: expected !== undefined && `"${expected}"`,
                state: describeState(final, words),
                wiring: words.phrase(wiring),
              })}
            />
          </div>
          <LedMatrix caption="LED" segments={spec.segments} lit={final.lit} unknown={final.unknown} />
          <LedLegend names={{ lit: words.led.lit, dark: words.led.dark, unknown: words.unknown }} />
        </div>
      </Section>
      {display.history.length > 0 && <History {...display} />}
    </>
  );
}

function describeState({ on, brightness }: DisplayPicture, words: Wording): string {
  const power = on === null ? words.unknown : on ? words.on : words.off;
  return on && brightness !== null ? power + words.pause + words.brightness(brightness) : power;
}

function History({ history, historyCapped }: DisplaySummary): VNode {
  const words = useWords();
  const left = Math.max(0, history.length - FIRST_PICTURES - LAST_PICTURES);
  const strip = (pictures: DisplaySummary['history']): VNode => (
    <div class="film">
      {pictures.map((picture) => (
        <figure>
          <Digits picture={picture} />
          <figcaption>
            <b>{describePlace(picture, words)}</b>
            <br />
            {describeState(picture, words)}
          </figcaption>
        </figure>
      ))}
    </div>
  );
  return (
    <Section name="history" help={historyCapped && words.help.capped}>
      {strip(left > 0 ? history.slice(0, FIRST_PICTURES) : history)}
      <More amount={left} />
      {left > 0 && strip(history.slice(-LAST_PICTURES))}
    </Section>
  );
}

interface FrameRun {
  readonly first: DriverRecord['frames'][number];
  readonly at: number;
  length: number;
}

/** Equal frames in a row, so that a polling loop takes one line. */
function runsOf(frames: DriverRecord['frames']): FrameRun[] {
  const runs: FrameRun[] = [];
  let previous = '';
  for (const [at, frame] of frames.entries()) {
    const content = JSON.stringify([frame.bytes, frame.meaning, frame.faults]);
    const last = runs.at(-1);
    if (last && content === previous) last.length++;
    else runs.push({ first: frame, at, length: 1 });
    previous = content;
  }
  return runs;
}

/** What the driver sent. */
export function TrafficSections({ record: { leanedOn, frames, framesCapped } }: { record: DriverRecord }): VNode {
  const words = useWords();
  const { field } = words;
  const points = leanedOn.map(({ point, reading, count, first }) => [
    <code>{point}</code>,
    <code>{reading}</code>,
    describePlace(first, words),
    count,
  ]);
  const runs = runsOf(frames).slice(0, MOST_FRAMES);
  const rows = runs.map(({ first: { startNs, line, bytes, meaning, faults = [] }, at, length }) => [
    length > 1 ? `${at + 1}–${at + length}` : at + 1,
    line === undefined ? duration(startNs) : words.line(line),
    <code>{bytes.slice(0, MOST_BYTES).map(hex).join(' ') + (bytes.length > MOST_BYTES ? ' …' : '')}</code>,
    [
      words.phrase(meaning),
      length > 1 && <span class="tag">{words.repeated(length)}</span>,
      faults.length > 0 && <small>{faults.map((rule) => [<code class="odd">{rule}</code>, ' '])}</small>,
    ],
  ]);
  return (
    <>
      {points.length > 0 && (
        <Section name="leanedOn">
          <Table heads={[field.point, field.assumed, field.first, field.count]} numeric={[3]} rows={points} />
        </Section>
      )}
      {rows.length > 0 && (
        <Section name="frames" help={framesCapped && words.help.capped}>
          <Table heads={['#', field.time, field.bytes, field.meaning]} numeric={[0, 1]} rows={rows} />
          <More amount={runs.reduce((left, { length }) => left - length, frames.length)} />
        </Section>
      )}
    </>
  );
}
