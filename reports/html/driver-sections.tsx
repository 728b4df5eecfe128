import type { VNode } from 'preact';
import type { DisplayPicture, DisplaySummary, DriverFrame, DriverRecord } from '../record/driver-record.ts';
import { bytesText, wiringSuggestion, withDetails, withLevel } from '../summary/display-facts.ts';
import { describePlace } from '../summary/finding-facts.ts';
import { timelinesOf } from '../summary/timeline.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
import { Digits } from './figures/digits.tsx';
import { LedLegend, LedMatrix } from './figures/led-matrix.tsx';
import { Bullets, FactList, More, Section, Table, TableSection, useWords } from './parts.tsx';

const [FIRST_PICTURES, LAST_PICTURES] = [48, 12];
const [MOST_FRAMES, MOST_BYTES] = [40, 20];
const READINGS_AT_EACH_END = 30;

/** What the driver made the display show. */
export function DisplaySections({ record }: { record: DriverRecord }): VNode {
  const { display, spec } = record;
  const words = useWords();
  const { final, wiring, expected } = display;
  const facts = {
    text: `"${final.text}"`,
    expected: expected !== undefined && `"${expected}"`,
    state: describeState(final, display, words),
    wiring: words.wiring(wiring),
  };
  const suggestion = wiringSuggestion(display, words);
  return (
    <>
      <Section name="display">
        <div class="side-by-side">
          <div>
            <Digits picture={final} scale={1.5} />
            <FactList facts={facts} />
          </div>
          <LedMatrix caption="LED" segments={spec.segments} lit={final.lit} unknown={final.unknown} />
          <LedLegend names={{ lit: words.led.lit, dark: words.led.dark, unknown: words.unknown }} />
        </div>
      </Section>
      {suggestion && (
        <section>
          <h2>{words.display.suggested}</h2>
          <p>{suggestion.before}</p>
          <pre>{suggestion.file.join('\n')}</pre>
          <Bullets items={suggestion.after} />
        </section>
      )}
      {timelinesOf(record, words, READINGS_AT_EACH_END).map(({ title, heads, rows }) => (
        <section>
          <h2>{title}</h2>
          <Table heads={heads} rows={rows.map(([moment, what]) => [moment, moment ? withSpaces(what) : what])} />
        </section>
      ))}
      {display.history.length > 0 && <History display={display} />}
    </>
  );
}

/** A dark digit is a space, so spaces must be kept. */
function withSpaces(text: string): VNode {
  return <code>{text.replace(/ (?= )/g, '\u00a0')}</code>;
}

function describeState({ on, brightness }: DisplayPicture, display: DisplaySummary, words: Wording): string {
  const power = on === null ? words.unknown : on ? words.on : words.off;
  if (!on || brightness === null) return power;
  return power + words.pause + withLevel(words.brightness(brightness), display, brightness, words);
}

function History({ display }: { display: DisplaySummary }): VNode {
  const { history, historyCapped } = display;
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
            {describeState(picture, display, words)}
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

/** Groups equal frames that follow each other, so that a polling loop takes one line. */
function runsOf(frames: readonly DriverFrame[]): { first: DriverFrame; at: number; length: number }[] {
  const contents = frames.map(({ bytes, acks, meaning, faults }) => JSON.stringify([bytes, acks, meaning, faults]));
  const starts = frames.flatMap((first, at) => (contents[at] === contents[at - 1] ? [] : [{ first, at }]));
  return starts.map(({ first, at }, run) => ({ first, at, length: (starts[run + 1]?.at ?? frames.length) - at }));
}

/** What the driver sent. */
export function TrafficSections({ record }: { record: DriverRecord }): VNode {
  const { leanedOn, frames, framesCapped, display } = record;
  const words = useWords();
  const { field } = words;
  const pointHeads = [field.point, field.assumed, field.first, field.count];
  const points = leanedOn.map(({ point, reading, count, first }) => [
    <code>{point}</code>,
    <code>{words.reading(reading)}</code>,
    describePlace(first, words),
    count,
  ]);
  const runs = runsOf(frames).slice(0, MOST_FRAMES);
  const rows = runs.map(({ first, first: { startNs, line, meaning, faults = [] }, at, length }) => [
    length > 1 ? `${at + 1}–${at + length}` : at + 1,
    line === undefined ? duration(startNs) : words.line(line),
    <code>{bytesText(first, MOST_BYTES)}</code>,
    [
      withDetails(words.sentence(meaning, record), first, display, words),
      length > 1 && <span class="tag">{words.repeated(length)}</span>,
      faults.length > 0 && <small>{faults.map((rule) => [<code class="odd">{rule}</code>, ' '])}</small>,
    ],
  ]);
  return (
    <>
      {points.length > 0 && <TableSection name="leanedOn" heads={pointHeads} numeric={[3]} rows={points} />}
      {rows.length > 0 && (
        <Section name="frames" help={framesCapped && words.help.capped}>
          <Table heads={['#', field.time, field.bytes, field.meaning]} numeric={[0, 1]} rows={rows} />
          <More amount={runs.reduce((left, { length }) => left - length, frames.length)} />
        </Section>
      )}
    </>
  );
}
