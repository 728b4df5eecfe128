import type { DisplayPicture } from './driver-record.ts';
import { isDriverRecord, type RunRecord } from './run-record.ts';

export const EXPECTED_TEXT_RULE = 'display.expected';

/** Tells one wrong display from another, such as `1234->1235`. A shape that is no character is given in hex. */
export function wrongPictureSignature(expected: string, { text, digits, on }: DisplayPicture): string {
  let digit = 0;
  const shown = text.replace(/[^.]/g, (character) => {
    const shape = (digits[digit++]?.lit ?? 0) & 0x7f;
    return character === '#' ? `#${shape.toString(16).padStart(2, '0')}` : character;
  });
  return `${expected.trim() || 'blank'}->${on === false ? 'off' : shown || 'blank'}`;
}

/**
 * The signature by which to compare a finding. Earlier releases gave every wrong display the same signature, so such a
 * baseline would accept any wrong display. This derives the specific signature from the picture that the record holds.
 */
export function specificSignature(finding: RunRecord['findings'][number], record: RunRecord): string {
  if (!isDriverRecord(record) || finding.signature !== EXPECTED_TEXT_RULE) return finding.signature;
  const { expected, final } = record.display;
  // When the display is not known to be on, the signature is of what the RAM would show, which the record lacks.
  return expected === undefined || final.on === null ? finding.signature : wrongPictureSignature(expected, final);
}
