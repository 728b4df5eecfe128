import { type Annotation, readAnnotations } from './annotations.ts';
import { type ByteLog, FrameCollector, LogError, type LoggedFrame, unreadable } from './byte-log.ts';

const I2C_BYTE = /(?:^|: )(?:(address|data) (read|write)|([ad])([rw])): (?:0x)?([0-9a-f]{2})$/i;
const I2C_MARK = /(?:^|: )(start repeat|start|stop|n?ack|sr|[spna])$/i;
/** These annotations add nothing: single bits, warnings, and the direction, which the address repeats. */
const I2C_DETAIL = /(?:^|: )([01]|read|write|rd|wr|[rw])$|^warnings?:/i;
const SPI_ROW = /^(?:.*: )?(m[io]s[io]) transfers?:\s*(.*)$/i;
const BITS_IN_A_WORD = 8;
const NO_FRAMES =
  'the annotations do not show where the frames begin. Give STB to the decoder as CS#, and export only its MOSI transfers (in sigrok-cli: -A spi=mosi-transfer).';

/** Reads the annotations of sigrok's I2C and SPI decoders, from sigrok-cli, PulseView or DSView. */
export function readSigrok(lines: readonly string[], wires: number): ByteLog {
  const { decoder, list } = readAnnotations(lines, wires);
  const frames = decoder === 'I2C' ? i2cFrames(list) : spiFrames(list);
  return { format: `sigrok ${decoder} annotations`, decoder, frames };
}

function i2cFrames(annotations: readonly Annotation[]): LoggedFrame[] {
  const collector = new FrameCollector();
  let showsStops = false;
  for (const { line, text } of annotations) {
    const byte = I2C_BYTE.exec(text.toLowerCase());
    const mark = I2C_MARK.exec(text)?.[1]?.toLowerCase();
    if (byte) {
      const [kind, direction, digits] = byte.slice(1).filter(Boolean) as [string, string, string];
      const value = Number.parseInt(digits, 16);
      if (kind.startsWith('a')) collector.address(value, direction.startsWith('r') ? 'read' : 'write', line);
      else if (collector.current?.bytes.length !== 0) collector.byte(value, line);
      else throw new LogError("this frame has no address. Export the decoder's whole row of addresses and data.", line);
    } else if (mark === 'stop' || mark === 'p') {
      showsStops = true;
      collector.close();
    } else if (mark?.startsWith('s')) collector.open(line, 0, mark === 'start' || mark === 's' ? 'closed' : 'restart');
    else if (mark) collector.ack(mark.startsWith('a') ? 'A' : 'N');
    else if (!I2C_DETAIL.test(text)) throw unreadable(text, line, "Expected the I2C decoder's annotations, in hex.");
  }
  collector.close(showsStops ? 'cut' : 'closed');
  return collector.frames;
}

interface Transfer extends Annotation {
  readonly isMiso: boolean;
}

function spiFrames(annotations: readonly Annotation[]): LoggedFrame[] {
  const transfers = annotations.some(({ text }) => text.includes(':')) ? named(annotations) : unnamed(annotations);
  const mosi = transfers.filter(({ isMiso }) => !isMiso);
  const miso = transfers.filter(({ isMiso }) => isMiso);
  // These chips have one data line, which may have been given to the decoder as either of its two.
  const onMiso = mosi.length === 0 || (!varies(mosi) && varies(miso));
  const replies = !onMiso && miso.length === mosi.length && varies(miso) ? miso : [];
  const collector = new FrameCollector();
  for (const [at, transfer] of (onMiso ? miso : mosi).entries()) {
    const frame = collector.open(transfer.line);
    const reply = replies[at];
    if (transfer.start === 0) frame.joinedLate = true;
    if (reply) frame.miso = bytesOf(reply);
    for (const byte of bytesOf(transfer)) collector.byte(byte, transfer.line);
  }
  collector.close();
  return collector.frames;
}

function named(annotations: readonly Annotation[]): Transfer[] {
  const transfers = annotations.flatMap((annotation) => {
    const [, row, text = ''] = SPI_ROW.exec(annotation.text) ?? [];
    return row ? [{ ...annotation, text, isMiso: row.toLowerCase() === 'miso' }] : [];
  });
  if (transfers.length > 0) return transfers;
  throw new LogError(NO_FRAMES);
}

/** sigrok-cli does not name the row of an annotation, so bits, bytes and transfers are told apart by their order. */
function unnamed(annotations: readonly Annotation[]): Transfer[] {
  const isBit = ({ text }: Annotation): boolean => text === '0' || text === '1';
  const transfers: Annotation[] = [];
  let [bits, lanes] = [0, 1];
  for (const annotation of annotations) {
    if (isBit(annotation)) {
      bits++;
      if (bits > BITS_IN_A_WORD) lanes = 2;
    } else if (bits > 0) bits = Math.max(0, bits - BITS_IN_A_WORD);
    else transfers.push(annotation);
  }
  const showsBits = annotations.some(isBit);
  if (showsBits ? transfers.length === 0 : !areTransfers(transfers)) throw new LogError(NO_FRAMES);
  // With both lines, the decoder gives MISO's annotation and then MOSI's.
  const paired = showsBits ? lanes === 2 : comeInPairs(transfers);
  return transfers.map((transfer, at) => ({ ...transfer, isMiso: paired && at % 2 === 0 }));
}

/** It is false when the annotations are single bytes, or mix each transfer with its own bytes. */
function areTransfers(annotations: readonly Annotation[]): boolean {
  const texts = annotations.map(({ text }) => text);
  const longAt = texts.findIndex((text) => text.includes(' '));
  const before = texts.slice(0, longAt).filter(Boolean);
  const bytes = texts[longAt]?.split(' ') ?? [];
  const ofOneLane = before.filter((_, at) => at % 2 === 0);
  return longAt >= 0 && [before, ofOneLane].every((each) => each.slice(-bytes.length).join() !== bytes.join());
}

function comeInPairs(transfers: readonly Annotation[]): boolean {
  const isPair = (one: Annotation, other?: Annotation): boolean =>
    one.start === other?.start && one.end === other?.end && one.text.length === other?.text.length;
  if (!transfers.every((each, at) => at % 2 === 1 || isPair(each, transfers[at + 1]))) return false;
  // A line that the host does not drive rests at one level while the command is sent.
  const rests = (lane: number): boolean =>
    ['00', 'FF'].some((idle) =>
      transfers.every(({ text }, at) => at % 2 !== lane || idle.startsWith(text.slice(0, 2))),
    );
  return transfers[0]?.start !== undefined || rests(0) || rests(1);
}

function varies(transfers: readonly Annotation[]): boolean {
  return new Set(transfers.flatMap(bytesOf)).size > 1;
}

function bytesOf({ text, line }: Annotation): number[] {
  return (text.match(/\S+/g) ?? []).map((word) => {
    if (/^(0x)?[0-9a-f]{2}$/i.test(word)) return Number.parseInt(word, 16);
    throw unreadable(word, line, 'Expected a byte in hex, from a decoder with a word size of 8.');
  });
}
