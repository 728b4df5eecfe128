import { range } from '../../../generators/patterns.ts';
import type { Pattern, StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Key } from '../../../model/chip.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Message } from '../../../reports/messages/message.ts';
import { type DisplayModule, type Place, pictureNumber, rowsOf, watchedRows } from '../module/display-module.ts';
import type { Sitting } from '../sitting.ts';

/** What a scene is written with. Its builder has set the chip up and painted `old`. */
export interface Stage {
  readonly sitting: Sitting;
  readonly builder: StreamBuilder;
  readonly view: number;
  readonly places: readonly Place[];
  readonly old: Pattern;
  /** The picture to end with. */
  readonly picture: Pattern;
  /** The cells that have an LED which the person sees. */
  readonly cells: readonly number[];
  /**
   * Writes `picture` one cell at a time, as a march test does: each bit of a cell rises and falls before it settles, so
   * whatever that does to a finished cell stays in view. Each scene has another order, so that many pairs of cells meet.
   */
  paint(pattern?: Pattern): StreamBuilder;
}

/**
 * Traffic that ends in one picture. The person sees nothing else, so it is ordered in such a way that a fault anywhere
 * leaves its mark in that picture.
 */
export interface Scene {
  readonly topic: string;
  /** What was sent, as the start of a sentence. */
  readonly title: Message;
  /** The rules that every picture depends on, and that this scene is the real test of. */
  readonly claims?: (stage: Stage) => RuleSet;
  /** The rules that the model credits to this traffic, but that the module's picture may not show. */
  readonly disclaims?: (stage: Stage) => RuleSet;
  /** On digits, the LEDs that are not watched end lit, which may include a colon. So no point is judged. */
  readonly lightsTheRest?: boolean;
  /** It ends in shapes that are no numerals, so on digits the person counts their bars. */
  readonly countsBars?: boolean;
  /** It ends at the dimmest code, where a point is too easily missed to be judged. */
  readonly isDim?: boolean;
  /** The key that the person holds while the traffic is sent. */
  readonly heldKey?: Key | undefined;
  /** Left out at level `quick`. */
  readonly isSlow?: boolean;
  /** Left out when the keys and the open points would otherwise go short of questions. */
  readonly isSpare?: boolean;
  /** False when the chip has nothing of the kind. */
  write(stage: Stage): unknown;
}

/** Sets the stage for a module's picture with this number. */
export function stageFor(sitting: Sitting, module: DisplayModule, number: number, builder?: StreamBuilder): Stage {
  const { view } = module;
  const old = sitting.patternOf(pictureNumber(module, number));
  const picture = sitting.patternOf(pictureNumber(module, number + 1));
  const watched = sitting.patternOf(watchedRows(module));
  const cells = range(sitting.chip.ramBytes).filter(watched);
  const painter = (builder ?? sitting.begin(view)).fillSingly(old);
  const paint = (pattern = picture): StreamBuilder => {
    const order = paintingOrder(sitting, number);
    for (const [at, cell] of order.entries()) {
      const [byte, next] = [pattern(cell), order[at + 1]];
      painter.write(cell, [byte]).write(cell, [~byte & 0xff]);
      if (next !== undefined) painter.write(next, [old(next)]);
      painter.write(cell, [byte]);
    }
    return painter;
  };
  return { sitting, builder: painter, view, places: module.places, old, picture, cells, paint };
}

/**
 * The stage's picture with the chosen places dark, or whole. A dark place shows any bit that a fault sets, and a whole
 * one any that it clears, where a numeral shows about half of each.
 */
export function withPlaces(
  stage: Stage,
  state: 'dark' | 'whole',
  isChosen: (place: Place, at: number) => boolean,
): Pattern {
  const { sitting, places, picture } = stage;
  const chosen = sitting.patternOf(rowsOf(places, (at) => (isChosen(places[at] as Place, at) ? -1 : 0)));
  return (cell) => (state === 'dark' ? picture(cell) & ~chosen(cell) : picture(cell) | chosen(cell));
}

/** Every cell once, stepping through the grids by a stride and in a direction that depend on `number`. */
function paintingOrder({ chip: { ramBytes, bytesPerGrid } }: Sitting, number: number): number[] {
  const grids = Math.ceil(ramBytes / bytesPerGrid);
  const stride = 1 + (number % Math.max(1, grids - 1));
  const order = new Set(range(grids).flatMap((start) => range(grids).map((step) => (start + step * stride) % grids)));
  const cells = range(bytesPerGrid)
    .flatMap((byte) => Array.from(order, (grid) => grid * bytesPerGrid + byte))
    .filter((cell) => cell < ramBytes);
  return number % 2 === 0 ? cells : cells.reverse();
}
