import type { Command } from '../../../model/command.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import { type Message, type MessageValue, say, verbatim } from '../../../reports/messages/message.ts';
import { irregularMessage } from '../../../reports/record/spec-messages.ts';
import { formatToken } from '../../../spec/bus/format.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { citationsOfPoints, type DriverRule } from './driver-rules.ts';
import type { Violation } from './finding-log.ts';
import type { ParsedFrame } from './frame-parser.ts';
import { inSentence } from './frame-text.ts';
import { startsLegally } from './legal-start.ts';

type Wording = Pick<Violation, 'message' | 'measured' | 'advice'>;

export const UNKNOWN_LEVEL: Violation = {
  rule: 'capture.unknown-level',
  severity: 'warning',
  message: say('driver.unknown-level'),
  advice: say('driver.advice.unknown-level'),
};

/** Describes how a frame breaks a rule. `model` must be in the state just after that frame. */
export function frameViolation(
  rule: DriverRule,
  frame: BusFrame,
  parsed: ParsedFrame,
  model: ReferenceModel,
): Violation {
  const points = parsed.points.filter((id) => rule.points.includes(id));
  return {
    rule: rule.id,
    ...wording(rule.id, frame, parsed, model),
    ...(points.length > 0 && { citations: citationsOfPoints(model.chip.spec, points) }),
    cause: causeOf(model.chip.spec, rule.id, frame, parsed),
  };
}

/** The cause is the command's name. For a bad command it is the bytes, so that a waiver for one covers no other. */
export function causeOf(spec: ChipSpec, rule: string, frame: BusFrame, parsed: ParsedFrame): string | undefined {
  if (rule === 'keys.impossible') return undefined;
  if (rule !== 'command.undefined' && rule !== 'command.forbidden') return parsed.command?.form.name;
  return headOf(spec, frame, parsed).map(formatToken).join('-');
}

/** The bytes that name the command. Where the first is already no command of the chip, the rest are only its data. */
function headOf(spec: ChipSpec, { bytes }: BusFrame, { command }: ParsedFrame): readonly number[] {
  const first = bytes.slice(0, 1);
  return command && command.bytes.length > 1 && startsLegally(spec, { bytes: first }) ? command.bytes : first;
}

function wording(rule: string, frame: BusFrame, parsed: ParsedFrame, { chip, state }: ReferenceModel): Wording {
  const { spec } = chip;
  const { bytes, cut, ending } = frame;
  const { meaning, refusedAt } = parsed;
  const command = headOf(spec, frame, parsed).map(formatToken).join(' ');
  const what = (): Message => (parsed.command ? descriptionOf(spec, parsed.command) : meaning);
  switch (rule) {
    case 'frame.too-long':
      return tooLong(command, frame, parsed, chip.fixedBy >= 0 && state.valueOf(chip.fixedBy) === 1);
    case 'address.out-of-range':
      return { message: say('driver.outside-ram', { command, last: chip.ramBytes - 1 }) };
    case 'command.forbidden':
      return { message: say('driver.forbidden', { command, what: what() }) };
    case 'command.undefined':
      return { message: say('driver.undefined-command', { command, chip: spec.title, what: what() }) };
    case 'sequence.asleep':
      return { message: say('driver.sent-asleep', { command, meaning }) };
    case 'bus.no-ack':
      return { message: say('driver.no-ack', { position: refusedAt + 1, byte: formatToken(bytes[refusedAt] ?? 0) }) };
    case 'frame.cut-byte':
      return { message: say('driver.cut-byte', { count: cut?.bits ?? 0 }) };
    case 'frame.unclosed':
      return { message: say(ending === 'restart' ? 'driver.no-stop' : 'driver.left-open') };
    default:
      return { message: say('driver.unused-bits') };
  }
}

/** A spec may forbid a legal command in some state. The description of a legal command has no translation. */
function descriptionOf(spec: ChipSpec, { form }: Command): Message {
  return form.legal ? verbatim(inSentence(form.description)) : irregularMessage(spec, form.name);
}

function tooLong(head: string, { bytes }: BusFrame, { command, longest }: ParsedFrame, fixed: boolean): Wording {
  const measured = { value: bytes.length, limit: longest, unit: 'bytes' } as const;
  const start = command?.bytes.length ?? 1;
  const sent = { command: head, count: bytes.length - start };
  const most = longest - start;
  if (command?.form.body === 'keys') {
    const advice = say('driver.advice.read-at-most', { count: most });
    return { message: say('driver.read-too-long', { ...sent, most }), measured, advice };
  }
  if (command?.form.body !== 'data' || command.form.longestBody === 1) {
    const message = most === 0 ? say('driver.takes-no-data', sent) : say('driver.takes-less-data', { ...sent, most });
    return { message, measured };
  }
  const message = fixed ? say('driver.fixed-address-burst', sent) : say('driver.burst-overrun', { ...sent, most });
  return { message, measured, advice: say(fixed ? 'driver.advice.fixed-address' : 'driver.advice.burst-overrun') };
}

/** Groups ascending numbers into ranges, for a list such as "1, 4 to 13". */
export function ranges(cells: readonly number[]): MessageValue[] {
  const starts = cells.filter((cell) => !cells.includes(cell - 1));
  const ends = cells.filter((cell) => !cells.includes(cell + 1));
  return starts.map((first, at) =>
    first === ends[at] ? first : say('driver.range', { first, last: ends[at] as number }),
  );
}
