import fc from 'fast-check';
import type { Step, StreamBuilder } from '../stream-builder.ts';
import { CustomArbitrary } from './custom-arbitrary.ts';

/** One family of steps, and how often it is drawn against the others. */
export type Recipe = fc.WeightedArbitrary<Step>;

/** Steps that each send one drawn value. */
export function stepsOf<T>(
  values: fc.Arbitrary<T>,
  send: (builder: StreamBuilder, value: T) => unknown,
): fc.Arbitrary<Step> {
  return values.map((value) => (builder) => send(builder, value));
}

/**
 * Lists of 1 to `longest` steps. Half of them are swarm scripts, which leave out a random half of the recipes and so go
 * deeper with the rest.
 */
export function scripts(recipes: readonly Recipe[], longest: number): fc.Arbitrary<Step[]> {
  const all = fc.oneof(...recipes);
  const swarms = fc
    .tuple(...recipes.map(() => fc.boolean()))
    .map((kept) => (kept.includes(true) ? fc.oneof(...recipes.filter((_, at) => kept[at])) : all));
  const sources = fc.oneof(fc.constant(all), swarms);
  const draw = (random: fc.Random, bias: number | undefined): DrawnScript => {
    const source = sources.generate(random, undefined).value;
    const steps: fc.Value<Step>[] = [];
    for (let left = random.nextInt(1, longest); left > 0; left--) steps.push(source.generate(random, bias));
    return { source, steps };
  };
  // `chain` with `fc.array` would redraw the steps when the swarm shrinks, and often leave steps that are not needed.
  return new CustomArbitrary(draw, smallerScripts).map(({ steps }) => steps.map(({ value }) => value));
}

/** The arbitrary that a script's steps came from, and each step with the context that it needs to shrink. */
interface DrawnScript {
  readonly source: fc.Arbitrary<Step>;
  readonly steps: readonly fc.Value<Step>[];
}

/** Runs of steps are deleted first, the longest first, and then the values in each step shrink. */
function* smallerScripts({ source, steps }: DrawnScript): IterableIterator<DrawnScript> {
  for (let size = steps.length; size > 0; size >>= 1) {
    for (let at = 0; at < steps.length; at += size) yield { source, steps: steps.toSpliced(at, size) };
  }
  for (const [at, { value, context }] of steps.entries()) {
    for (const smaller of source.shrink(value, context)) yield { source, steps: steps.with(at, smaller) };
  }
}
