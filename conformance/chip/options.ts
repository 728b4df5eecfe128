import { randomInt } from 'node:crypto';
import { LEVELS, type Level } from '../../generators/directed/group.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import { isBuiltin } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { Dut } from '../dut/dut.ts';
import { createDut, type DutOptions } from '../node/create-dut.ts';
import { ModelDut } from './model-dut.ts';

const LARGEST_DRAWN_SEED = 1_000_000;

export interface Progress {
  /** The group of streams now running. */
  readonly phase: string;
  readonly benchSeconds: number;
  /** What a conforming device will have spent by the end. */
  readonly budgetSeconds: number;
  readonly failures: number;
}

/** What every run on a device takes. */
export interface RunOptions extends DutOptions {
  /** An address as `--dut` takes it, or an adapter. The run opens and closes it. Default: `emulator`. */
  readonly dut?: string | Dut;
  /** Default: `standard`. */
  readonly level?: Level;
  /** Stop once the first failure has been shrunk. */
  readonly bail?: boolean;
  /** Let warnings fail too. */
  readonly strict?: boolean;
  /** Send test mode, forbidden commands and overruns into control registers to serial hardware too. */
  readonly risky?: boolean;
  /** Ends the run early, with verdict `error` and the findings so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export type Settled<Options extends RunOptions> = Options & { readonly seed: number; readonly level: Level };

/** Fills in the seed and the level, and refuses what is not one. */
export function settle<Options extends RunOptions>(options: Options): Settled<Options> {
  const { seed = drawSeed(), level = 'standard' } = options;
  if (!Number.isSafeInteger(seed)) throw new InputError(`a seed is a whole number, not ${printable(String(seed), 40)}`);
  return { ...options, seed, level: parseLevel(level) };
}

export function drawSeed(): number {
  return randomInt(LARGEST_DRAWN_SEED);
}

export function parseLevel(text: string): Level {
  const level = LEVELS.find((each) => each === text);
  if (level) return level;
  throw new InputError(
    `no such level "${printable(text, 40)}".${didYouMean(text, LEVELS) || ` Use ${LEVELS.join(', ')}.`}`,
  );
}

/** No emulator exists for a user's own spec, so its default device is the model itself. */
export function dutFor(spec: ChipSpec, dut: string | Dut = 'emulator', options: DutOptions = {}): Dut {
  if (typeof dut !== 'string') return dut;
  const isOwnSpec = !isBuiltin(spec);
  return dut === 'emulator' && isOwnSpec ? new ModelDut(spec, options) : createDut(dut, options);
}
