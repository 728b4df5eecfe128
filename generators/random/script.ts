import { Dice } from '../../spec/base/dice.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Menu } from './menu.ts';
import type { Recipe } from './recipes.ts';

/** With a whole fill on top of this, a stream still averages an observation every 40 bytes or fewer. */
const BYTES_BEFORE_A_LOOK = 24;

/** A recipe, and the throws that it will get. Deleting one leaves the rest legal, as each finds its own way there. */
export interface Intent {
  readonly recipe: Recipe;
  readonly seed: number;
}

/** A swarm stream leaves out a random half of the recipes, and so goes deeper with the rest. */
export function drawScript({ recipes, endings }: Menu, dice: Dice, longest: number): Intent[] {
  const swarm = dice.oneIn(2) ? recipes.filter(() => dice.oneIn(2)) : [];
  const chosen = swarm.length > 0 ? swarm : recipes;
  const total = chosen.reduce((sum, { weight }) => sum + weight, 0);
  const intent = (recipe: Recipe): Intent => ({ recipe, seed: dice.below(2 ** 31) });
  const script: Intent[] = [];
  for (let count = 1 + dice.below(longest); count > 0; count--) {
    let left = (dice.below(2 ** 20) / 2 ** 20) * total;
    let at = -1;
    while (left >= 0 && at < chosen.length - 1) left -= (chosen[++at] as Recipe).weight;
    script.push(intent(chosen[at] as Recipe));
  }
  if (endings.length > 0 && dice.oneIn(4)) script.push(intent(dice.pick(endings)));
  return script;
}

/** Turns intents into requests, with looks wherever enough has happened. */
export function playScript(target: Target, { tidy, endings }: Menu, script: readonly Intent[]): Stream {
  const builder = new StreamBuilder(target);
  const { chip } = target;
  const watch = (): void => {
    if (builder.unobservedBytes > 0 && !builder.state.lost) show(builder);
  };
  if (target.broken & chip.rules.of.powerDefaults) builder.setUp();
  for (const { recipe, seed } of script) {
    const dice = new Dice(seed);
    if (endings.includes(recipe)) watch();
    if (builder.state.lost) builder.power();
    // A driver clears the RAM before it lights the display.
    if (tidy && builder.state.writes === 0) builder.fill(() => 0);
    recipe.send(builder, dice);
    if (builder.unobservedBytes >= BYTES_BEFORE_A_LOOK) watch();
  }
  watch();
  return builder.finish();
}

/** A dark display is worth an occasional look, but most should see the RAM. */
function show(builder: StreamBuilder): void {
  const { goals } = builder.target;
  if (builder.requests.length % 4 === 0 && goals.dark.holds(builder.plannerState)) builder.look();
  builder.light().look();
}
