import { type Message, say } from '../../../reports/messages/message.ts';
import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { PinHistory } from './pin-history.ts';

const MOST_PINS_SHOWN = 12;

/** Tells a user whose driver sent the chip nothing what it did instead. `others` counts frames to other addresses. */
export function silenceMessage(
  spec: ChipSpec,
  pins: PinHistory[],
  stop: FirmwareStop,
  others: number,
  hint?: Message,
): Message {
  const shown = pins.slice(0, MOST_PINS_SHOWN).map(({ pin, edges }) => say('simulation.silence.pin', { pin, edges }));
  const listing = pins.length > shown.length ? 'simulation.silence.many-pins' : 'simulation.silence.pins';
  const details = [pins.length === 0 ? say('simulation.silence.no-pin') : say(listing, { pins: shown })];
  if (pins.length > 1 && others === 0) details.push(say('simulation.silence.name-pins'));
  if (stop.reason === 'limit') details.push(say('simulation.silence.raise-limit'));
  if (hint) details.push(hint);
  const values = { chip: spec.title, time: duration(stop.timeNs), details };
  return others > 0
    ? say('simulation.silence.other-addresses', { ...values, count: others })
    : say('simulation.silence', values);
}
