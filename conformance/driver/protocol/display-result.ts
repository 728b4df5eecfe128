import type { DisplayPicture, DisplaySummary } from '../../../reports/record/driver-record.ts';
import { brightnessScaleOf } from '../display/brightness-scale.ts';
import { outcomeOf, unknownPictureMessage } from '../display/expectation.ts';
import { type Shown, type Suggestion, wiringForHistory, wiringForText } from '../display/search/suggest-wiring.ts';
import { readingsOf } from '../display/stills.ts';
import { neverOnFault, wrongTextFault } from './display-faults.ts';
import type { Violation } from './finding-log.ts';
import type { FrameChecker } from './frame-checker.ts';

/** What a run's display adds to its record. */
export interface DisplayResult {
  readonly summary: DisplaySummary;
  readonly faults: readonly Violation[];
  /** Why the expected text could be neither confirmed nor refuted. */
  readonly doubt?: string;
}

export function displayResult(judge: FrameChecker, expected: string | undefined): DisplayResult {
  const { display } = judge;
  const { spec } = judge.model.chip;
  const shown = { spec, wiring: display.wiring, stills: display.stills() };
  const readings = readingsOf(shown.stills, shown.wiring);
  const summary = {
    ...display.summary(judge.brief),
    ...(expected !== undefined && { expected }),
    readings,
    brightnessScale: brightnessScaleOf(spec),
  };
  if (judge.counts.understood === 0) return { summary, faults: [] };
  const [final, ifOn] = [display.picture, judge.pictureIfOn()];
  const neverOn = judge.everOn ? undefined : neverOnFault(spec, final, ifOn);
  const { suggestion, fault, doubt }: TextResult =
    expected === undefined
      ? { suggestion: wiringForHistory(shown, readings) }
      : expectText(expected, shown, final, ifOn);
  return {
    summary: { ...summary, ...suggestion },
    faults: [fault, neverOn].filter((each) => each !== undefined),
    ...(doubt !== undefined && { doubt }),
  };
}

interface TextResult {
  readonly suggestion?: Suggestion | undefined;
  readonly fault?: Violation;
  readonly doubt?: string;
}

function expectText(expected: string, shown: Shown, final: DisplayPicture, ifOn: DisplayPicture): TextResult {
  const outcome = outcomeOf(expected, final, ifOn);
  if (outcome === 'shown') return {};
  const fitting = wiringForText(shown, ifOn, expected);
  // No wiring passes while the display is not known to be lit.
  const suggestion = final.on === true ? fitting : undefined;
  if (outcome === 'wrong') return { suggestion, fault: wrongTextFault(expected, final, ifOn, fitting !== undefined) };
  const remedy =
    final.on === null
      ? 'If it was lit before the capture began, give --already-on.'
      : 'Every digit must be written within the run. If the board has fewer digits, give --wiring.';
  return { suggestion, doubt: `${unknownPictureMessage(expected, final)}\n${remedy}` };
}
