import { range } from '../../generators/patterns.ts';
import { firstReadings } from '../../model/points.ts';
import { Dice } from '../../spec/base/dice.ts';
import type { ChipSpec, Reading } from '../../spec/chip-spec.ts';
import { ModelDut } from '../dut/model/model-dut.ts';
import { listVariants } from '../emulator/index.ts';
import { emulated, hasEmulator, type TrialDevice } from './mutants.ts';

const MIXES = 3;
const DEFAULT = ['default', 'Takes the first reading of every point'] as const;
const MIXED = 'Takes readings drawn at random';

/** Devices that differ from each other and all conform. The seed decides those that mix several readings. */
export function variantsOf(spec: ChipSpec, seed: number): TrialDevice[] {
  const dice = new Dice(seed);
  return hasEmulator(spec) ? emulatedVariants(spec.$id, dice) : modelledVariants(spec, dice);
}

function emulatedVariants(chip: string, dice: Dice): TrialDevice[] {
  const variants = listVariants(chip);
  const quirks = variants.filter(({ kind }) => kind === 'quirk');
  const points = new Set(variants.flatMap(({ options }) => Object.keys(options.readings ?? {})));
  const mixes = range(MIXES, 1).map((nth) => {
    const readings = [...points]
      .filter(() => dice.oneIn(2))
      .map((point) => dice.pick(variants.filter(({ options }) => options.readings?.[point])).name);
    // Two quirks that each use up a tolerance would break it together.
    return emulated(`mix.${nth}`, `${MIXED}, and a quirk`, [...readings, `variant=${dice.pick(quirks).name}`]);
  });
  const single = variants.map(({ name, description, kind }) =>
    emulated(name, description, [kind === 'quirk' ? `variant=${name}` : name]),
  );
  return [emulated(...DEFAULT, []), ...single, ...mixes];
}

function modelledVariants(spec: ChipSpec, dice: Dice): TrialDevice[] {
  const points = Object.entries(spec['x-points']);
  const modelled = (name: string, description: string, chosen: Iterable<[string, Reading]>): TrialDevice => {
    const readings = new Map(chosen);
    return { name, description, create: (seed) => new ModelDut(spec, { seed, readings }) };
  };
  const listed = points.flatMap(([point, { readings }]) =>
    readings.slice(1).map((reading) => {
      const chosen = new Map(firstReadings(spec)).set(point, reading);
      return modelled(`${point}=${reading.id}`, `Takes the reading "${reading.id}" at ${point}`, chosen);
    }),
  );
  const mixes = range(listed.length > 1 ? MIXES : 0, 1).map((nth) => {
    const chosen = new Map(points.map(([point, { readings }]) => [point, dice.pick(readings)]));
    return modelled(`mix.${nth}`, MIXED, chosen);
  });
  const hostile = modelled('hostile', 'Spoils all that any point may reach', []);
  return [modelled(...DEFAULT, firstReadings(spec)), ...listed, hostile, ...mixes];
}
