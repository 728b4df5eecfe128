import { Chip } from '../../../../model/chip.ts';
import { type Message, say } from '../../../../reports/messages/message.ts';
import { duration } from '../../../../reports/units.ts';
import type { BusFormat } from '../../../monitor/bus-frame.ts';
import { DIO } from '../../../monitor/portable/levels.ts';
import { framesIn, inverted, type Phase, phasesOf, quantile, type Waveform } from '../../../monitor/waveform.ts';
import { fitOf } from '../fit.ts';
import { SLOW_EDGES } from './cause-rules.ts';
import { type ClockCycle, clockCyclesOf } from './clock-cycles.ts';
import { isCutShort, type SignalDiagnosis, type SuspectTraffic } from './diagnosis.ts';

type Symptom = Pick<SignalDiagnosis, 'timeNs'> & { readonly message: Message };

/** A host or chip moves the data line once in a low phase, or twice where the line changes hands. */
const BUSY_MOVES = 3;

/**
 * A line that is let go rises through its pull-up, and a capacitor can make that last longer than the driver waits.
 * A capture shows only the result: clock pulses that never reach a high level, or data that gets there too late.
 */
export function findSlowEdges(traffic: SuspectTraffic): SignalDiagnosis | undefined {
  const { frame, waveform, spec } = traffic;
  const cycles = clockCyclesOf(waveform, spec['x-bus']);
  const symptom =
    swallowedClocks(traffic, cycles) ??
    missingPulses(traffic, cycles) ??
    lateData(traffic, cycles) ??
    lateKeyBit(traffic, cycles);
  if (symptom === undefined) return undefined;
  const { message, timeNs } = symptom;
  return { violation: { rule: SLOW_EDGES, message }, timeNs, untilNs: frame?.endNs ?? 0 };
}

/** Whole runs of clocks are missing: the data line goes on sending bits while the clock stays low. */
function swallowedClocks({ frame, waveform }: SuspectTraffic, cycles: readonly ClockCycle[]): Symptom | undefined {
  const framed = cycles.filter(({ inFrame }) => inFrame);
  const movesIn = ({ lowMoves }: ClockCycle): number => lowMoves.length;
  const busy = framed.filter((cycle) => movesIn(cycle) >= BUSY_MOVES && isSpreadOut(cycle));
  const surplus = busy.reduce((sum, cycle) => sum + movesIn(cycle) - 2, 0);
  const isBroken = frame === undefined || frame.cut !== undefined || frame.acks.includes('N');
  const isCommon = 3 * framed.filter((cycle) => movesIn(cycle) >= 2).length >= framed.length;
  if (surplus < (isBroken ? 2 : 4) || !isCommon || 8 * busy.length < framed.length) return undefined;
  // On crossed or unrelated channels, what is taken for data is a clock, or is as busy while the other line is high.
  if (cycles.some(({ highMoves }) => highMoves.length > 4) || isClockLike(phasesOf(waveform, DIO))) return undefined;
  return { message: say('driver.clock-stays-low'), timeNs: (busy[0] as ClockCycle).fallNs };
}

