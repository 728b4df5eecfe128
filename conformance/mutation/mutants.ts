import type { Level } from '../../generators/directed/group.ts';
import { isBuiltin } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { emulatorAt } from '../dut/address.ts';
import type { Dut } from '../dut/dut.ts';
import { ModelDut } from '../dut/model/model-dut.ts';
import { emulatedChips, listFaults } from '../emulator/index.ts';
import { brightnessMutations } from './operators/brightness.ts';
import { layoutMutations, ramMapMutations, switchMutations } from './operators/display.ts';
import { defaultMutations, effectMutations } from './operators/effects.ts';
import { encodingMutations } from './operators/encodings.ts';
import { keyMutations } from './operators/keys.ts';
import type { Mutation } from './operators/mutation.ts';

const OPERATORS = [
  encodingMutations,
  effectMutations,
  defaultMutations,
  ramMapMutations,
  switchMutations,
  layoutMutations,
  brightnessMutations,
  keyMutations,
];

/** A device made for the suite to be tried on. */
export interface TrialDevice {
  readonly name: string;
  readonly description: string;
  /** The same device as `--dut` takes it, where the emulator plays it. */
  readonly address?: string;
  create(seed: number): Dut;
}

/** A device with one seeded fault. */
export interface Mutant extends TrialDevice {
  readonly kind: 'spec' | 'behaviour';
  /** Its fault is in the brightness, which only reruns can tell from noise. */
  readonly isAnalogue: boolean;
  /** The shortest level that is meant to find it. */
  readonly from: Level;
  /** The changed spec that a mutant of kind `spec` plays. */
  readonly mutatedSpec?: () => ChipSpec;
}

export function mutantsOf(spec: ChipSpec): Mutant[] {
  const ofSpec = OPERATORS.flatMap((operator) =>
    operator(spec).map((mutation) => specMutant(spec, mutation, operator === brightnessMutations)),
  );
  const ofBehaviour = (hasEmulator(spec) ? listFaults(spec.$id) : []).map(
    ({ name, description, shows, from }): Mutant => ({
      ...emulated(name, description, [`fault=${name}`]),
      kind: 'behaviour',
      from: from ?? 'quick',
      isAnalogue: shows === 'level',
    }),
  );
  return [...ofSpec, ...ofBehaviour];
}

/** A user's spec has no emulator, even if it takes a built-in chip's id. */
export function hasEmulator(spec: ChipSpec): boolean {
  return isBuiltin(spec) && emulatedChips().includes(spec.$id);
}

export function emulated(name: string, description: string, settings: readonly string[]): TrialDevice {
  const address = `emulator:${settings.join(',')}`.replace(/:$/, '');
  return { name, description, address, create: (seed) => emulatorAt(address, seed) };
}

/** A copy that powers on in one definite state, as a real chip does even where its sheet does not say which. */
export function withDefaults(spec: ChipSpec): ChipSpec {
  const copy = structuredClone(spec);
  for (const setting of Object.values(copy.definitions.state.properties)) {
    Object.assign(setting, { default: setting.default ?? setting.minimum ?? false });
  }
  return copy;
}

function specMutant(spec: ChipSpec, { name, description, apply }: Mutation, isAnalogue: boolean): Mutant {
  let copy: ChipSpec | undefined;
  const mutatedSpec = (): ChipSpec => {
    if (copy) return copy;
    copy = withDefaults(spec);
    apply(copy);
    return copy;
  };
  // The mutant ignores a frame that it does not know, which is harder to catch than corrupting its state.
  const create = (seed: number): Dut => new ModelDut(mutatedSpec(), { seed, readings: 'first-readings' });
  return { name, description, kind: 'spec', from: 'quick', isAnalogue, mutatedSpec, create };
}
