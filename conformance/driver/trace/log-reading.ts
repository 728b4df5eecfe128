import { Chip } from '../../../model/chip.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { ByteLog, LoggedFrame } from '../../capture/log/byte-log.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { modelAt } from '../protocol/chip-start.ts';
import { fitOf } from '../protocol/fit.ts';
import { FrameParser } from '../protocol/frame-parser.ts';

const FRAMES_FOR_FIT = 200;
/** A few lone bytes may be a few commands. */
const LEAST_UNFRAMED = 4;
const LONGEST_FRAME = 65_536;
const EXPORT_RAW = 'Export the raw digital channels instead.';

/** How the numbers in a log stand for the bytes that the chip took. */
interface Notation {
  /** An address is shown without its direction bit. */
  readonly sevenBit: boolean;
  /** Bytes are shown in the other bit order. */
  readonly reversed: boolean;
}

interface LogInterpretation {
  /** Gives a frame of the log as the chip took it. */
  onWire(frame: LoggedFrame): BusFrame;
  /** Whether the chip sends the bytes after the first. */
  isRead(frame: BusFrame): boolean;
  /** These tell the user what was assumed. */
  readonly caveats: readonly Message[];
  readonly incomplete: boolean;
}

/** A log does not state its address width or its bit order. This picks the ones that fit the chip best. */
export function interpretLog(spec: ChipSpec, log: ByteLog, fileName: string): LogInterpretation {
  requireSameBus(spec, log, fileName);
  requireFraming(spec, log, fileName);
  const { order } = spec['x-bus'];
  const sample = distinctFrames(log.frames);
  // A refused frame is no evidence: a driver that mistakes one address width for the other is refused too.
  const answered = sample.filter(({ acks }) => acks[0] !== 'N');
  const fit = (notation: Notation, frames = answered): number => {
    const onWire = frames.map((frame) => busFrame(frame, notation, false));
    return fitOf(spec, onWire).regular;
  };
  const orders = order === 'msb' ? [false] : log.decoder === 'I2C' ? [true] : [false, true];
  const notations = orders.flatMap((reversed) => addressWidths(log.frames).map((sevenBit) => ({ sevenBit, reversed })));
  // One frame may become a command by chance when it is reversed, so two must fit, unless a known decoder wrote the
  // log.
  const least = (notation: Notation): number => (notation.reversed && log.decoder === undefined ? 2 : 1);
  const notation = notations.reduce((best, each) => (fit(each) > fit(best) && fit(each) >= least(each) ? each : best));

  const hasAddresses = log.frames.some(({ direction }) => direction);
  const mayBeUnmarked = !hasAddresses && order === 'msb' && fit(notation) === 0;
  const asWrites = sample.map((frame): LoggedFrame => ({ ...frame, direction: 'write' }));
  const lacksCommands = log.omitsLoneBytes === true && order === 'lsb';
  const caveats = [
    ...(log.remarks ?? []),
    hasAddresses && say(notation.sevenBit ? 'capture.seven-bit-addresses' : 'capture.eight-bit-addresses'),
    notation.reversed && say(log.decoder === 'I2C' ? 'capture.i2c-bit-order' : 'capture.reversed-bytes'),
    !notation.reversed && log.decoder === 'SPI' && order === 'lsb' && say('capture.spi-bit-order'),
    mayBeUnmarked && fit({ sevenBit: true, reversed: false }, asWrites) > 0 && say('capture.unmarked-addresses'),
    lacksCommands && say('capture.lone-bytes-omitted'),
  ];
  const parser = new FrameParser(modelAt(spec, 'unknown'));
  const isRead = ({ bytes }: BusFrame): boolean => parser.senderAfter(bytes[0] as number) === 'chip';
  const onWire = (frame: LoggedFrame): BusFrame => {
    const sent = busFrame(frame, notation, spec['x-bus'].ack);
    if (!frame.miso || !isRead(sent)) return sent;
    return busFrame({ ...frame, bytes: withReply(frame.bytes, frame.miso) }, notation, false);
  };
  const incomplete = lacksCommands || log.incomplete === true;
  return { onWire, isRead, caveats: caveats.filter((caveat) => caveat !== false), incomplete };
}