/** Data bits are spread over the low phase, whereas the edges of a ringing line come close together. */
function isSpreadOut({ lowMoves, fallNs, riseNs }: ClockCycle): boolean {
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

/** The clock only just reaches a high level, and some pulses fail to: the gaps match the bits that the frame lacks. */
function missingPulses({ spec, frame }: SuspectTraffic, cycles: readonly ClockCycle[]): Symptom | undefined {
  if (frame === undefined || !isCutShort(frame)) return undefined;
  const own = cycles.filter(({ fallNs, riseNs }) => fallNs >= frame.startNs && riseNs <= frame.endNs).slice(0, -1);
  const periodsNs = own.map(({ fallNs, endNs }) => endNs - fallNs);
  const periodNs = quantile(periodsNs, 0.25);
  const highsNs = own.map(({ riseNs, endNs }) => endNs - riseNs);
  if (own.length < 4 || !(quantile(highsNs, 0.5) < periodNs / 8)) return undefined;
  const slots = spec['x-bus'].ack ? 9 : 8;
  const lost = periodsNs.map((widthNs) => Math.max(0, Math.round(widthNs / periodNs) - 1));
  const missing = lost.reduce((sum, count) => sum + count, 0);
  const isOnGrid = periodsNs.every((widthNs, at) => !lost[at] || Math.abs(widthNs / periodNs - lost[at] - 1) < 0.2);
  if (missing === 0 || !isOnGrid || (missing + (frame.cut?.bits ?? 0)) % slots !== 0) return undefined;
  const message = say('driver.clock-pulses-missing');
  return { message, timeNs: (own[lost.findIndex((count) => count > 0)] as ClockCycle).fallNs };
}

/** The data line falls in good time, while the clock is low, but rises only when the clock is already high. */
function lateData(traffic: SuspectTraffic, cycles: readonly ClockCycle[]): Symptom | undefined {
  const { spec, resolutionNs } = traffic;
  const format = spec['x-bus'];
  const bits = cycles.filter(({ isBit }) => isBit);
  const leadsNs = bits.flatMap(({ lowMoves, riseNs }) =>
    lowMoves.flatMap((move) => (move.high ? [] : riseNs - move.timeNs)),
  );
  const leadNs = quantile(leadsNs, 0.5);
  const late = bits.filter(({ highMoves, lowMoves }) => highMoves[0]?.high && lowMoves.length === 0);
  const timely = bits.filter(({ lowMoves, riseNs, clock }) => {
    const last = lowMoves.at(-1);
    return last?.high && riseNs - last.timeNs > leadNs / 4 && !isHandOver(clock, format);
  });
  const lateInByte = late.filter(({ clock }) => !isHandOver(clock, format));
  const fallingLate = bits.filter(({ highMoves }) => highMoves[0]?.high === false);
  const isSystematic = lateInByte.length > timely.length && late.length >= 2 && late.length > 2 * fallingLate.length;
  if (!isSystematic || !(leadNs > 0) || (format.wires === 3 && !readsBetterEarlier(traffic, late))) return undefined;
  const lagsNs = late.map(({ highMoves, riseNs }) => (highMoves[0]?.timeNs ?? 0) - riseNs + leadNs);
  const time = duration(quantile(lagsNs, 0.5), 2);
  const message = resolutionNs === null ? say('driver.data-lags-untimed') : say('driver.data-lags', { time });
  return { message, timeNs: (late[0] as ClockCycle).riseNs };
}

/** A key read is stopped in the middle of its byte while the host clocks on. The line is the chip's, and open-drain. */
function lateKeyBit({ spec, frame }: SuspectTraffic, cycles: readonly ClockCycle[]): Symptom | undefined {
  if (spec['x-bus'].wires !== 2 || frame?.ending !== 'closed' || frame.acks !== 'A') return undefined;
  if (frame.bytes.length > 1 || Chip.of(spec).commandOf(frame.bytes)?.form.body !== 'keys') return undefined;
  const at = cycles.findIndex(({ highMoves }) => highMoves[0]?.timeNs === frame.endNs);
  if (!(cycles[at]?.isBit && cycles[at + 1]?.isBit)) return undefined;
  return { message: say('driver.key-bit-late'), timeNs: frame.endNs };
}

/** In the eighth and ninth clock the line changes hands, so a rise there says little about its speed. */
function isHandOver(clock: number, { ack }: BusFormat): boolean {
  return ack && (clock % 9 === 8 || clock % 9 === 0);
}

/** On three wires a host may move the data while the clock is high, so the rises must also make more sense earlier. */
function readsBetterEarlier({ spec, waveform }: SuspectTraffic, late: readonly ClockCycle[]): boolean {
  const lags = late.map(({ riseNs, highMoves }): Phase => {
    return { line: DIO, high: false, startNs: riseNs, widthNs: (highMoves[0]?.timeNs ?? 0) - riseNs };
  });
  const irregularIn = (edges: Waveform): number => fitOf(spec, framesIn(edges, spec['x-bus'])).irregular;
  return irregularIn(inverted(waveform, lags)) < irregularIn(waveform);
}
