import { LONGEST_SCRIPT, randomStreams } from '../../conformance/chip/random-streams.ts';
import { range } from '../../generators/patterns.ts';
import { fullMenu } from '../../generators/random/menu.ts';
import type { Recipe } from '../../generators/random/recipes.ts';
import { drawScript, playScript } from '../../generators/random/script.ts';
import type { StreamBuilder } from '../../generators/stream-builder.ts';
import type { Target } from '../../generators/target.ts';
import { StreamModel } from '../../model/stream-model.ts';
import { Dice } from '../../spec/base/dice.ts';
import { benchUs } from '../../spec/bus/bench-time.ts';
import { POWER, type Stream } from '../../spec/bus/stream.ts';

export type StreamSource = (target: Target, seed: number) => Iterator<Stream, never>;

/** How many steps, values or streams compete for each place. */
const RIVALS = 4;

/** How often each thing has been covered. */
class Coverage {
  private readonly counts = new Map<string, number>();

  /** 1 for what is new, and less each time that it comes again. */
  novelty(features: Iterable<string>): number {
    return [...features].reduce((sum, feature) => sum + 1 / (1 + (this.counts.get(feature) ?? 0)) ** 2, 0);
  }

  /** Takes the candidate with the most novelty for its cost, and counts it as covered. */
  take<T>(candidates: readonly T[], featuresOf: (candidate: T) => Iterable<string>, costOf = (_: T) => 1): T {
    const rated = candidates.map((candidate) => {
      const features = featuresOf(candidate);
      return { candidate, features, worth: this.novelty(features) / costOf(candidate) };
    });
    const best = rated.reduce((first, second) => (second.worth > first.worth ? second : first));
    for (const feature of best.features) this.counts.set(feature, (this.counts.get(feature) ?? 0) + 1);
    return best.candidate;
  }
}

/** Swarm streams whose every step leans toward a command not yet sent in this state, and a value not yet in its cell. */
export function* steeredSteps(target: Target, seed: number): Generator<Stream, never> {
  const menu = fullMenu(target);
  const dice = new Dice(seed);
  const coverage = new Coverage();
  const send = (recipe: Recipe, builder: StreamBuilder, throws: Dice): void => {
    const values = (): number[] => range(RIVALS).map(() => throws.below(256));
    if (recipe.name !== 'fill' || throws.oneIn(2)) recipe.send(builder, throws);
    else builder.fill((cell) => coverage.take(values(), (value) => [`${cell}=${value}`]));
  };
  for (;;) {
    const script = drawScript(menu, dice, LONGEST_SCRIPT);
    // Rivals come from the same script, so a swarm stream keeps to its own recipes and their weights.
    const pool = script.map(({ recipe }) => recipe).filter((recipe) => !menu.endings.includes(recipe));
    const steered: Recipe = {
      name: 'steered',
      weight: 1,
      send(builder, throws) {
        const rivals = range(RIVALS).map(() => throws.pick(pool));
        const cellsOf = ({ name }: Recipe): string[] => stateCells(name, builder.state.settings);
        // A step that has been covered as often as its weight calls for gains nothing by being rare.
        send(
          coverage.take(rivals, cellsOf, ({ weight }) => 1 / weight ** 2),
          builder,
          throws,
        );
      },
    };
    const intents = script.map((intent) => (pool.includes(intent.recipe) ? { ...intent, recipe: steered } : intent));
    yield playScript(target, menu, intents);
  }
}

/** Of every few swarm streams, the one that covers the most that is new for its bench time. */
export function* steeredStreams(target: Target, seed: number): Generator<Stream, never> {
  const plain = randomStreams(target, seed);
  const coverage = new Coverage();
  const opening: Stream = [POWER, { kind: 'wait', us: target.chip.spec['x-bus'].resetUs }];
  for (;;) {
    yield coverage.take(
      range(RIVALS).map(() => plain.next().value),
      (stream) => featuresOf(target, stream),
      (stream) => benchUs(opening) + benchUs(stream),
    );
  }
}

function featuresOf({ chip }: Target, stream: Stream): Set<string> {
  const features = new Set<string>();
  StreamModel.predict(chip.spec, stream, undefined, {
    before({ bytes, cutBits = 0 }, { state }) {
      const command = chip.commandOf(bytes);
      if (!command || state.lost) return;
      const { form, fields } = command;
      for (const cell of stateCells(form.body ? form.name : `${command.bytes}`, state.settings)) features.add(cell);
      features.add(`${form.name} of ${bytes.length} bytes and ${cutBits} bits`);
      if (form.body === 'keys') features.add(`keys ${state.held.map(({ name }) => name)}`);
      if (form.body !== 'data') return;
      for (const [at, value] of bytes.slice(command.bytes.length).entries()) {
        features.add(`${(fields.address ?? 0) + at}=${value}`);
      }
    },
  });
  return features;
}

function stateCells(command: string, settings: Int32Array): string[] {
  return Array.from(settings, (values, setting) => `${command} at ${setting}:${values}`);
}
