import { hex } from '../../../spec/bus/format.ts';

/** What `@SS ` and ` *CCCC` add to a line. */
export const FRAMING_BYTES = 10;
/** The text with which a device asks for the unanswered lines once more. */
export const AGAIN = 'again';

const FRAMED = /^(@([0-9A-F]{2}) ([ -~]*) )\*([0-9A-F]{4})$/i;

/** CRC-16/CCITT-FALSE. */
function crc16(text: string): number {
  let crc = 0xffff;
  for (let at = 0; at < text.length; at++) {
    crc ^= text.charCodeAt(at) << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

/** Adds the number and the checksum of the `crc` capability. The number wraps at 256. */
export function addFraming(number: number, text: string): string {
  const body = `@${hex(number & 0xff)} ${text} `;
  return `${body}*${hex(crc16(body)).padStart(4, '0')}`;
}

/** Gives undefined when the line has no framing or is damaged. */
export function removeFraming(line: string): { number: number; text: string } | undefined {
  const [, body, number = '', text = '', checksum = ''] = FRAMED.exec(line) ?? [];
  if (body === undefined || crc16(body) !== Number.parseInt(checksum, 16)) return undefined;
  return { number: Number.parseInt(number, 16), text };
}
