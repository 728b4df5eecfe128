import { say } from '../../../../reports/messages/message.ts';
import { duration } from '../../../../reports/units.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type BusFrame, isSetUpGlitch } from '../../../monitor/bus-frame.ts';
import { LINE_NAMES } from '../../../monitor/lines.ts';
import { CLK, DIO, STB } from '../../../monitor/portable/levels.ts';
import { framesIn, inverted, type Phase, phasesOf, quantile, type Waveform } from '../../../monitor/waveform.ts';
import type { Violation } from '../finding-log.ts';
import { fitOf } from '../fit.ts';
import { startsLegally } from '../legal-start.ts';
import { GLITCH } from './cause-rules.ts';
import { isCutShort, type SignalDiagnosis, type SuspectTraffic } from './diagnosis.ts';

/** A spike is this many times shorter than the shorter phase of the clock. */
const FAR_SHORTER = 10;
/** This smaller ratio is enough if the pulse is also too short for the chip, or lasts a single sample. */
const SHORTER = 4;
/** One byte has this many whole clock phases. Fewer do not show the clock's usual width. */
const LEAST_PHASES = 14;

/**
 * Finds spikes that damaged the frame or, if no frame is given, that made a whole frame vanish. A short pulse alone
 * proves nothing, since a driver may leave out one delay. So the traffic is decoded again without the spikes, and the
 * frame must then come out whole.
 */
export function findGlitch(traffic: SuspectTraffic): SignalDiagnosis | undefined {
  const { spec, frame, waveform, resolutionNs } = traffic;
  const phaseNs = usualPhaseNs(waveform, frame);
  const limitNs = spec['x-timing']['timing.clock-high']?.minNs ?? 0;
  const tooShortNs = resolutionNs === null ? 1 : Math.max(1.5 * resolutionNs, limitNs);
  const longestNs = Math.max(phaseNs / FAR_SHORTER, Math.min(phaseNs / SHORTER, tooShortNs));
  const short = spikesIn(waveform, longestNs);
  if (short.length === 0) return undefined;
  const before = framesIn(waveform, spec['x-bus']).filter((each) => !isSetUpGlitch(each));
  const spikes = withoutGaps(traffic, short, before, longestNs);
  const isWanted = (mended: BusFrame): boolean =>
    frame ? overlap(mended, frame) : !isSetUpGlitch(mended) && !before.some((each) => overlap(each, mended));
  // A delay that the driver leaves out on one line is no spike, so the lines are also tried one at a time.
  const lines = [...new Set(spikes.map(({ line }) => line))].sort();
  const trials = [...(lines.length > 1 ? lines : []).map((one) => spikes.filter(({ line }) => line === one)), spikes];
  for (const dropped of trials) {
    const mended = framesIn(inverted(waveform, dropped), spec['x-bus']).find(isWanted);
    if (mended === undefined) continue;
    // A spike on the edge that opens or closes a frame lies just outside what is left of that frame.
    const [fromNs, toNs] = [mended.startNs - phaseNs, mended.endNs + phaseNs];
    const inside = dropped.filter(({ startNs }) => startNs >= fromNs && startNs <= toNs);
    if (inside.length === 0) continue;
    const pieces = before.filter((each) => overlap(each, mended));
    // A frame that runs on to the end of the traffic is not shown to be whole, unless it joins pieces.
    const isUnfinished = mended.ending === 'cut' || mended.ending === 'abandoned';
    if (isUnfinished && !(pieces.length > 1 && pieces.some(isCutShort))) continue;
    if (areSeparate(spec, pieces, waveform) || !isRepair(spec, pieces, mended, dropped.length === 1)) continue;
    const violation = glitchViolation(inside, phaseNs, resolutionNs);
    const mayBeRunts = inside.every(({ high }) => high);
    return { violation, timeNs: (inside[0] as Phase).startNs, untilNs: mended.endNs, mayBeRunts };
  }
  return undefined;
}

/** Leaves out the short gaps between frames, if the driver habitually begins a frame as soon as the last has ended. */
function withoutGaps(traffic: SuspectTraffic, short: Phase[], frames: readonly BusFrame[], longestNs: number): Phase[] {
  const { spec, waveform } = traffic;
  const ended = ({ high, line, startNs }: Phase): BusFrame | undefined =>
    high && line !== CLK ? frames.find(({ ending, endNs }) => ending === 'closed' && endNs === startNs) : undefined;
  const afterWhole = short.map(ended).filter((frame) => frame !== undefined && frame.cut === undefined);
  const firstGapNs = (frames[0]?.startNs ?? Number.NaN) - (waveform[0]?.timeNs ?? 0);
  const isHabit = afterWhole.length > 1 || (firstGapNs <= longestNs && startsLegally(spec, frames[0] as BusFrame));
  return isHabit ? short.filter((phase) => !ended(phase)) : short;
}

