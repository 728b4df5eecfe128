import type { Dice } from '../../spec/base/dice.ts';
import { isDeadEnd } from '../directed/settings.ts';
import { TELLING_VALUES } from '../patterns.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';

/** One thing that a random stream may do next. */
export interface Recipe {
  readonly name: string;
  readonly weight: number;
  send(builder: StreamBuilder, dice: Dice): void;
}

/** `tidy` keeps to what a careful driver does: it leaves the bits with no LED clear. */
export function legalRecipes(target: Target, tidy: boolean): Recipe[] {
  const { chip, goals, legalFrames: repertoire } = target;
  const { of } = chip.rules;
  const commandBytes = repertoire.settingFrames.flatMap(({ bytes }) => bytes);
  const dataFor = (builder: StreamBuilder, dice: Dice, address: number, length: number): number[] => {
    const flavour = dice.below(8);
    const data: number[] = [];
    for (let cell = address; cell < address + length; cell++) {
      let byte = dice.below(256);
      if (flavour === 0) byte = dice.pick(TELLING_VALUES);
      else if (flavour === 1) byte = dice.pick(commandBytes);
      else if (flavour === 2) byte = (builder.state.ram[cell] as number) ^ (byte & 1 ? 1 << dice.below(8) : 0);
      else if (flavour === 3 && byte & 1) byte = data.at(-1) ?? byte;
      data.push(tidy ? byte & (chip.wired[cell] as number) : byte);
    }
    return data;
  };
  const recipe = (name: string, weight: number, send: Recipe['send']): Recipe => ({ name, weight, send });
  const recipes = [
    recipe('burst', 8, (builder, dice) => {
      const address = dice.below(chip.ramBytes);
      builder.write(address, dataFor(builder, dice, address, 1 + dice.below(chip.ramBytes - address)));
    }),
    recipe('fill', 6, (builder, dice) => builder.write(0, dataFor(builder, dice, 0, chip.ramBytes))),
    recipe('one cell', 6, (builder, dice) => {
      const address = dice.below(chip.ramBytes);
      builder.write(address, dataFor(builder, dice, address, 1));
    }),
    recipe('look', 2, (builder) => builder.look()),
    recipe('pause', 0.2, (builder, dice) => builder.wait(10 ** (1 + dice.below(4)))),
  ];
  for (const command of repertoire.settingCommands) {
    const frames = command.filter(
      (frame) => !isDeadEnd(target, frame) && !(rulesOf(target, frame.bytes) & target.broken),
    );
    const name = chip.commandOf(command[0]?.bytes ?? [])?.form.name ?? '';
    if (frames.length > 0) recipes.push(recipe(name, 3, (builder, dice) => builder.set(dice.pick(frames))));
  }
  if (goals.fixed && !(target.broken & of.fixedAddress)) {
    const { fixed } = goals;
    recipes.push(
      recipe('fixed cell', 4, (builder, dice) => {
        const address = dice.below(chip.ramBytes);
        if (builder.reach(fixed)) builder.write(address, dataFor(builder, dice, address, 1));
      }),
    );
  }
  if (chip.commandOf(repertoire.writeFrame(0, []))?.form.shortestBody === 0) {
    recipes.push(
      recipe('address only', 1, (builder, dice) => {
        if (builder.reach(goals.writable)) builder.frame(repertoire.writeFrame(dice.below(chip.ramBytes), []));
      }),
    );
  }
  if (target.can('power')) recipes.push(recipe('power cycle', 0.1, (builder) => builder.power()));
  return target.readsKeys ? [...recipes, ...keyRecipes(target)] : recipes;
}

function keyRecipes({ chip, legalFrames: repertoire }: Target): Recipe[] {
  const { keys, keyRead, shortestRead } = repertoire;
  const chords = repertoire.chords();
  // Slow keys would use up the bench time.
  const weight = Math.min(2, 60_000 / (chip.spec['x-keys']?.settleUs || 1));
  const press: Recipe['send'] = (builder, dice) => {
    const held = chords.length > 0 && dice.oneIn(3) ? dice.pick(chords) : [dice.pick(keys)];
    builder.hold(dice.oneIn(4) ? [] : held);
    if (!dice.oneIn(4)) builder.readKeys();
  };
  const read: Recipe['send'] = (builder, dice) => {
    builder.readKeys(dice.oneIn(2) ? undefined : shortestRead + dice.below((keyRead?.reads ?? 0) - shortestRead + 1));
  };
  return [
    { name: 'press', weight, send: press },
    { name: 'read keys', weight, send: read },
  ];
}

/** The rules that a command always puts to the test. */
function rulesOf({ chip }: Target, bytes: readonly number[]): number {
  const effects = chip.commandOf(bytes)?.effects ?? [];
  return effects.reduce((all, { guard, rule }) => (guard.length === 0 ? all | rule : all), 0);
}
