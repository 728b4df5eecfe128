import { InputError } from './input-error.ts';

type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'gb18030' | 'windows-1252';

/** This many bytes are enough to recognise UTF-16 that has no byte-order mark. */
const UTF16_SAMPLE_BYTES = 512;
/** UTF-8 with a damaged byte still has this many good characters for each bad one. Other encodings do not. */
const GOOD_FOR_EACH_BAD = 4;
const HIGH_BYTES_SAMPLED = 4096;

/** The text of a file that a user has typed or saved, whatever an editor, a spreadsheet or PowerShell made of it. */
export function decodeText(bytes: Uint8Array): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which has no curly quotes.
  return decoder.encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/**
 * Tells the encoding from a file or from its start. GB18030 includes GBK. Any other code page is taken for UTF-8, so
 * that what cannot be read shows as U+FFFD and not as the wrong letters. It throws on UTF-32.
 */
export function encodingOf(bytes: Uint8Array): TextEncoding {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    throw new InputError('it is in UTF-32. Save it as UTF-8.');
  if (startsWith(0xff, 0xfe)) return 'utf-16le';
  if (startsWith(0xfe, 0xff)) return 'utf-16be';
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8';
  return unmarkedUtf16(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : codePageOf(bytes));
}

/** In UTF-16, every other byte of an ASCII text is zero. */
function unmarkedUtf16(bytes: Uint8Array): TextEncoding | undefined {
  const sample = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\uFFFD')) return true;
  let [good, bad] = [0, 0];
  for (let at = 0; at < text.length && good + bad < HIGH_BYTES_SAMPLED; at++) {
    if (text.charCodeAt(at) === 0xfffd) bad++;
    else if (text.charCodeAt(at) > 0x7f) good++;
  }
  return good >= GOOD_FOR_EACH_BAD * bad;
}

/** Nearly any bytes are valid in both code pages, so they are told apart by what people write in each. */
function codePageOf(bytes: Uint8Array): TextEncoding {
  const pairs = { all: 0, adjacent: 0, common: 0 };
  for (let at = 0; at < bytes.length && pairs.all < HIGH_BYTES_SAMPLED; at++) {
    const lead = bytes[at] as number;
    if (lead < 0x80) continue;
    const trail = bytes[++at] ?? 0;
    pairs.all++;
    if (trail >= 0x80) pairs.adjacent++;
    // These rows hold GBK's punctuation and the 3,755 commonest characters.
    if (lead >= 0xa1 && lead <= 0xd7 && trail >= 0xa1) pairs.common++;
  }
  if (pairs.common >= pairs.all / 2) return 'gb18030';
  // Western text has its accented letters singly or in twos, among plain ones.
  return pairs.adjacent <= pairs.all / 2 || pairs.all <= 2 ? 'windows-1252' : 'utf-8';
}
