import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { counted, duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { PinHistory } from './pin-history.ts';

const MOST_PINS_SHOWN = 12;

/** Tells a user whose driver sent the chip nothing what it did instead. `others` counts frames to other addresses. */
export function silenceMessage(
  spec: ChipSpec,
  pins: PinHistory[],
  stop: FirmwareStop,
  others: number,
  hint?: string,
): string {
  const moved = pins.map(({ pin, edges }) => `${pin} (${counted(edges, 'edge')})`);
  const foreign = others > 0 ? `; it sent ${counted(others, 'frame')} to other addresses` : '';
  return [
    `The firmware did not talk to a ${spec.title} in ${duration(stop.timeNs)}${foreign}.`,
    moved.length === 0
      ? 'It moved no pin.'
      : `The pins that moved: ${moved.slice(0, MOST_PINS_SHOWN).join(', ')}${moved.length > MOST_PINS_SHOWN ? ', …' : '.'}`,
    ...(moved.length > 1 && others === 0 ? ['If its bus is among them, name the pins with --pins.'] : []),
    ...(stop.reason === 'limit' ? ['If it starts later than that, raise --limit.'] : []),
    ...(hint ? [hint] : []),
  ].join('\n');
}
