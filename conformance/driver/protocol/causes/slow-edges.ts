import { Chip } from '../../../../model/chip.ts';
import { duration } from '../../../../reports/units.ts';
import { type BusFormat, isSetUpGlitch } from '../../../monitor/bus-frame.ts';
import { DIO } from '../../../monitor/portable/levels.ts';
import { framesIn, inverted, type Phase, phasesOf, quantile, type Waveform } from '../../../monitor/waveform.ts';
import { fitOf } from '../fit.ts';
import { type Beat, beatsOf } from './beats.ts';
import { SLOW_EDGES } from './cause-rules.ts';
import { isCutShort, type Scene, type SignalDiagnosis } from './diagnosis.ts';

type Sign = Pick<SignalDiagnosis, 'timeNs'> & { readonly message: string };

/** A host or chip moves the data line once in a low phase, or twice where the line changes hands. */
const BUSY_MOVES = 3;

/**
 * A line that is let go rises through its pull-up, and a capacitor can make that last longer than the driver waits.
 * A capture shows only the result: clock pulses that never reach a high level, or data that gets there too late.
 */
export function findSlowEdges(scene: Scene): SignalDiagnosis | undefined {
  const { frame, waveform, spec } = scene;
  const beats = beatsOf(waveform, spec['x-bus']);
  const sign =
    swallowedClocks(scene, beats) ?? missingBeats(scene, beats) ?? lateData(scene, beats) ?? lateKeyBit(scene, beats);
  if (sign === undefined) return undefined;
  return { fault: { rule: SLOW_EDGES, message: sign.message }, timeNs: sign.timeNs, untilNs: frame?.endNs ?? 0 };
}

/** Whole runs of clocks are missing: the data line goes on sending bits while the clock stays low. */
function swallowedClocks({ frame, waveform }: Scene, beats: readonly Beat[]): Sign | undefined {
  const framed = beats.filter(({ inFrame }) => inFrame);
  const movesIn = ({ lowMoves }: Beat): number => lowMoves.length;
  const busy = framed.filter((beat) => movesIn(beat) >= BUSY_MOVES && isSpreadOut(beat));
  const surplus = busy.reduce((sum, beat) => sum + movesIn(beat) - 2, 0);
  const isBroken = frame === undefined || frame.cut !== undefined || frame.acks.includes('N');
  const isCommon = 3 * framed.filter((beat) => movesIn(beat) >= 2).length >= framed.length;
  if (surplus < (isBroken ? 2 : 4) || !isCommon || 8 * busy.length < framed.length) return undefined;
  // On crossed or unrelated channels, what is taken for data is a clock, or is as busy while the other line is high.
  if (beats.some(({ highMoves }) => highMoves.length > 4) || isClockLike(phasesOf(waveform, DIO))) return undefined;
  const message = 'The data line sends bits while the clock stays low: the clock seems to rise too slowly to read high';
  return { message, timeNs: (busy[0] as Beat).fallNs };
}

/** Bits take their time, which tells them from a line that rings. */
function isSpreadOut({ lowMoves, fallNs, riseNs }: Beat): boolean {
  const gapsNs = lowMoves.slice(1).map(({ timeNs }, at) => timeNs - (lowMoves[at]?.timeNs ?? 0));
  return gapsNs.filter((gapNs) => gapNs > (riseNs - fallNs) / 200).length >= 2;
}

function isClockLike(phases: readonly Phase[]): boolean {
  return [true, false].every((level) => {
    const widthsNs = phases.flatMap(({ high, widthNs }) => (high === level ? [widthNs] : []));
    const usualNs = quantile(widthsNs, 0.5);
    const usual = widthsNs.filter((widthNs) => Math.abs(widthNs - usualNs) <= usualNs / 4);
    return usual.length >= 5 && usual.length >= 0.6 * widthsNs.length;
  });
}

