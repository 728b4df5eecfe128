import { say } from '../../../reports/messages/message.ts';
import { LOOK } from '../../../spec/bus/stream.ts';
import type { WiringMap } from '../../driver/display/wiring-map.ts';
import type { Sitting } from '../sitting.ts';
import { countAllLit } from './all-lit.ts';
import type { Place } from './display-module.ts';
import { askAnyLength, show } from './order.ts';
import { darkSymbol, formatReadout, type Readout, UNKNOWN } from './readout.ts';
import type { Survey } from './survey.ts';

/**
 * Judges the places that were not whole with every LED on. An LED that stays dark may be missing or burnt out, unless it
 * lights when only the `unmatched` places are on, or a whole pin that the user's file lists is dead.
 */
export async function judgeSurvey(
  sitting: Sitting,
  survey: Survey,
  file?: WiringMap,
  unmatched: readonly Place[] = [],
): Promise<void> {
  const { chip, results } = sitting;
  const { kind, seen, full, lacking, stream } = survey;
  if (lacking.length === 0) return;
  const whole = seen.map(({ symbol }) => ({ symbol: symbol === UNKNOWN ? symbol : full }));
  const sides = { expected: formatReadout(kind, whole), seen: formatReadout(kind, seen) };
  const isListed = file !== undefined && seen.length <= file.digits.length && showsDeadPin(survey);
  if (isListed || (await lightsAlone(sitting, survey, unmatched))) {
    const message = say(isListed ? 'by-eye.listed-led-stays-dark' : 'by-eye.led-lights-alone', sides);
    results.fail(chip.rules.of.ramMap, { topic: 'all-lit', message, stream: [...stream, LOOK] });
  } else results.doubts.push(say('by-eye.led-stays-dark', sides));
}

/** A burnt LED spoils one place in part. A dead pin darkens a whole place, or takes something from every one. */
function showsDeadPin({ kind, seen, full, lacking }: Survey): boolean {
  const isPlaceDark = full !== '1' && lacking.some((place) => seen[place]?.symbol === darkSymbol(kind));
  return isPlaceDark || (seen.length > 1 && lacking.length === seen.length);
}

async function lightsAlone(sitting: Sitting, survey: Survey, unmatched: readonly Place[]): Promise<boolean> {
  if (unmatched.length === 0) return false;
  await show(sitting, unmatched, () => -1);
  for (let reading = 0; reading < 2; reading++) {
    const seen = await askAnyLength(sitting, survey, 'all-lit');
    if (!survey.lacking.some((place) => seen?.[place]?.symbol === survey.full)) return false;
  }
  return true;
}

/** However a module is wired, an empty RAM lights nothing on it. */
export async function judgeDarkness(sitting: Sitting, survey: Survey): Promise<void> {
  const { kind, view } = survey;
  const dark = darkSymbol(kind);
  const stream = sitting
    .begin(view)
    .fillSingly(() => 0)
    .look().requests;
  let seen: Readout | undefined;
  for (let reading = 0; reading < 2; reading++) {
    await sitting.session.play(stream);
    const before = seen;
    seen = (await askAnyLength(sitting, survey, 'all-dark'))?.map(({ symbol }) => ({ symbol }));
    const isLit = (at: number, symbol: string): boolean =>
      ![dark, UNKNOWN].includes(symbol) && (before?.[at]?.symbol ?? symbol) === symbol;
    if (!seen?.some(({ symbol }, at) => isLit(at, symbol))) return;
  }
  if (!seen || !(await countAllLit(sitting, survey, seen))) return;
  const expected = survey.seen.map(() => ({ symbol: dark }));
  const sides = { expected: formatReadout(kind, expected), seen: formatReadout(kind, seen) };
  const message = say('by-eye.wrong-picture', { title: say('by-eye.after-zeros'), ...sides });
  sitting.results.fail(sitting.chip.rules.of.ramMap, { topic: 'all-dark', message, stream });
}
