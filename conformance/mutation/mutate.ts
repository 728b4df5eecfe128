import { LEVELS, type Level } from '../../generators/directed/group.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { hasEmulator, type Mutant, mutantsOf, type TrialDevice } from './mutants.ts';
import { drawPairs, type Pair, type PairResult, pairOf, tryPair } from './pairs.ts';
import { RememberedStreams } from './remembered-streams.ts';
import { type FaultResult, type TrialOptions, tryMutant, tryVariant, type VariantResult } from './trials.ts';
import { variantsOf } from './variants.ts';

/** The devices that one chip's suite is to be tried on. */
export interface Plan {
  readonly spec: ChipSpec;
  readonly mutants: readonly Mutant[];
  readonly pairs: readonly Pair[];
  readonly variants: readonly TrialDevice[];
  /** The faults that only a longer level is meant to find. */
  readonly leftOut: readonly string[];
}

export interface MutateOptions extends Omit<TrialOptions, 'supply'> {
  /** Called before each device. */
  readonly onProgress?: (done: number, total: number, name: string) => void;
}

export interface MutationReport {
  readonly chip: string;
  readonly title: string;
  readonly provisional: boolean;
  /** Without an emulator there are no behavioural faults, and the model plays the variants. */
  readonly emulated: boolean;
  readonly level: Level;
  readonly seed: number;
  /** `error` when it was interrupted with nothing wrong so far. */
  readonly verdict: 'pass' | 'fail' | 'error';
  readonly complete: boolean;
  readonly faults: readonly FaultResult[];
  readonly pairs: readonly PairResult[];
  readonly variants: readonly VariantResult[];
  readonly leftOut: readonly string[];
}

export interface MutationPlanOptions {
  /** Whole names, their first parts such as `encoding.write`, or two faults joined by `+`. */
  readonly only?: readonly string[] | undefined;
  readonly level?: Level;
  /** How many pairs of faults to draw. */
  readonly pairs?: number | undefined;
}

export const USUAL_PAIRS = 12;

export function planFor(spec: ChipSpec, seed: number, options: MutationPlanOptions = {}): Plan {
  const { only, level = 'standard', pairs = USUAL_PAIRS } = options;
  const [mutants, variants] = [mutantsOf(spec), variantsOf(spec, seed)];
  if (only) {
    const isWanted = ({ name }: TrialDevice): boolean => only.some((wanted) => isNamedBy(name, wanted));
    const named = only.flatMap((wanted) => {
      const [one, other, ...more] = wanted
        .split('+')
        .map((name) => mutants.find((each) => each.name === name && each.address));
      return one && other && more.length === 0 ? [pairOf(one, other)] : [];
    });
    return { spec, mutants: mutants.filter(isWanted), pairs: named, variants: variants.filter(isWanted), leftOut: [] };
  }
  const isAimedAt = ({ from }: Mutant): boolean => LEVELS.indexOf(from) <= LEVELS.indexOf(level);
  const aimedAt = mutants.filter(isAimedAt);
  const leftOut = mutants.filter((mutant) => !isAimedAt(mutant)).map(({ name }) => name);
  return { spec, mutants: aimedAt, pairs: drawPairs(aimedAt, pairs, seed), variants, leftOut };
}

export function isNamedBy(name: string, wanted: string): boolean {
  return name === wanted || name.startsWith(`${wanted}.`) || name.startsWith(`${wanted}=`);
}

/** Tries the suite on each device of the plan. An interrupted run keeps the results that it has. */
export async function mutate(plan: Plan, options: MutateOptions): Promise<MutationReport> {
  const { spec } = plan;
  const { onProgress, ...rest } = options;
  const trial = { ...rest, supply: new RememberedStreams() };
  const total = plan.mutants.length + plan.pairs.length + plan.variants.length;
  let done = 0;
  const tryEach = async <D extends TrialDevice, R>(
    devices: readonly D[],
    tryOne: (device: D) => Promise<R>,
  ): Promise<R[]> => {
    const results: R[] = [];
    for (const device of devices) {
      onProgress?.(done, total, device.name);
      const result = await tryOne(device);
      if (options.signal?.aborted) break;
      results.push(result);
      done++;
    }
    return results;
  };
  const faults = await tryEach(plan.mutants, (mutant) => tryMutant(spec, mutant, trial));
  const brokenBy = new Map<string, string[]>();
  const pairs = await tryEach(plan.pairs, (pair) => tryPair(spec, pair, trial, brokenBy));
  const variants = await tryEach(plan.variants, (variant) => tryVariant(spec, variant, trial));
  const outcomes = [...faults, ...pairs, ...variants].map(({ outcome }) => outcome);
  const hasFailed = outcomes.includes('missed') || outcomes.includes('false-alarm');
  return {
    chip: spec.$id,
    title: spec.title,
    provisional: spec['x-provisional'] !== undefined,
    emulated: hasEmulator(spec),
    level: options.level,
    seed: options.seed,
    verdict: hasFailed ? 'fail' : done < total ? 'error' : 'pass',
    complete: done === total,
    faults,
    pairs,
    variants,
    leftOut: plan.leftOut,
  };
}
