import { LEVELS, type Level } from '../../generators/directed/group.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import type { AddressOptions, DutOptions } from '../dut/address.ts';
import type { DeviceInfo, Dut } from '../dut/dut.ts';

const LARGEST_DRAWN_SEED = 1_000_000;

export interface Progress {
  /** The group of streams now running. */
  readonly phase: string;
  readonly benchSeconds: number;
  /** The bench time that a conforming device will have spent by the end. */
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

/** The options of a run, with those that only the command line and the library's entries pass. */
export interface ChipRunOptions extends RunOptions, AddressOptions {
  /** False reports a failure as it was first seen. Only a level near its limit is sent again. */
  readonly shrink?: boolean;
  /** Gives the same device as `dut`, started afresh. */
  readonly restart?: () => Dut;
  /** Leaves out the fixture's self-test. */
  readonly trustWiring?: boolean;
  /** The other device of a comparison. Only streams that both can take are sent. */
  readonly peer?: DeviceInfo;
}

export type Settled<Options extends RunOptions> = Options & { readonly seed: number; readonly level: Level };

/** Fills in the default seed and level, and refuses invalid ones. */
export function settle<Options extends RunOptions>(options: Options): Settled<Options> {
  const { seed = drawSeed(), level = 'standard' } = options;
  if (!Number.isSafeInteger(seed)) throw new InputError(`a seed is a whole number, not ${printable(String(seed), 40)}`);
  return { ...options, seed, level: parseLevel(level) };
}

function drawSeed(): number {
  return Math.floor(Math.random() * LARGEST_DRAWN_SEED);
}

export function parseLevel(text: string): Level {
  const level = LEVELS.find((each) => each === text);
  if (level) return level;
  throw new InputError(
    `no such level "${printable(text, 40)}".${didYouMean(text, LEVELS) || ` Use ${LEVELS.join(', ')}.`}`,
  );
}
