import fc from 'fast-check';
import type { ChipCommand } from '../../model/command-encoder.ts';
import type { Frame } from '../../model/frame.ts';
import { type CommandSchema, commandsOf } from '../../spec/chip-spec.ts';
import { CORNER_VALUES, range } from '../patterns.ts';
import type { Step, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { BYTES, bursts } from './bursts.ts';
import { variantArbitrary } from './commands.ts';
import { type Recipe, stepsOf } from './scripts.ts';

/** One way of choosing the data of a write. */
interface DataStyle {
  readonly weight: number;
  readonly bytes: fc.Arbitrary<number>;
  /** The byte to send, given the one drawn, what its cell holds, and the one before it in the burst. */
  readonly resolve?: (drawn: number, held: number, previous: number | undefined) => number;
}

/** `tidy` keeps to what a careful driver does: it leaves the bits with no LED clear. */
export function legalRecipes(target: Target, tidy: boolean): Recipe[] {
  const { ramBytes, rules, spec } = target.chip;
  const { fixed } = target.goals;
  const pauses = stepsOf(fc.integer({ min: 1, max: 4 }), (builder, power) => builder.wait(10 ** power));
  const recipes = [
    { weight: 80, arbitrary: writes(target, tidy, 1, ramBytes) },
    { weight: 60, arbitrary: writes(target, tidy, ramBytes, ramBytes) },
    { weight: 60, arbitrary: writes(target, tidy, 1, 1) },
    { weight: 20, arbitrary: fc.constant<Step>((builder) => builder.look()) },
    { weight: 2, arbitrary: pauses },
    ...commandsOf(spec).flatMap(([name, schema]) => (schema['x-body'] ? [] : settingRecipes(target, name, schema))),
  ];
  if (fixed && !(target.broken & rules.of.fixedAddress)) {
    // The goal is optional so that shrinking can drop the change of mode from a failure that does not need it.
    const drawn = fc.tuple(fc.option(fc.constant(fixed), { freq: 16 }), writes(target, tidy, 1, 1));
    const steps = stepsOf(drawn, (builder, [goal, write]) => (!goal || builder.reach(goal)) && write(builder));
    recipes.push({ weight: 40, arbitrary: steps });
  }
  if (target.legalFrames.writeForm.shortestBody === 0)
    recipes.push({ weight: 10, arbitrary: writes(target, tidy, 0, 0) });
  if (target.can('power')) recipes.push({ weight: 1, arbitrary: fc.constant<Step>((builder) => builder.power()) });
  return target.readsKeys ? [...recipes, ...keyRecipes(target)] : recipes;
}

/** Writes of `shortest` to `longest` cells. Each cell gets a command of its own where bursts are not to be had. */
function writes(target: Target, tidy: boolean, shortest: number, longest: number): fc.Arbitrary<Step> {
  const { chip, goals, legalFrames } = target;
  const styled = dataStyles(target).map(({ weight, bytes, resolve }) => ({
    weight,
    arbitrary: stepsOf(bursts(chip.ramBytes, shortest, longest, bytes), (builder, { address, data: drawn }) => {
      let previous: number | undefined;
      const resolveAt = (byte: number, at: number): number => {
        const resolved = resolve?.(byte, builder.state.ram[address + at] as number, previous) ?? byte;
        previous = tidy ? resolved & (chip.wired[address + at] as number) : resolved;
        return previous;
      };
      const data = resolve || tidy ? drawn.map(resolveAt) : drawn;
      const size = target.longestWrite;
      for (let at = 0; at === 0 || at < data.length; at += size) {
        const part = data.length > size ? data.slice(at, at + size) : data;
        if (!builder.reach(part.length > 1 ? goals.burstable : goals.writable)) return;
        builder.bus(target.encode(legalFrames.writeCommand(address + at, part)));
      }
    }),
  }));
  return fc.oneof(...styled);
}

/** Data that looks like a command, or that barely differs from what was there, finds faults that uniform data misses. */
function dataStyles({ legalFrames }: Target): DataStyle[] {
  const oneBitOrNone = range(8).flatMap((bit) => [0, 1 << bit]);
  return [
    { weight: 4, bytes: BYTES },
    { weight: 1, bytes: fc.constantFrom(...CORNER_VALUES) },
    { weight: 1, bytes: fc.constantFrom(...legalFrames.settingFrames.flatMap(({ bytes }) => bytes)) },
    { weight: 1, bytes: fc.constantFrom(...oneBitOrNone), resolve: (drawn, held) => held ^ drawn },
    { weight: 1, bytes: BYTES, resolve: (drawn, _held, previous = drawn) => (drawn & 1 ? previous : drawn) },
  ];
}

/** A command is left out when nothing legal undoes it, or when it tests a rule that is known to be broken. */
function settingRecipes(target: Target, name: string, schema: CommandSchema): Recipe[] {
  const { chip, legalFrames, broken } = target;
  const isUsable = (frame: Frame): boolean => {
    const { form, effects = [] } = chip.commandOf(frame.bytes) ?? {};
    const isBroken = effects.some(({ guard, rule }) => guard.length === 0 && rule & broken);
    return form?.name === name && !isBroken && !legalFrames.isDeadEnd(frame);
  };
  const usable = new Set(legalFrames.settingFrames.filter(isUsable).map(({ bytes }) => chip.commandOf(bytes)));
  const steps = stepsOf(variantArbitrary(chip.spec, schema), (builder, command) => {
    // The decoded command stands for the frame because there is only one such object, and goals are cached by it.
    const frame = chip.commandOf(target.bytesOf(command));
    return frame && usable.has(frame) && builder.set(frame);
  });
  return usable.size > 0 ? [{ weight: 30, arbitrary: steps }] : [];
}

function keyRecipes(target: Target): Recipe[] {
  const { legalFrames } = target;
  const { spec } = target.chip;
  const [, schema] = commandsOf(spec).find(([, each]) => each['x-body'] === 'keys') as [string, CommandSchema];
  const sendRead = (builder: StreamBuilder, read: ChipCommand): unknown =>
    builder.settleKeys().bus(target.encode(read));
  const anyRead = variantArbitrary(spec, schema);
  const wholeRead = anyRead.map((read) => ({ ...read, count: legalFrames.keyRead?.reads ?? 0 }));
  const chords = legalFrames.chords();
  // One time in four no key is held, and one time a chord. The choice is a number so that a chord can shrink to one key.
  const held = fc
    .tuple(fc.nat(3), fc.constantFrom(...legalFrames.keys), fc.constantFrom(undefined, ...chords))
    .map(([choice, key, chord]) => (choice === 0 ? [] : (choice === 3 && chord) || [key]));
  const presses = stepsOf(fc.tuple(held, fc.option(wholeRead, { freq: 4 })), (builder, [keys, read]) =>
    read ? sendRead(builder.hold(keys), read) : builder.hold(keys),
  );
  const reads = stepsOf(fc.oneof(wholeRead, anyRead), sendRead);
  // Keys that are slow to settle are used less often, or they would use up the bench time.
  const weight = Math.ceil(Math.min(20, 600_000 / (target.chip.settleUs || 1)));
  return [presses, reads].map((arbitrary) => ({ weight, arbitrary }));
}