function requireSameBus(
  { title, 'x-bus': { wires, ack } }: ChipSpec,
  { decoder, frames }: ByteLog,
  fileName: string,
): void {
  const refuse = (reason: string): never => {
    throw new InputError(`${fileName} is from an ${decoder} decoder, but the ${title} ${reason}. ${EXPORT_RAW}`);
  };
  if (decoder === 'SPI' && wires === 2) refuse('has a two-wire bus');
  if (decoder === 'I2C' && wires === 3) refuse('has a three-wire bus');
  if (decoder === 'I2C' && !ack) refuse('has no ACK slot, so that decoder loses a bit of every byte');
  const addressed = wires === 3 && frames.find(({ direction }) => direction);
  if (addressed)
    throw new InputError(
      `${fileName}, line ${addressed.line}: W and R mark an I2C address, and the ${title} has none.`,
    );
}

/**
 * Refuses a log with one byte a line, as a driver's byte routine prints it. Taken as frames, its bytes would write
 * nothing.
 */
function requireFraming(spec: ChipSpec, { format, frames }: ByteLog, fileName: string): void {
  if (format !== 'hex lines' || frames.length < LEAST_UNFRAMED || frames.some(({ bytes }) => bytes.length > 1)) return;
  const chip = Chip.of(spec);
  const needsMore = ({ bytes }: LoggedFrame): boolean => {
    const command = chip.commandOf(bytes);
    return command === undefined || command.form.body === 'data';
  };
  if (!frames.some(needsMore)) return;
  throw new InputError(
    `${fileName} has one byte on each line, so it does not say where a frame ends. Put each frame on a line, as in "C0 3F 06".`,
  );
}

/** The values of `sevenBit` that the addresses allow, the usual one first. */
function addressWidths(frames: readonly LoggedFrame[]): boolean[] {
  const addressed = frames.filter(({ direction }) => direction);
  if (addressed.some(({ bytes: [address = 0] }) => address > 0x7f)) return [false];
  const agrees = ({ bytes: [address = 0], direction }: LoggedFrame): boolean =>
    address % 2 === Number(direction === 'read');
  return addressed.length > 0 && addressed.every(agrees) ? [true, false] : [true];
}

/** Keeps one frame of each kind, since a repeated one, as in a loop that polls the keys, would outweigh all the others. */
function distinctFrames(frames: readonly LoggedFrame[]): LoggedFrame[] {
  const distinct = new Map<string, LoggedFrame>();
  for (const frame of frames) {
    distinct.set(`${frame.bytes[0]} ${frame.bytes.length} ${frame.direction} ${frame.acks[0]}`, frame);
    if (distinct.size === FRAMES_FOR_FIT) break;
  }
  return [...distinct.values()];
}

/** A host that reads through an SPI port sends filler on MOSI, and the chip's bytes are then only on MISO. */
function withReply([command = 0, ...rest]: readonly number[], miso: readonly number[]): number[] {
  const isFiller = rest.every((byte) => byte === 0xff) || rest.every((byte) => byte === 0);
  return [command, ...(isFiller && miso.length === rest.length + 1 ? miso.slice(1) : rest)];
}

function busFrame(frame: LoggedFrame, { sevenBit, reversed }: Notation, hasAcks: boolean): BusFrame {
  const { line, timeNs, direction, ending, joinedLate = false } = frame;
  const shown = frame.bytes.slice(0, LONGEST_FRAME);
  if (direction) shown[0] = (((shown[0] as number) << Number(sevenBit)) | Number(direction === 'read')) & 0xff;
  return {
    startNs: timeNs,
    endNs: timeNs,
    bytes: reversed ? shown.map(reversedBits) : shown,
    acks: hasAcks
      ? frame.acks.slice(0, Math.min(shown.length, frame.acks.findLastIndex((ack) => ack !== '?') + 1)).join('')
      : '',
    cut: undefined,
    joinedLate,
    ending,
    clipped: shown.length < frame.bytes.length,
    line,
  };
}

export function inOtherBitOrder(frame: BusFrame): BusFrame {
  return { ...frame, bytes: frame.bytes.map(reversedBits) };
}

function reversedBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}