/** The clock only just reaches a high level, and some pulses fail to: they leave gaps that make the frame whole. */
function missingBeats({ spec, frame }: Scene, beats: readonly Beat[]): Sign | undefined {
  if (frame === undefined || !isCutShort(frame)) return undefined;
  const own = beats.filter(({ fallNs, riseNs }) => fallNs >= frame.startNs && riseNs <= frame.endNs).slice(0, -1);
  const periodsNs = own.map(({ fallNs, endNs }) => endNs - fallNs);
  const periodNs = quantile(periodsNs, 0.25);
  const highsNs = own.map(({ riseNs, endNs }) => endNs - riseNs);
  if (own.length < 4 || !(quantile(highsNs, 0.5) < periodNs / 8)) return undefined;
  const slots = spec['x-bus'].ack ? 9 : 8;
  const lost = periodsNs.map((widthNs) => Math.max(0, Math.round(widthNs / periodNs) - 1));
  const missing = lost.reduce((sum, count) => sum + count, 0);
  const isOnGrid = periodsNs.every((widthNs, at) => !lost[at] || Math.abs(widthNs / periodNs - lost[at] - 1) < 0.2);
  if (missing === 0 || !isOnGrid || (missing + (frame.cut?.bits ?? 0)) % slots !== 0) return undefined;
  const message = 'The clock pulses are narrow and some are missing: the clock seems to rise too slowly to read high';
  return { message, timeNs: (own[lost.findIndex((count) => count > 0)] as Beat).fallNs };
}

/** The data line falls in good time, while the clock is low, but rises only when the clock is already high. */
function lateData({ spec, waveform, resolutionNs }: Scene, beats: readonly Beat[]): Sign | undefined {
  const format = spec['x-bus'];
  const bits = beats.filter(({ isBit }) => isBit);
  const falls = bits.flatMap((beat) => beat.lowMoves.flatMap((move) => (move.high ? [] : [{ ...beat, ...move }])));
  const leadNs = quantile(
    falls.map(({ riseNs, timeNs }) => riseNs - timeNs),
    0.5,
  );
  const late = bits.filter(({ highMoves, lowMoves }) => highMoves[0]?.high && lowMoves.length === 0);
  const timely = bits.filter(({ lowMoves, riseNs, clock }) => {
    const last = lowMoves.at(-1);
    return last?.high && riseNs - last.timeNs > leadNs / 4 && !isHandOver(clock, format);
  });
  const telling = late.filter(({ clock }) => !isHandOver(clock, format));
  const fallingLate = bits.filter(({ highMoves }) => highMoves[0]?.high === false);
  const isRule = telling.length > timely.length && late.length >= 2 && late.length > 2 * fallingLate.length;
  if (!isRule || !(leadNs > 0) || (format.wires === 3 && !readsBetterEarlier(spec, waveform, late))) return undefined;
  const lagsNs = late.map(({ highMoves, riseNs }) => (highMoves[0]?.timeNs ?? 0) - riseNs + leadNs);
  const lag = resolutionNs === null ? '' : ` by about ${duration(quantile(lagsNs, 0.5), 2)}`;
  const message = `The data line's rises lag its falls${lag}, so they come after the clock has taken the bit`;
  return { message, timeNs: (late[0] as Beat).riseNs };
}

/** A key read is stopped in the middle of its byte while the host clocks on. The line is the chip's, and open-drain. */
function lateKeyBit({ spec, frame }: Scene, beats: readonly Beat[]): Sign | undefined {
  if (spec['x-bus'].wires !== 2 || frame?.ending !== 'closed' || frame.acks !== 'A') return undefined;
  if (frame.bytes.length > 1 || Chip.of(spec).commandOf(frame.bytes)?.form.body !== 'keys') return undefined;
  const at = beats.findIndex(({ highMoves }) => highMoves[0]?.timeNs === frame.endNs);
  if (!(beats[at]?.isBit && beats[at + 1]?.isBit)) return undefined;
  return { message: 'A key bit rises only when the clock is already high, which ends the read', timeNs: frame.endNs };
}

/** In the eighth and ninth clock the line changes hands, so a rise there says little about its speed. */
function isHandOver(clock: number, { ack }: BusFormat): boolean {
  return ack && (clock % 9 === 8 || clock % 9 === 0);
}

/** On three wires a host may move the data while the clock is high, so the rises must also make more sense earlier. */
function readsBetterEarlier(spec: Scene['spec'], waveform: Waveform, late: readonly Beat[]): boolean {
  const lags = late.map(({ riseNs, highMoves }): Phase => {
    return { line: DIO, high: false, startNs: riseNs, widthNs: (highMoves[0]?.timeNs ?? 0) - riseNs };
  });
  const irregularIn = (traffic: Waveform): number => {
    const frames = framesIn(traffic, spec['x-bus']).filter((frame) => !isSetUpGlitch(frame));
    return fitOf(spec, frames).irregular;
  };
  return irregularIn(inverted(waveform, lags)) < irregularIn(waveform);
}