/** The usual width of the clock's shorter phase. The upper quartile is still a real one when every edge rings. */
function usualPhaseNs(waveform: Waveform, frame: BusFrame | undefined): number {
  const { startNs = 0, endNs = 0 } = frame ?? {};
  const all = phasesOf(waveform, CLK);
  const own = all.filter((phase) => phase.startNs >= startNs && phase.startNs + phase.widthNs <= endNs);
  const phases = own.length >= LEAST_PHASES ? own : all;
  const widthsNs = (level: boolean): number[] => phases.flatMap(({ high, widthNs }) => (high === level ? widthNs : []));
  const usualNs = Math.min(quantile(widthsNs(true), 0.75), quantile(widthsNs(false), 0.75));
  return phases.length >= LEAST_PHASES ? usualNs : Number.NaN;
}

/** Dropping a pulse joins its neighbours, so of two short phases in a row only the first is dropped. */
function spikesIn(waveform: Waveform, longestNs: number): Phase[] {
  const spikes = [CLK, DIO, STB].flatMap((line) => {
    let droppedLast = false;
    return phasesOf(waveform, line).filter(({ widthNs }) => {
      droppedLast = !droppedLast && widthNs <= longestNs;
      return droppedLast;
    });
  });
  return spikes.sort((one, other) => one.startNs - other.startNs);
}

function isRepair(spec: ChipSpec, pieces: readonly BusFrame[], mended: BusFrame, isOnlySpike: boolean): boolean {
  if (isCutShort(mended) || !startsLegally(spec, mended)) return false;
  const clocksOf = ({ bytes, acks }: BusFrame): number => 8 * bytes.length + acks.length;
  const clocksBefore = pieces.reduce((sum, piece) => sum + clocksOf(piece), 0);
  if (pieces.some(isCutShort) || clocksBefore < clocksOf(mended)) return true;
  // A spike between two bytes leaves whole pieces, and only their meaning tells it from a new frame after a short gap.
  return isOnlySpike && fitOf(spec, [mended]).irregular === 0 && fitOf(spec, pieces).irregular > 0;
}

/** The host meant the pieces as separate frames if each begins with a command and the clock period changes between. */
function areSeparate(spec: ChipSpec, pieces: readonly BusFrame[], waveform: Waveform): boolean {
  if (pieces.length < 2 || !pieces.every((piece) => startsLegally(spec, piece))) return false;
  const risesNs = phasesOf(waveform, CLK).flatMap(({ high, startNs }) => (high ? [startNs] : []));
  const periodsNs = risesNs.slice(1).map((riseNs, at) => riseNs - (risesNs[at] as number));
  const usualNs = quantile(periodsNs, 0.5);
  return pieces.slice(1).every(({ startNs }) => {
    const acrossNs = periodsNs[risesNs.findLastIndex((riseNs) => riseNs <= startNs)] ?? 0;
    return Math.abs(acrossNs - usualNs) > usualNs / 4;
  });
}

function overlap(one: BusFrame, other: BusFrame): boolean {
  return one.startNs < other.endNs && other.startNs < one.endNs;
}

function glitchViolation(spikes: readonly Phase[], phaseNs: number, resolutionNs: number | null): Violation {
  const widest = spikes.reduce((one, other) => (other.widthNs > one.widthNs ? other : one));
  const { widthNs } = widest;
  const line = LINE_NAMES[Math.log2(widest.line)] as string;
  const common = { rule: GLITCH, cause: line, weight: widthNs };
  if (resolutionNs === null) return { ...common, message: say('driver.spikes-untimed', { line }) };
  const message = say('driver.spikes', { width: duration(widthNs), line, phase: duration(phaseNs) });
  if (resolutionNs === 0) return { ...common, message, advice: say('driver.advice.host-glitch') };
  const time = duration(Math.min(2.5 * widthNs, phaseNs / 2), 2)
    .replace(' µ', 'u')
    .replace(' ', '');
  return { ...common, message, advice: say('driver.advice.deglitch', { time }) };
}
