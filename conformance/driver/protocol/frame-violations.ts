import type { ReferenceModel } from '../../../model/reference-model.ts';
import { type Message, type MessageValue, say, verbatim } from '../../../reports/messages/message.ts';
import { irregularMessage } from '../../../reports/record/spec-messages.ts';
import { formatToken, formatTokens } from '../../../spec/bus/format.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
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

/** Finds a fade that counts down one code too far, and so lands on a brighter level. */
export function fadeViolation(spec: ChipSpec, from: number | null, to: number | null): Violation | undefined {
  const { order } = spec['x-brightness'];
  if (from === null || to !== from - 1 || order.indexOf(to) < order.indexOf(from)) return undefined;
  return {
    rule: 'brightness.wraps',
    severity: 'note',
    message: say('driver.brightness-wraps', { from, to }),
    advice: say('driver.advice.brightness-order', { codes: order }),
    citations: citationsOf(spec, spec['x-rules']['brightness.order']?.cites ?? []),
  };
}

/** Describes how a frame breaks a rule. `model` must be in the state just after that frame. */
export function violationOf(rule: DriverRule, frame: BusFrame, parsed: ParsedFrame, model: ReferenceModel): Violation {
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
  if (rule === 'keys.impossible') return impossibleKey(frame, parsed);
  if (rule === 'frame.too-long') {
    return tooLong(command, frame, parsed, chip.fixedBy >= 0 && state.valueOf(chip.fixedBy) === 1);
  }
  const form = parsed.command?.form;
  // A spec may forbid a legal command in some state. The description of a legal command has no translation.
  const what = form?.legal ? verbatim(inSentence(form.description)) : form && irregularMessage(spec, form.name);
  const messages: Record<string, Message> = {
    'address.out-of-range': say('driver.outside-ram', { command, last: chip.ramBytes - 1 }),
    'command.forbidden': say('driver.forbidden', { command, what: what ?? meaning }),
    'command.undefined': say('driver.undefined-command', { command, chip: spec.title, what: what ?? meaning }),
    'sequence.asleep': say('driver.sent-asleep', { command, meaning }),
    'bus.no-ack': say('driver.no-ack', { position: refusedAt + 1, byte: formatToken(bytes[refusedAt] ?? 0) }),
    'frame.cut-byte': say('driver.cut-byte', { count: cut?.bits ?? 0 }),
    'frame.unclosed': say(ending === 'restart' ? 'driver.no-stop' : 'driver.left-open'),
  };
  return { message: messages[rule] ?? say('driver.unused-bits') };
}

function impossibleKey({ bytes }: BusFrame, { command, longest }: ParsedFrame): Wording {
  // Bytes past the last one are `frame.too-long`, and may hold anything.
  const read = bytes.slice(command?.bytes.length, longest);
  const message = say('driver.impossible-key', { bytes: formatTokens(read) });
  if (read.every((byte) => byte === 0)) return { message, advice: say('driver.advice.keys-stuck-low') };
  if (read.every((byte) => byte === 0xff)) return { message, advice: say('driver.advice.keys-stuck-high') };
  return { message };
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
