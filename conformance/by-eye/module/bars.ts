import { SEGMENT_NAMES } from '../../driver/display/wiring-map.ts';
import type { Question } from '../interview.ts';
import type { Sitting } from '../sitting.ts';
import { type Place, POINT_AT } from './display-module.ts';
import { askAnyLength, show } from './order.ts';
import { DARK, UNKNOWN } from './readout.ts';

import type { Survey } from './survey.ts';

const BARS = SEGMENT_NAMES.slice(0, POINT_AT);
const DRAWING = ['  aaa', ' f   b', '  ggg', ' e   c', '  ddd'];
const TRIES = 2;

/**
 * Finds which pin is which bar on a module that has them in an order of its own. `byGrid` and `bySegment` have a place
 * for each pin of their side. Gives one of the two, with each place's LEDs put in the order a to g.
 */
export async function findBars(
  sitting: Sitting,
  survey: Survey,
  byGrid: readonly Place[],
  bySegment: readonly Place[],
): Promise<Place[] | undefined> {
  const { seen, full } = survey;
  const digit = seen.findIndex(({ symbol }) => symbol === full);
  if (digit < 0) return undefined;
  // With every other grid lit, digits that have a grid each are whole or dark.
  await show(sitting, byGrid, (grid) => (grid % 2 === 0 ? -1 : 0));
  const halves = await askAnyLength(sitting, survey);
  if (!halves) return undefined;
  const areWhole = halves.filter(({ symbol }) => [full, DARK, UNKNOWN].includes(symbol)).length > halves.length / 2;
  const places = areWhole ? byGrid : bySegment;
  for (let tries = 0; tries < TRIES; tries++) {
    const pins = await askPins(sitting, places, digit);
    if (pins) return places.map((place) => pins.map((pin) => place[pin]));
  }
  return undefined;
}

/** Each pin lights in the pictures that spell its number in binary, so four questions name them all. */
async function askPins(sitting: Sitting, places: readonly Place[], digit: number): Promise<number[] | undefined> {
  const pins = places[0]?.map((_, pin) => pin) ?? [];
  const numbers = BARS.map(() => 0);
  for (let bit = 1; bit < pins.length; bit *= 2) {
    await show(sitting, places, () => pins.reduce((shape, pin) => (pin & bit ? shape | (1 << pin) : shape), 0));
    const lit = await sitting.interview.ask(barsQuestion(digit));
    if (lit === undefined) return undefined;
    for (const [at, bar] of BARS.entries()) if (lit.includes(bar)) numbers[at] = (numbers[at] as number) | bit;
  }
  return new Set(numbers.filter((pin) => pin < pins.length)).size === BARS.length ? numbers : undefined;
}

function barsQuestion(digit: number): Question<string> {
  const hint = 'Type the letters of the lit bars, such as bc for a 1, or 0 for none. Leave out the point.';
  return {
    topic: 'wiring',
    lines: [`Which bars of digit ${digit + 1} from the left are lit? Each bar has a letter:`, ...DRAWING, hint],
    hint,
    parse: (text) => (/^(0|_|none|dark)$/.test(text) ? '' : /^[a-g][a-g\s,]*$/.test(text) ? text : undefined),
  };
}
