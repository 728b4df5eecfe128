import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { mayShowText, parseExpectedText, showsText } from './expected-text.ts';

/** `unknown`: what is known of the picture agrees with the text, but not all of it is known. */
export type ExpectationResult = 'shown' | 'wrong' | 'unknown';

/** Holds a picture against a text. `ifOn` is what the RAM would show, which matters while the switch is unknown. */
export function outcomeOf(expected: string, picture: DisplayPicture, ifOn = picture): ExpectationResult {
  if (showsText(picture.digits, expected)) return 'shown';
  if (picture.on !== null) return mayShowText(picture.digits, expected) ? 'unknown' : 'wrong';
  const mayBeOff = parseExpectedText(expected).every(({ shapes, point }) => !point && (shapes?.includes(0) ?? true));
  return mayBeOff || mayShowText(ifOn.digits, expected) ? 'unknown' : 'wrong';
}

/** Why an `unknown` outcome is no verdict. */
export function unknownPictureMessage(expected: string, { on, text }: Pick<DisplayPicture, 'on' | 'text'>): string {
  const reason = on === null ? 'it is not known to be on' : `some segments of "${text}" are unknown`;
  return `Whether the display shows "${expected}" cannot be told: ${reason}.`;
}
