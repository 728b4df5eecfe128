import fc from 'fast-check';
import { StreamModel } from '../../model/stream-model.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { type IllegalKind, illegalKinds } from '../illegal/kinds.ts';
import { prepared } from '../patterns.ts';
import { type Step, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { legalRecipes } from './recipes.ts';
import { scripts } from './scripts.ts';

/** With a whole fill on top of this, a stream still averages an observation every 40 bytes or fewer. */
const BYTES_BEFORE_A_LOOK = 24;
const SAMPLES_OF_A_KIND = 12;

export interface IllegalStream {
  /** Such as `cut-byte`, `overrun`, or the name of one of the spec's irregular commands. */
  readonly kind: string;
  /** The driver rule that it breaks, or else the chip's rule or point that it puts to the test. */
  readonly breaks: string;
  readonly stream: Stream;
}

/** Streams of up to `longest` steps that break no driver rule, however they shrink. */
export function legalStreamArbitrary(target: Target, longest: number): fc.Arbitrary<Stream> {
  return scripts(legalRecipes(target, true), longest).map((script) => play(target, script, true).requests);
}

/** For each illegal kind: legal streams that end in it, and then a look. */
export function illegalStreamsByKind(target: Target, longest: number): fc.Arbitrary<IllegalStream>[] {
  const legal = scripts(legalRecipes(target, true), longest);
  return illegalKinds(target).map(({ name, breaks, steps }) =>
    fc.tuple(legal, steps).map(([script, last]) => {
      const builder = play(target, script, true);
      last(builder);
      return { kind: name, breaks, stream: builder.look().requests };
    }),
  );
}

/** What `check` sends: legal and illegal steps together. Kinds that depend on a point in `spared` are left out. */
export function mixedStreamArbitrary(
  target: Target,
  longest: number,
  spared?: ReadonlySet<string>,
): fc.Arbitrary<Stream> {
  const recipes = legalRecipes(target, false);
  // After one of these steps the model knows nothing, so it can only end a stream.
  const endings: fc.Arbitrary<Step>[] = [];
  for (const kind of illegalKinds(target)) {
    const { losesState, points } = effectsOf(target, kind);
    if (points.some((point) => spared?.has(point)) || target.chip.rules.bit(kind.breaks) & target.broken) continue;
    // A stimulus with a required outcome is worth more than one that only has to be survived.
    if (!losesState) recipes.push({ weight: points.length === 0 ? 15 : 4, arbitrary: kind.steps });
    else if (target.can('power')) endings.push(kind.steps);
  }
  const ending = fc.oneof<fc.MaybeWeightedArbitrary<Step | undefined>[]>(
    { withCrossShrink: true },
    { weight: 3 * endings.length || 1, arbitrary: fc.constant(undefined) },
    ...endings,
  );
  return fc
    .tuple(scripts(recipes, longest), ending)
    .map(([script, last]) => play(target, last ? [...script, observe, last] : script, false).finish());
}

/** Turns steps into requests, with a look wherever enough has happened. */
function play(target: Target, script: readonly Step[], tidy: boolean): StreamBuilder {
  const builder = new StreamBuilder(target);
  // A careful driver clears the RAM before it lights the display, at the start and after each power cycle.
  const clearNewRam = (): unknown => tidy && builder.state.writes === 0 && builder.fill(() => 0);
  if (target.broken & target.chip.rules.of.powerDefaults) builder.setUp();
  for (const step of script) {
    if (builder.state.lost) builder.power();
    clearNewRam();
    step(builder);
    clearNewRam();
    if (builder.unobservedBytes >= BYTES_BEFORE_A_LOOK) observe(builder);
  }
  observe(builder);
  return builder;
}

/** Looks at what has been sent since the last look. A dark display gets an occasional look, but most should see the RAM. */
function observe(builder: StreamBuilder): void {
  if (builder.unobservedBytes === 0 || builder.state.lost) return;
  if (builder.requests.length % 4 === 0 && builder.target.goals.dark.holds(builder.plannerState)) builder.look();
  builder.light().look();
}

/** Finds by trial whether a kind makes the whole state unknown, and which points it depends on. */
function effectsOf(target: Target, { steps }: IllegalKind): { losesState: boolean; points: string[] } {
  const { chip, start } = target;
  const builder = prepared(target);
  const usual = StreamModel.predict(chip.spec, builder.requests, { start }).prediction.points;
  for (const step of fc.sample(steps, { seed: 0, numRuns: SAMPLES_OF_A_KIND, unbiased: true })) step(builder);
  const { everLost, points } = StreamModel.predict(chip.spec, builder.requests, { start }).prediction;
  return { losesState: everLost, points: [...points].filter((point) => !usual.has(point)) };
}
