import type { BusFormat, BusFrame } from '../../monitor/bus-frame.ts';
import { CLK, CLK_UNKNOWN, DIO, DIO_UNKNOWN, STB, STB_UNKNOWN } from '../../monitor/portable/levels.ts';
import { framesIn, phasesOf, type Waveform } from '../../monitor/waveform.ts';

const UNKNOWN = CLK_UNKNOWN | DIO_UNKNOWN | STB_UNKNOWN;

/** `fromOutset`: the levels were unknown from the first moment, as they are in any simulation before its reset. */
type HiddenStart = { readonly frame: BusFrame; readonly fromOutset: boolean };

/**
 * Finds a frame that unknown levels may hide before the first one seen. The monitor cannot tell at the time, as it does
 * not yet know how long a frame takes. So a new monitor is given the first frame, and then the edges that led up to it.
 */
export function hiddenStart(waveform: Waveform, first: BusFrame, format: BusFormat): HiddenStart | undefined {
  const leadIn = waveform.filter(({ timeNs }) => timeNs < first.startNs);
  const [outset] = leadIn;
  if (outset === undefined || !leadIn.some(({ levels }) => levels & UNKNOWN)) return undefined;
  const idle = format.wires === 3 ? CLK | DIO | STB : CLK | DIO;
  const shiftNs = first.endNs - outset.timeNs + 2;
  const seen = waveform.slice(leadIn.length);
  const earlier = [{ timeNs: first.startNs - 1, levels: idle }, ...seen, { timeNs: first.endNs + 1, levels: idle }];
  const replay = [...earlier.map(({ timeNs, levels }) => ({ timeNs: timeNs - shiftNs, levels })), ...waveform];
  const hidden = framesIn(replay, format).filter(
    ({ ending, startNs }) => ending === 'obscured' && startNs >= outset.timeNs && startNs < first.startNs,
  );
  const knownNs = leadIn.find(({ levels }) => !(levels & UNKNOWN))?.timeNs ?? Number.POSITIVE_INFINITY;
  // A simulation's reset is over in less time than a byte takes, and no clocks follow it until the first frame.
  const byteNs = (first.endNs - first.startNs) / Math.max(1, first.bytes.length);
  const couldHoldByte = ({ startNs, endNs }: BusFrame): boolean =>
    endNs - startNs >= byteNs || phasesOf(leadIn, CLK).length > 8;
  const frame = hidden.find(({ startNs }) => startNs > knownNs) ?? hidden.find(couldHoldByte);
  return frame && { frame, fromOutset: frame.startNs <= knownNs };
}
