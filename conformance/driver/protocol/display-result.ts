import type { ReferenceModel } from '../../../model/reference-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { DisplayPicture, DisplaySummary } from '../../../reports/record/driver-record.ts';
import { brightnessUnit, statedLevel } from '../../../spec/brightness-bands.ts';
import type { DisplayLog } from '../display/display-log.ts';
import { outcomeOf, unknownPictureReason } from '../display/expectation.ts';
import { wiringForHistory, wiringForText } from '../display/search/suggest-wiring.ts';
import { readingsOf } from '../display/stable-pictures.ts';
import { viewOf } from '../display/view.ts';
import { switchOn } from './chip-start.ts';
import { neverOnViolations, wrongTextViolation } from './display-violations.ts';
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

  const [{ final }, ifOn] = [summary, pictureIfOn(source)];
  const violations = display.wasEverOn ? [] : neverOnViolations(spec, final, ifOn);
  if (expected === undefined) return { summary: { ...summary, ...wiringForHistory(history, readings) }, violations };
  const outcome = outcomeOf(expected, final, ifOn);
  if (outcome === 'shown') return { summary, violations };

  const suggestion = wiringForText(history, ifOn, expected);
  // No wiring can pass while the display is not known to be lit, so none is suggested then.
  const suggested = { ...summary, ...(final.on === true && suggestion) };
  if (outcome === 'wrong') {
    const wrongText = wrongTextViolation(expected, final, ifOn, suggestion !== undefined);
    return { summary: suggested, violations: [wrongText, ...violations] };
  }
  const reason = unknownPictureReason(expected, final);
  const doubt = say(final.on === null ? 'driver.give-already-on' : 'driver.write-every-digit', { reason });
  return { summary: suggested, violations, doubt };
}

/** What the display would show if it were switched on now. */
function pictureIfOn({ model, display }: DisplaySource): DisplayPicture {
  const undo = model.state.checkpoint();
  switchOn(model.state);
  const view = viewOf(model);
  undo();
  return display.peek(view, model.state.ram);
}
