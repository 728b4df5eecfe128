import { say } from '../../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import { CLK, DIO } from '../../../monitor/portable/levels.ts';
import type { Waveform } from '../../../monitor/waveform.ts';
import { startsLegally } from '../legal-start.ts';
import { STRAY_STOP } from './cause-rules.ts';
import type { SignalDiagnosis } from './diagnosis.ts';

const VIOLATION = { rule: STRAY_STOP, message: say('driver.stray-stop') };

/** The frame was closed after a whole byte, with no ACK clock. */
export function endsBeforeAck({ ending, bytes, acks, cut }: BusFrame): boolean {
  return acks.length < bytes.length && ending === 'closed' && cut === undefined;
}

/** Finds whether the host went on clocking after a frame that `endsBeforeAck`, as if that frame were still open. */
export function findStrayStop(
  spec: ChipSpec,
  { endNs }: BusFrame,
  waveform: Waveform,
  next: BusFrame | undefined,
): SignalDiagnosis | undefined {
  const after = waveform.filter(({ timeNs }) => timeNs >= endNs);
  const [stop] = after;
  if (stop?.timeNs !== endNs || (stop.levels & (CLK | DIO)) !== (CLK | DIO)) return undefined;
  const found = { violation: VIOLATION, timeNs: endNs, untilNs: endNs };
  let before = stop.levels;
  let clockEdges = 0;
  for (const { timeNs, levels } of after) {
    if (before & levels & CLK && before & ~levels & DIO) {
      // One rise may be a low idle clock making ready for this START, or the ACK clock of a host that then takes the
      // line back. Only the first is followed by a command.
      return clockEdges === 2 && !(next?.startNs === timeNs && startsLegally(spec, next)) ? found : undefined;
    }
    if ((before ^ levels) & CLK && ++clockEdges === 3) return found;
    before = levels;
  }
  return undefined;
}

/** The frame's START came in the middle of the clocking, with no STOP just before it. */
export function beginsMidTransfer({ startNs }: BusFrame, waveform: Waveform): boolean {
  const [earlier, last] = waveform.filter(({ timeNs }) => timeNs < startNs).slice(-2);
  return earlier !== undefined && last !== undefined && (~earlier.levels & last.levels & CLK) !== 0;
}
