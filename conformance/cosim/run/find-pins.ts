import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BoardPin } from '../avr/boards/board.ts';
import { bestFits, type PinFit } from './pin-fit.ts';
import { type BusPins, pinsText } from './pins.ts';
import { type AvrTarget, Program } from './program.ts';

const LOOK_EVERY_NS = 50e6;
/** How long to go on listening for a second display. */
const AFTER_COMMANDS_NS = 200e6;
/** Frames that are no commands may be for another device, and the chip's own may follow. */
const AFTER_FRAMES_NS = 2.5e9;

export interface PinSearch {
  /** Undefined when no pins carry anything like this chip's bus. */
  readonly pins: BusPins | undefined;
  /** The run that was listened to. */
  readonly program: Program;
}

/** Runs the firmware with no chip on it, and finds the pins that `named` leaves out. Doubt is an `InputError`. */
export async function findPins(
  spec: ChipSpec,
  target: AvrTarget,
  named: readonly (BoardPin | undefined)[],
  limitNs: number,
): Promise<PinSearch> {
  // An open-drain driver may wait for its lines to be high, and other firmware for a button to be low.
  let heard = await listen(spec, target, named, limitNs, 0xff);
  if (heard.fits.length === 0 && heard.readPins) heard = await listen(spec, target, named, limitNs, 0x00);
  const { fits, program } = heard;
  if (fits.length < 2 || program.interrupted) return { pins: fits[0]?.pins, program };
  const choices = fits.slice(0, 8).map(({ pins }) => `  --pins ${pinsText(pins)}`);
  throw new InputError([`more than one set of pins could lead to a ${spec.title}. Choose one:`, ...choices].join('\n'));
}

async function listen(
  spec: ChipSpec,
  target: AvrTarget,
  named: readonly (BoardPin | undefined)[],
  limitNs: number,
  floating: number,
): Promise<{ fits: PinFit[]; program: Program; readPins: boolean }> {
  const program = new Program(target);
  const { activity } = program;
  let readPins = false;
  for (const port of program.machine.ports.values()) {
    port.floatsHigh = floating;
    port.onRead = (): void => {
      readPins = true;
    };
  }
  let fits: PinFit[] = [];
  let [endNs, judgedEdges] = [limitNs, 0];
  while (program.nowNs < endNs && !program.ended) {
    await program.runUntil(Math.min(endNs, program.nowNs + LOOK_EVERY_NS), () => program.ended !== undefined);
    if (activity.keptEdges === judgedEdges) continue;
    judgedEdges = activity.keptEdges;
    fits = bestFits(spec, activity.moved, named);
    if (!fits[0]) continue;
    endNs = Math.min(endNs, program.nowNs + (fits[0].commands.length > 0 ? AFTER_COMMANDS_NS : AFTER_FRAMES_NS));
  }
  return { fits, program, readPins };
}
