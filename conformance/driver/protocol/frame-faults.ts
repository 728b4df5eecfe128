import type { ReferenceModel } from '../../../model/reference-model.ts';
import { counted } from '../../../reports/units.ts';
import { formatToken } from '../../../spec/bus/format.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { citationsOfPoints, type DriverRule } from './driver-rules.ts';
import type { Violation } from './finding-log.ts';
import type { FrameReading } from './frame-reader.ts';
import { inSentence } from './frame-text.ts';
import { startsLegally } from './legal-start.ts';

export const UNKNOWN_LEVEL: Violation = {
  rule: 'capture.unknown-level',
  severity: 'warning',
  message: 'A line is neither high nor low where a frame is or may be, so the rest of that frame could not be judged',
  advice: 'In a simulation, look for a register with no reset value or for two drivers on the line.',
};

/** Words a fault that a frame has, given the model just after that frame. */
export function describeFault(
  rule: DriverRule,
  frame: BusFrame,
  reading: FrameReading,
  model: ReferenceModel,
): Violation {
  const points = reading.points.filter((id) => rule.points.includes(id));
  return {
    rule: rule.id,
    ...wording(rule, frame, reading, model),
    ...(points.length > 0 && { citations: citationsOfPoints(model.chip.spec, points) }),
    cause: causeOf(model.chip.spec, rule.id, frame, reading),
  };
}

/** A waiver for one bad command must not cover another, so there the bytes count, and elsewhere the command's name. */
export function causeOf(spec: ChipSpec, rule: string, frame: BusFrame, reading: FrameReading): string | undefined {
  if (rule === 'keys.impossible') return undefined;
  if (rule !== 'command.undefined' && rule !== 'command.forbidden') return reading.command?.form.name;
  return headOf(spec, frame, reading).map(formatToken).join('-');
}

/** The bytes that name the command. Where the first is already no command of the chip, the rest are only its data. */
function headOf(spec: ChipSpec, { bytes }: BusFrame, { command }: FrameReading): readonly number[] {
  const first = bytes.slice(0, 1);
  return command && command.bytes.length > 1 && startsLegally(spec, { bytes: first }) ? command.bytes : first;
}

function wording(
  rule: DriverRule,
  frame: BusFrame,
  reading: FrameReading,
  { chip, state }: ReferenceModel,
): Pick<Violation, 'message' | 'measured' | 'advice'> {
  const { bytes, cut, ending } = frame;
  const { command, meaning, refusedAt } = reading;
  const head = headOf(chip.spec, frame, reading).map(formatToken).join(' ');
  const what = command ? inSentence(command.form.description) : meaning;
  switch (rule.id) {
    case 'frame.too-long':
      return tooLong(head, frame, reading, chip.fixedBy >= 0 && state.valueOf(chip.fixedBy) === 1);
    case 'address.out-of-range':
      return { message: `${head} is outside the RAM, whose addresses run from 0 to ${chip.ramBytes - 1}` };
    case 'command.forbidden':
      return { message: `${head} is forbidden: ${what}` };
    case 'command.undefined':
      return { message: `${head} is not a ${chip.spec.title} command: ${what}` };
    case 'sequence.asleep':
      return { message: `${head} (${meaning}) is sent while the chip is shut down` };
    case 'bus.no-ack':
      return {
        message: `Nothing acknowledged byte ${refusedAt + 1} (${formatToken(bytes[refusedAt] ?? 0)}) of the frame`,
      };
    case 'frame.cut-byte':
      return { message: `The frame ends ${counted(cut?.bits ?? 0, 'clock')} into a byte` };
    case 'frame.unclosed':
      return {
        message: ending === 'restart' ? 'The next START comes with no STOP before it' : 'The frame is left open',
      };
    default:
      return { message: 'The data sets RAM bits that have no segment pin' };
  }
}

function tooLong(
  head: string,
  { bytes }: BusFrame,
  { command, longest }: FrameReading,
  fixed: boolean,
): Pick<Violation, 'message' | 'measured' | 'advice'> {
  const measured = { value: bytes.length, limit: longest, unit: 'bytes' } as const;
  const start = command?.bytes.length ?? 1;
  const [sent, room] = [counted(bytes.length - start, 'byte'), longest - start];
  if (command?.form.body === 'keys') {
    const advice = `Read at most ${counted(room, 'byte')}.`;
    return { message: `${sent} are read after ${head}, but the chip has ${room}`, measured, advice };
  }
  if (command?.form.body !== 'data' || command.form.longestBody === 1) {
    const message = `${head} is followed by ${sent}, but takes ${room || 'none'}`;
    return { message, measured };
  }
  if (fixed) {
    const advice = 'Select auto-increment before a burst, or send each byte in a frame of its own.';
    return { message: `${sent} follow ${head} in fixed-address mode, which takes one`, measured, advice };
  }
  const advice = 'Stop the burst at the last address, and check that the driver is meant for this chip.';
  return {
    message: `A burst of ${sent} from ${head} runs past the last address: there is room for ${room}`,
    measured,
    advice,
  };
}

/** Such as "1, 4 to 13". */
export function ranges(cells: readonly number[]): string {
  const starts = cells.filter((cell) => !cells.includes(cell - 1));
  const ends = cells.filter((cell) => !cells.includes(cell + 1));
  return starts.map((start, at) => (start === ends[at] ? start : `${start} to ${ends[at]}`)).join(', ');
}
