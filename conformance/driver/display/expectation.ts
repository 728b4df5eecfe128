import { type Message, say } from '../../../reports/messages/message.ts';
import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { mayShowText, parseExpectedText, showsText } from './expected-text.ts';

/** `unknown`: what is known of the picture agrees with the text, but not all of it is known. */
type ExpectationResult = 'shown' | 'wrong' | 'unknown';

/** Compares a picture with a text. `ifOn` is what the RAM would show, which matters while `picture.on` is unknown. */
export function outcomeOf(expected: string, picture: DisplayPicture, ifOn = picture): ExpectationResult {
  if (showsText(picture.digits, expected)) return 'shown';
  if (picture.on !== null) return mayShowText(picture.digits, expected) ? 'unknown' : 'wrong';
  const mayBeOff = parseExpectedText(expected).every(({ shapes, point }) => !point && (shapes?.includes(0) ?? true));
  return mayBeOff || mayShowText(ifOn.digits, expected) ? 'unknown' : 'wrong';
}

/** Why an `unknown` outcome is no verdict. */
export function unknownPictureReason(expected: string, { on, text }: Pick<DisplayPicture, 'on' | 'text'>): Message {
  return on === null ? say('driver.switch-unknown', { expected }) : say('driver.segments-unknown', { expected, text });
}
