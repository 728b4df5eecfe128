import fc from 'fast-check';
import { type IllegalStream, illegalStreamsByKind, legalStreamArbitrary } from '../generators/random/arbitraries.ts';
import { commandArbitrary } from '../generators/random/commands.ts';
import { Target } from '../generators/target.ts';
import { Chip } from '../model/chip.ts';
import type { ChipCommand } from '../model/command-encoder.ts';
import type { BuiltinCommands } from '../model/generated/by-id.ts';
import { streamProblem } from '../model/stream-problem.ts';
import type { TypedModel } from '../model/typed-model.ts';
import type { ChipRecord } from '../reports/record/chip-record.ts';
import { chipText } from '../reports/text/chip-text.ts';
import { InputError } from '../spec/base/input-error.ts';
import { parseStream } from '../spec/bus/parse.ts';
import type { Capability } from '../spec/bus/reply.ts';
import type { Stream } from '../spec/bus/stream.ts';
import type { ChipSpec } from '../spec/chip-spec.ts';
import { checkSpec } from './chip/check.ts';
import type { ChipRunOptions, RunOptions } from './chip/options.ts';
import { replaySpec } from './chip/replay.ts';
import type { DeviceSource } from './dut/device/device.ts';
import { deviceDut } from './dut/device/device-dut.ts';
import { nodeRunOptions } from './node/create-dut.ts';
import { loadSpec } from './node/load-spec.ts';

const DEFAULT_STEPS = 30;

export interface CheckOptions extends Omit<RunOptions, 'dut'> {
  /** An address as `--dut` takes it, or a device written in JavaScript. Default: `emulator`. */
  readonly dut?: string | DeviceSource;
  /** For `check`: go on with random streams for this much wall time after the level's own. */
  readonly seconds?: number;
  /** False reports a failure as it was first seen, and sends nothing more to track it down. */
  readonly shrink?: boolean;
}

export interface StreamOptions {
  /** What the device can do. Default: everything. */
  readonly can?: readonly Capability[];
  /** The most steps in a stream. A step is a command with whatever makes it legal. Default: 30. */
  readonly steps?: number;
}

/** Runs the suite against a device. A failure or a lost link is in the record; only bad input throws. */
export async function check(chip: string, options: CheckOptions = {}): Promise<ChipRecord> {
  return checkSpec(loadSpec(chip), withDut(options));
}

/** Runs one stream against a device, and judges it as `check` would. */
export async function replay(chip: string, stream: string | Stream, options: CheckOptions = {}): Promise<ChipRecord> {
  const spec = loadSpec(chip);
  const requests = typeof stream === 'string' ? parseStream(stream) : stream;
  const problem = streamProblem(Chip.of(spec), requests);
  if (problem) throw new InputError(`request ${problem.request + 1} of the stream: ${problem.message}`);
  return replaySpec(spec, requests, withDut(options));
}

/** Throws what the command line would print, unless the verdict is `pass`. */
export function assertPassed(record: ChipRecord): void {
  if (record.verdict !== 'pass') throw new Error(chipText(record));
}

/** Every command that a chip's schema allows. A built-in id or a typed model gives that chip's own command type. */
export function commands<Id extends keyof BuiltinCommands>(chip: Id): fc.Arbitrary<BuiltinCommands[Id]>;
export function commands<Command extends { readonly command: string }, Settings>(
  chip: TypedModel<Command, Settings>,
): fc.Arbitrary<Command>;
export function commands(chip: string): fc.Arbitrary<ChipCommand>;
export function commands(chip: string | { readonly spec: ChipSpec }): fc.Arbitrary<{ readonly command: string }> {
  if (typeof chip === 'string') return commandArbitrary(loadSpec(chip));
  if (chip?.spec === undefined) throw new InputError('commands() takes a chip id, a spec file or a typed model');
  return commandArbitrary(chip.spec);
}

/** Streams that break no rule for drivers. They shrink to streams that break none either. */
export function legalStreams(chip: string, { can, steps = DEFAULT_STEPS }: StreamOptions = {}): fc.Arbitrary<Stream> {
  return legalStreamArbitrary(new Target(loadSpec(chip), can), checkedSteps(steps));
}

/** Legal streams that end in one way of leaving the datasheet's bounds, each with what it breaks. */
export function illegalStreams(
  chip: string,
  { can, steps = DEFAULT_STEPS }: StreamOptions = {},
): fc.Arbitrary<IllegalStream> {
  return fc.oneof(...illegalStreamsByKind(new Target(loadSpec(chip), can), checkedSteps(steps)));
}

function withDut({ dut, ...options }: CheckOptions): ChipRunOptions {
  return {
    ...options,
    ...nodeRunOptions(),
    dut: dut === undefined || typeof dut === 'string' ? dut : deviceDut(dut, options),
  };
}

function checkedSteps(steps: number): number {
  if (steps >= 0 && Number.isFinite(steps)) return Math.max(1, Math.floor(steps));
  throw new InputError(`steps is a count, not ${steps}`);
}
