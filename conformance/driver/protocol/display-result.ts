import type { ReferenceModel } from '../../../model/reference-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { DisplayPicture, DisplaySummary } from '../../../reports/record/driver-record.ts';
import { EXPECTED_TEXT_RULE, wrongPictureSignature } from '../../../reports/record/wrong-picture.ts';
import { brightnessUnit, statedLevel } from '../../../spec/brightness-bands.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
import type { DisplayLog } from '../display/display-log.ts';
import { outcomeOf, unknownPictureReason } from '../display/expectation.ts';
import { showsText } from '../display/expected-text.ts';
import { readingsOf } from '../display/picture-history.ts';
import { wiringForHistory, wiringForText } from '../display/search/suggest-wiring.ts';
import { viewOf } from '../display/view.ts';
import { switchOn } from './chip-start.ts';
import type { Violation } from './finding-log.ts';

export interface DisplaySource {
  readonly model: ReferenceModel;
  readonly display: DisplayLog;
  /** Leaves out the history of pictures. */
  readonly brief?: boolean | undefined;
}

interface DisplayResult {
  readonly summary: DisplaySummary;
  readonly violations: readonly Violation[];
  /** Why the expected text could be neither confirmed nor refuted. */
  readonly doubt?: Message;
}

/** What the display adds to a record. It is checked only if some command of the chip was `observed`. */
export function displayResult(source: DisplaySource, observed: boolean, expected: string | undefined): DisplayResult {
  const { model, display, brief = false } = source;
  const { spec } = model.chip;
  const history = { spec, wiring: display.wiring, pictures: display.stablePictures() };
  const readings = readingsOf(history.pictures, history.wiring);
  const levels = spec['x-brightness'].order.map((code) => ({ code, value: statedLevel(spec, code) ?? null }));
  const summary = {
    ...display.summary(brief),
    ...(expected !== undefined && { expected }),
    readings,
    brightnessScale: { unit: brightnessUnit(spec), levels },
  };
  if (!observed) return { summary, violations: [] };

  const [{ final }, ifOn] = [summary, pictureIfOn(source, model.state.ram)];
  const violations = display.wasEverOn
    ? []
    : neverOnViolations(spec, final, pictureIfOn(source, display.unlitRam ?? model.state.ram));
  if (expected === undefined) return { summary: { ...summary, ...wiringForHistory(history, readings) }, violations };
  const outcome = outcomeOf(expected, final, ifOn);
  if (outcome === 'shown') return { summary, violations };

  const suggestion = wiringForText(history, ifOn, expected);
  // No wiring can pass while the display is not known to be lit, so none is suggested then.
  const suggested = { ...summary, ...(final.on === true && suggestion) };
  if (outcome === 'wrong') {
    return { summary: suggested, violations: [wrongText(expected, final, ifOn, !!suggestion), ...violations] };
  }
  const reason = unknownPictureReason(expected, final);
  const doubt = say(final.on === null ? 'driver.give-already-on' : 'driver.write-every-digit', { reason });
  return { summary: suggested, violations, doubt };
}

/** What the display would show if it were switched on now, with this in its RAM. */
function pictureIfOn({ model, display }: DisplaySource, ram: Uint8Array): DisplayPicture {
  const undo = model.state.checkpoint();
  switchOn(model.state);
  const view = viewOf(model);
  undo();
  return display.peek(view, ram);
}

/** For a display that was never on: notes that the RAM held a picture. `ifOn` is what the display would have shown. */
function neverOnViolations(spec: ChipSpec, final: DisplayPicture, ifOn: DisplayPicture): Violation[] {
  if (final.on === true || ifOn.lit.every((mask) => mask === 0)) return [];
  const isOff = final.on === false;
  const message = say(isOff ? 'driver.never-on' : 'driver.never-on-in-capture', { text: ifOn.text });
  const advice = say(isOff ? 'driver.advice.set-on-bit' : 'driver.advice.capture-earlier');
  const citations = citationsOf(spec, spec['x-rules']['display.on']?.cites ?? []);
  return [{ rule: 'display.never-on', severity: 'note', message, advice, citations }];
}

/** `rewirable` says that some other wiring shows the text in `ifOn`. */
function wrongText(expected: string, final: DisplayPicture, ifOn: DisplayPicture, rewirable: boolean): Violation {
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
