import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { DriverHost } from './host.ts';
import { bestFits, type PinFit } from './pin-fit.ts';
import { type BusPins, type PartialPins, pinsText } from './pins.ts';
import { Program } from './program.ts';
import type { DriverRunOptions } from './run-options.ts';
import { FIRST_BYTE_NS, LONGEST_RUN_NS } from './simulation.ts';

const LOOK_EVERY_NS = 50e6;
/** The search goes on for this long after the first commands, in case there is a second display. */
const AFTER_COMMANDS_NS = 200e6;
/**
 * Frames that are not commands may be for another device, so the chip's own may still follow. A host that can tell when
 * its driver only repeats itself waits until then instead.
 */
const AFTER_FRAMES_NS = 2.5e9;
const MOST_CHOICES = 8;

/** Several sets of pins are equally likely, so the user must choose. */
export class AmbiguousPins extends InputError {
  /** Each is a value for `--pins`. */
  readonly choices: readonly string[];

  constructor(spec: ChipSpec, fits: readonly PinFit[]) {
    const choices = fits.slice(0, MOST_CHOICES).map(({ pins }) => pinsText(pins));
    const options = choices.map((choice) => `\n  --pins ${choice}`).join('');
    super(`more than one set of pins could lead to a ${spec.title}. Choose one:${options}`);
    this.choices = choices;
  }
}

/**
 * Runs the driver with no chip on it, and finds the pins that `named` leaves out. `pins` is undefined when none carry
 * anything like this chip's bus. It may throw `AmbiguousPins`.
 */
export async function findPins(
  spec: ChipSpec,
  host: DriverHost,
  named: PartialPins,
  { limitNs, signal }: DriverRunOptions,
): Promise<{ pins: BusPins | undefined; program: Program }> {
  let readsPins = false;
  const onRead = (): void => {
    readsPins = true;
  };
  const attempt = async (inputsHigh: boolean): Promise<[Program, PinFit[]]> => {
    const program = new Program(host, { inputsHigh, onRead }, signal);
    return [program, await program.closeAfter(() => listen(spec, program, named, limitNs))];
  };
  // An open-drain driver may wait for its lines to be high, and another for a button to be low.
  let [program, fits] = await attempt(true);
  if (fits.length === 0 && readsPins && !program.interrupted) [program, fits] = await attempt(false);
  if (fits.length < 2 || program.interrupted) return { pins: fits[0]?.pins, program };
  throw new AmbiguousPins(spec, fits);
}

async function listen(
  spec: ChipSpec,
  program: Program,
  named: PartialPins,
  limitNs: number | undefined,
): Promise<PinFit[]> {
  let fits: PinFit[] = [];
  const { hostRun } = program;
  let [endNs, decodedEdges] = [limitNs ?? (hostRun.repetition === undefined ? FIRST_BYTE_NS : LONGEST_RUN_NS), 0];
  const onlyRepeats = (): boolean => limitNs === undefined && (hostRun.repetition ?? 0) >= 1;
  while (program.nowNs < endNs && !program.ended && !onlyRepeats()) {
    await program.runUntil(Math.min(endNs, program.stepEndNs(LOOK_EVERY_NS)), () => program.ended !== undefined);
    const { moved } = program;
    const keptEdges = moved.reduce((sum, { timesNs }) => sum + timesNs.length, 0);
    if (keptEdges === decodedEdges) continue;
    decodedEdges = keptEdges;
    fits = bestFits(spec, moved, named);
    if (fits[0]?.commands.length) endNs = Math.min(endNs, program.nowNs + AFTER_COMMANDS_NS);
    else if (fits[0] && hostRun.repetition === undefined) endNs = Math.min(endNs, program.nowNs + AFTER_FRAMES_NS);
  }
  return fits;
}
