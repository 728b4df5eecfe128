import { Chip } from '../../../model/chip.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type BusFrame, isSetUpGlitch } from '../../monitor/bus-frame.ts';

const COMMAND_SHARE = 0.9;

/**
 * Counts the different commands that begin the frames. It is 0 unless nearly all frames begin with a command and at
 * least two differ. Even a driver that miscounts its clocks meets that test, and unrelated signals do not.
 */
export function commandVariety(spec: ChipSpec, decoded: readonly BusFrame[]): number {
  const frames = decoded.filter((frame) => !isSetUpGlitch(frame));
  // PWM that is taken for a strobe opens mostly empty frames.
  if (2 * frames.length < decoded.length) return 0;
  const commands = frames.filter((frame) => startsLegally(spec, frame));
  const different = new Set(commands.map(({ bytes }) => bytes[0])).size;
  return different > 1 && commands.length >= COMMAND_SHARE * frames.length ? different : 0;
}

export function startsLegally(spec: ChipSpec, { bytes }: Pick<BusFrame, 'bytes'>): boolean {
  if (bytes.length === 0) return false;
  const decoding = Chip.of(spec).commands.decode(bytes);
  return decoding.kind !== 'unknown' && (decoding.kind === 'command' ? decoding.command : decoding).form.legal;
}
