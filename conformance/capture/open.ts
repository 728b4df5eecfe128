import { InputError } from '../../spec/base/input-error.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import { utf8Text } from './byte-source.ts';
import type { Capture } from './capture.ts';
import type { Source } from './source.ts';

const PEEK_BYTES = 64 * 1024;
const VCD = /(^|\n)\s*\$(date|version|timescale|comment|scope|var)\b/;
const STREAM = /^(\[\s*([[\]]|0x|r\b|$)|\]|0x|(bus|keys)\s|wait\s+\d|(power|look)\s*(;|$))/i;
const FROM_SALEAE = 'In Saleae Logic, choose File, Export Raw Data, CSV, and give that file (digital.csv) instead.';
const READABLE =
  'segcheck reads VCD, sigrok .sr, DSView .dsl, CSV with times and 0/1 levels, I2C and SPI decoder tables, lines of hex and stream files.';

/** These kinds of file have bytes but no edges: segcheck's own notation, and what decoders and sniffers write. */
type Untimed = 'stream' | 'log';

/** Tells by its content what a file is, and opens it. `rateHz` is the sample rate, where the user gave one. */
export async function openCapture(source: Source, rateHz?: number): Promise<Capture | Untimed> {
  const capture = await openContent(source, rateHz);
  if (typeof capture === 'string' || source.truncation === undefined) return capture;
  return {
    ...capture,
    read: async (wanted, sink) => ({ ...(await capture.read(wanted, sink)), truncation: source.truncation }),
  };
}

async function openContent(source: Source, rateHz: number | undefined): Promise<Capture | Untimed> {
  const { name } = source;
  if (source.isZip) return openArchive(source, rateHz);
  source.dropPadding();
  const head = source.latin1At(source.textStart, PEEK_BYTES);
  if (head.trim() === '' && source.size <= PEEK_BYTES) throw new InputError(`${name} is empty.`);
  if (head.startsWith('<SALEAE>') || head.slice(0, 64).includes('Data save2') || /\.logicdata$/i.test(name)) {
    throw new InputError(`${name} is in a binary format of Saleae's. ${FROM_SALEAE}`);
  }
  if (VCD.test(head)) return (await import('./vcd/vcd.ts')).openVcd(source, rateHz);
  const opened = head.includes('\0') ? undefined : await openText(source, rateHz);
  if (opened) return opened;
  throw new InputError(`${name} is not a capture: it has no columns of levels and no known header. ${READABLE}`);
}

async function openText(source: Source, rateHz: number | undefined): Promise<Capture | Untimed | undefined> {
  const text = plainPunctuation(utf8Text(source.bytesAt(source.textStart, PEEK_BYTES)));
  const code = text.replace(/#.*/g, '').trim();
  const startsAsStream = STREAM.test(code.split(/[\r\n]/, 1)[0] || '[');
  const hasAckMarks = /\[\s*(0x)?[0-9a-f]{2} ?[+-]/i.test(code);
  // `[40]` could be decimal or hex, so it goes to the stream parser, which asks for 0x.
  if (code.includes('[') && !hasAckMarks && (startsAsStream || /^[\d\s[\]]*$/.test(code))) return 'stream';
  if ((await import('./log/read-log.ts')).looksLikeLog(text.split(/\r\n?|\n/))) return 'log';
  if (startsAsStream) return 'stream';
  const table = await (await import('./csv/csv.ts')).openCsv(source, rateHz);
  // A stream with a mistake in its first statement gets the stream parser's message.
  return table ?? (/^\s*\[\s*(0x)?[0-9a-f]{2}\b/im.test(text) ? 'stream' : undefined);
}

async function openArchive(source: Source, rateHz: number | undefined): Promise<Capture> {
  const archive = new (await import('./zip/archive.ts')).Archive(source);
  const { name, members, truncated } = archive;
  const metadata = members.get('metadata');
  if (metadata) return (await import('./zip/sigrok-session.ts')).openSigrokSession(archive, metadata, rateHz);
  const header = members.get('header');
  if (header) return (await import('./zip/dsview-session.ts')).openDsviewSession(archive, header, rateHz);
  if (members.has('meta.json') || members.has('digital-0.bin')) {
    throw new InputError(`${name} is a Saleae .sal session, whose layout is not published. ${FROM_SALEAE}`);
  }
  if (members.has('[Content_Types].xml') || members.has('mimetype')) {
    throw new InputError(`${name} is a spreadsheet or office document. Save it as CSV.`);
  }
  if (truncated) throw new InputError(`${name} is truncated, and the part that names its channels is lost.`);
  throw new InputError(`${name} is a zip file, but not a sigrok or DSView session. ${READABLE}`);
}
