import { columns } from '../../spec/base/columns.ts';
import type { TimingMargin } from '../record/base-record.ts';
import type { DriverFrame, DriverRecord } from '../record/driver-record.ts';
import type { PlatformNeed } from '../record/firmware-record.ts';
import { isFirmwareRecord, marginNs, type RunRecord } from '../record/run-record.ts';
import { locationText } from '../record/source-location.ts';
import { bytesText, withDetails, withLevel } from '../summary/display-facts.ts';
import { duration } from '../units.ts';
import { ENGLISH } from '../wording/wording.ts';
import { sevenSegmentDigits } from './digits.ts';
import { ledMatrix } from './led-matrix.ts';

const BYTES_COLUMN = 26;
const MOST_BYTES_SHOWN = 32;

/** The last picture, as digits and as a matrix. */
export function displayLines({ display, spec }: DriverRecord): string[] {
  const { lit, unknown, digits, text, on, brightness } = display.final;
  const label = `brightness code ${brightness}`;
  const level = brightness === null ? 'brightness unknown' : withLevel(label, display, brightness, ENGLISH);
  if (on !== true) return [`Display: ${on === null ? 'not known to be on or off' : 'off'}, ${level}`];
  const matrix = ledMatrix({ lit, known: unknown.map((mask) => ~mask), segments: spec.segments });
  const picture = [...sevenSegmentDigits(digits), '', ...matrix];
  return [`Display: "${text}" (${display.wiring}), on, ${level}`, ...picture.map((line) => `  ${line}`)];
}

/** The worst value and the margin of each limit. */
export function timingLines(record: RunRecord, resolutionNs: number | null): string[] {
  const { timing = [], rules } = record;
  if (resolutionNs === null || timing.length === 0) return [];
  const row = (margin: TimingMargin): string[] => {
    const { rule, limitNs, worstNs, outcome, borrowed } = margin;
    const spare = marginNs(record, margin);
    const reason = rules.find(({ id }) => id === rule)?.reason;
    const result = outcome === 'cannot-tell' ? 'cannot tell at this sample rate' : outcome;
    return [
      `  ${rule}`,
      duration(limitNs),
      worstNs === null ? '' : duration(worstNs),
      spare === null ? '' : `${spare >= 0 ? '+' : ''}${duration(spare)}`,
      outcome === 'untested' ? `untested: ${reason}` : `${result}${borrowed ? ' (borrowed limit)' : ''}`,
    ];
  };
  const title = resolutionNs > 0 ? `Timing, to ±${duration(resolutionNs)}` : 'Timing';
  const rows = [[title, 'at least', 'worst', 'margin', ''], ...timing.map(row)];
  const width = (column: number): number => Math.max(...rows.map((cells) => cells[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    column === 0 || column === 4 ? cell.padEnd(width(column)) : cell.padStart(width(column));
  return rows.map((cells) => cells.map(pad).join('  '));
}

/** This is defined for a driver whose timing was judged by its own delays. */
export function platformNeedsOf(record: DriverRecord): readonly PlatformNeed[] | undefined {
  return isFirmwareRecord(record) ? record.firmware.platformNeeds : undefined;
}

/** For each limit, whether the driver's own delays meet it, or what it needs from the platform and where. */
export function ownDelayLines({ timing, rules }: DriverRecord, needs: readonly PlatformNeed[]): string[] {
  const rows = timing.map(({ rule, limitNs, worstNs, outcome, borrowed }) => {
    const need = needs.find((each) => each.rule === rule);
    const result = need ? needText(need) : outcome === 'met' ? 'met by its own delays' : outcome;
    const reason = rules.find(({ id }) => id === rule)?.reason;
    const text = outcome === 'untested' ? `untested: ${reason}` : `${result}${borrowed ? ' (borrowed limit)' : ''}`;
    return [`  ${rule}`, duration(limitNs), worstNs === null ? '' : duration(worstNs), text];
  });
  const others = needs.filter(({ rule }) => !timing.some((margin) => margin.rule === rule));
  const all = [...rows, ...others.map((need) => [`  ${need.rule}`, '', '', needText(need)])];
  return all.length > 0 ? columns([['Timing', 'at least', 'own delays'], ...all], '') : [];
}

function needText({ ns, from, to }: PlatformNeed): string {
  const need = `needs ${ns} ns from the platform`;
  if (!from || !to) return need;
  if (locationText(from) === locationText(to)) return `${need} between two passes of ${locationText(from)}`;
  return `${need} between ${locationText(from)} and ${from.file === to.file ? to.line : locationText(to)}`;
}

/** Every frame with its number, its time or line, its meaning and the rules that it breaks. */
export function frameLines({ frames, source, display }: DriverRecord): string[] {
  const moment = ({ startNs, line }: DriverFrame): string => {
    if (line !== undefined) return `line ${line}`;
    return source.resolutionNs === null ? '' : `${(startNs / 1e6).toFixed(4)} ms`;
  };
  const momentWidth = frames.reduce((widest, frame) => Math.max(widest, moment(frame).length), 0);
  return frames.map((frame, index) => {
    const number = String(index + 1).padStart(String(frames.length).length + 2);
    const meaning = withDetails(frame.meaning, frame, display, ENGLISH);
    const faults = frame.faults ? `  ← ${frame.faults.join(', ')}` : '';
    const bytes = bytesText(frame, MOST_BYTES_SHOWN).padEnd(BYTES_COLUMN);
    return `${number}  ${moment(frame).padStart(momentWidth)}  ${bytes}  ${meaning}${faults}`;
  });
}
