import { type Message, say } from '../../../reports/messages/message.ts';
import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { EXPECTED_TEXT_RULE, wrongPictureSignature } from '../../../reports/record/wrong-picture.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
import { showsText } from '../display/expected-text.ts';
import type { Violation } from './finding-log.ts';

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

/** For a display that was never on: notes that the RAM holds a picture. `ifOn` is what the display would show. */
export function neverOnViolations(spec: ChipSpec, final: DisplayPicture, ifOn: DisplayPicture): Violation[] {
  if (final.on === true || ifOn.lit.every((mask) => mask === 0)) return [];
  const isOff = final.on === false;
  const message = say(isOff ? 'driver.never-on' : 'driver.never-on-in-capture', { text: ifOn.text });
  const advice = say(isOff ? 'driver.advice.set-on-bit' : 'driver.advice.capture-earlier');
  const citations = citationsOf(spec, spec['x-rules']['display.on']?.cites ?? []);
  return [{ rule: 'display.never-on', severity: 'note', message, advice, citations }];
}

/** `rewirable` says that some other wiring shows the text in `ifOn`. */
export function wrongTextViolation(
  expected: string,
  final: DisplayPicture,
  ifOn: DisplayPicture,
  rewirable: boolean,
): Violation {
  // If the display may be on or off, the picture can only be known to be wrong because the RAM is.
  const seen = final.on === null ? ifOn : final;
  const shows = say(final.on ? 'driver.wrong-text' : 'driver.wrong-text-in-ram', { expected, text: seen.text });
  return {
    rule: EXPECTED_TEXT_RULE,
    severity: 'error',
    message: final.on === false ? say('driver.wrong-text-off', { expected }) : shows,
    advice: adviceOn(expected, final, ifOn, rewirable),
    cause: wrongPictureSignature(expected, seen),
    formerly: [{ rule: EXPECTED_TEXT_RULE, signature: EXPECTED_TEXT_RULE }],
  };
}

function adviceOn(expected: string, { on }: DisplayPicture, { digits }: DisplayPicture, rewirable: boolean): Message {
  if (showsText(digits, expected)) return say('driver.advice.switch-on');
  if (rewirable && on === null) return say('driver.advice.rewire-if-lit');
  const used = digits.slice(0, digits.findLastIndex(({ lit }) => lit !== 0) + 1);
  if (showsText(used.reverse(), expected)) return say('driver.advice.digits-reversed');
  return say(rewirable && on ? 'driver.advice.suggested-wiring' : 'driver.advice.segment-table');
}
