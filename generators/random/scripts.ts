import fc from 'fast-check';
import type { Step, StreamBuilder } from '../stream-builder.ts';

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
  return new ScriptArbitrary(fc.oneof(fc.constant(all), swarms), longest);
}

/** A script's context: the arbitrary that its steps came from, and each step with its own context. */
interface DrawnScript {
  readonly source: fc.Arbitrary<Step>;
  readonly steps: readonly fc.Value<Step>[];
}

/** `chain` with `fc.array` would redraw the steps when the swarm shrinks, and often leave steps that are not needed. */
class ScriptArbitrary extends fc.Arbitrary<Step[]> {
  private readonly sources: fc.Arbitrary<fc.Arbitrary<Step>>;
  private readonly longest: number;

  constructor(sources: fc.Arbitrary<fc.Arbitrary<Step>>, longest: number) {
    super();
    this.sources = sources;
    this.longest = longest;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Step[]> {
    const source = this.sources.generate(random, undefined).value;
    const steps: fc.Value<Step>[] = [];
    for (let left = random.nextInt(1, this.longest); left > 0; left--) steps.push(source.generate(random, bias));
    return scriptValue({ source, steps });
  }

  canShrinkWithoutContext(_value: unknown): _value is Step[] {
    return false;
  }

  shrink(_script: Step[], context: unknown): fc.Stream<fc.Value<Step[]>> {
    return fc.stream(smallerScripts(context as DrawnScript)).map(scriptValue);
  }
}

function scriptValue(script: DrawnScript): fc.Value<Step[]> {
  const steps = script.steps.map(({ value }) => value);
  return new fc.Value(steps, script);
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
