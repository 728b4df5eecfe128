import { StreamModel } from '../../model/stream-model.ts';
import { Dice } from '../../spec/base/dice.ts';
import { type IllegalKind, illegalKinds } from '../illegal/kinds.ts';
import { prepare } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { legalRecipes, type Recipe } from './recipes.ts';

const SAMPLES = 12;

/** What random streams are put together from. */
export interface Menu {
  readonly recipes: readonly Recipe[];
  /** Stimuli that reach "everything", and so can only end a stream. */
  readonly endings: readonly Recipe[];
  /** Sends nothing that a driver would be warned of. */
  readonly tidy: boolean;
}

export function legalMenu(target: Target): Menu {
  return { recipes: legalRecipes(target, true), endings: [], tidy: true };
}

/** Legal and illegal steps together. Kinds that lean on a point in `spared` are left out. */
export function fullMenu(target: Target, spared: ReadonlySet<string> = new Set()): Menu {
  const recipes = legalRecipes(target, false);
  const endings: Recipe[] = [];
  for (const kind of illegalKinds(target)) {
    const { blinds, points, rules } = sample(target, kind);
    if (points.some((point) => spared.has(point)) || rules & target.broken) continue;
    // A stimulus with a required outcome is worth more than one that only has to be survived.
    if (!blinds) recipes.push({ ...kind, weight: points.length === 0 ? 1.5 : 0.4 });
    else if (target.can('power')) endings.push({ ...kind, weight: 1 });
  }
  return { recipes, endings, tidy: false };
}

function sample(target: Target, kind: IllegalKind): { blinds: boolean; points: string[]; rules: number } {
  const { chip, start } = target;
  const builder = prepare(new StreamBuilder(target));
  const usual = StreamModel.predict(chip.spec, builder.requests, { start }).prediction.points;
  const dice = new Dice(0);
  for (let sent = 0; sent < SAMPLES; sent++) kind.send(builder, dice);
  const { everLost, points } = StreamModel.predict(chip.spec, builder.requests, { start }).prediction;
  return {
    blinds: everLost,
    points: [...points].filter((point) => !usual.has(point)),
    rules: chip.rules.bit(kind.breaks),
  };
}
