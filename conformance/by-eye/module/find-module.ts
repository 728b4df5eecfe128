import type { Chip } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Led, WiringMap } from '../../driver/display/wiring-map.ts';
import type { Sitting } from '../sitting.ts';
import { judgeDarkness, judgeSurvey } from './any-wiring.ts';
import { findBars } from './bars.ts';
import { type DisplayModule, hasPlaces, type Place, POINT_AT } from './display-module.ts';
import { findOrder } from './order.ts';
import type { Match } from './place-code.ts';
import { type Survey, surveyModule } from './survey.ts';

/** The user's `--wiring`. A preset says which side has the digits, and a file also gives their order. */
export interface GivenWiring extends WiringMap {
  readonly isPreset: boolean;
}

/** Finds which LEDs the person sees, and where. When it cannot, it leaves a doubt or a failure in the results. */
export async function findModule(sitting: Sitting, given?: GivenWiring): Promise<DisplayModule | undefined> {
  const { chip, results, target } = sitting;
  const file = given?.isPreset ? undefined : given;
  // A file may be wrong, so the other layouts are tried too before an LED that stays dark is held against the chip.
  const views = new Set([...(file ? [viewFor(chip, file)] : []), ...target.legalFrames.views]);
  const survey = await surveyModule(sitting, [...views]);
  if (!survey) return void results.doubts.push(say('by-eye.nothing-lit'));
  const { view } = survey;
  if (2 * survey.lacking.length > survey.seen.length || survey.seen.every(({ symbol }) => symbol !== survey.full)) {
    // No wiring can be found from so few places, and trying would use up the questions.
    await judgeSurvey(sitting, survey, file);
    return void (await judgeDarkness(sitting, survey));
  }

  const found = await findPlaces(sitting, survey, given);
  const indices = [...new Set(found?.matches.flatMap((match) => match?.index ?? []))];
  await judgeSurvey(
    sitting,
    survey,
    file,
    found?.possible.filter((_, index) => !indices.includes(index)),
  );
  if (indices.length + survey.lacking.length < survey.seen.length) await judgeDarkness(sitting, survey);
  if (!found) return void results.doubts.push(say('by-eye.no-wiring-fits'));
  const { matches, isAsGiven } = found;
  const isWhole = (at: number): boolean => (survey.seen[at]?.symbol ?? survey.full) === survey.full;
  const places = matches.map((match, at): Place => {
    const isAlone = match && matches.every((other) => other === match || other?.index !== match.index);
    if (isAlone || !isWhole(at)) return match?.place ?? [];
    // A file says what a place that made no sense should show, so the pictures to come can judge it.
    const listed = isAsGiven && file?.digits.length === matches.length && file.digits[at];
    if (!listed) results.doubts.push(say('by-eye.place-unmatched', { place: at + 1 }));
    return listed ? listed.slice(0, survey.kind === 'digits' ? POINT_AT : Number(survey.full)) : [];
  });
  const isInOrder = given?.isPreset || indices.every((index, at) => at === 0 || index > (indices[at - 1] as number));
  if (given && !(isAsGiven && isInOrder)) results.doubts.push(say('by-eye.other-wiring', { wiring: given.name }));
  if (!file) results.caveats.push(say('by-eye.wiring-found'));
  const module = { kind: survey.kind, view, places };
  return hasPlaces(module) ? module : undefined;
}

/** Tries the user's wiring, then the two usual ones, and then asks bar by bar. */
async function findPlaces(
  sitting: Sitting,
  survey: Survey,
  given: GivenWiring | undefined,
): Promise<{ matches: (Match | undefined)[]; possible: readonly Place[]; isAsGiven: boolean } | undefined> {
  const [byGrid, bySegment] = sidesOf(sitting.chip, survey.view);
  const width = survey.kind === 'digits' ? POINT_AT + 1 : Number(survey.full);
  const narrowest = survey.kind === 'digits' ? POINT_AT : width;
  const tried = new Set<string>();
  for (const wiring of [given?.digits, byGrid, bySegment]) {
    const places = wiring?.map((place) => place.slice(0, width)) ?? [];
    const isPossible = places.length > 0 && places.every((place) => place.filter(Boolean).length >= narrowest);
    if (!isPossible || tried.has(JSON.stringify(places))) continue;
    tried.add(JSON.stringify(places));
    const matches = await findOrder(sitting, survey, places);
    if (matches) return { matches, possible: places, isAsGiven: wiring === given?.digits };
  }
  const scrambled = survey.kind === 'digits' && (await findBars(sitting, survey, byGrid, bySegment));
  const matches = scrambled && (await findOrder(sitting, survey, scrambled));
  return matches ? { matches, possible: scrambled, isAsGiven: false } : undefined;
}

/** A layout's LEDs, with a place for each GRID pin, and with a place for each SEG pin. */
function sidesOf(chip: Chip, view: number): [Led[][], Led[][]] {
  const leds = ledsIn(chip, view);
  const by = (side: keyof Led): Led[][] =>
    [...new Set(leds.map((led) => led[side]))].map((pin) => leds.filter((led) => led[side] === pin));
  return [by('grid'), by('bit')];
}

function ledsIn({ layouts, bytesPerGrid }: Chip, view: number): Led[] {
  return (layouts[view] ?? []).flatMap((bits, cell) =>
    [0, 1, 2, 3, 4, 5, 6, 7]
      .filter((bit) => (bits >> bit) & 1)
      .map((bit) => ({ grid: Math.floor(cell / bytesPerGrid), bit: bit + 8 * (cell % bytesPerGrid) })),
  );
}

/** The layout that shows most of a wiring's LEDs, and of those the widest. */
function viewFor(chip: Chip, given: GivenWiring): number {
  const wanted = new Set(given.digits.flat().map((led) => `${led?.grid} ${led?.bit}`));
  const ranked = chip.layouts.flatMap((layout, view) => {
    const leds = ledsIn(chip, view);
    const shown = leds.filter(({ grid, bit }) => wanted.has(`${grid} ${bit}`)).length;
    return layout ? [{ view, shown, size: leds.length }] : [];
  });
  return ranked.sort((a, b) => b.shown - a.shown || b.size - a.size)[0]?.view ?? 0;
}
