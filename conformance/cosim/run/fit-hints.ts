import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { fitOf } from '../../driver/protocol/fit.ts';
import { bitOrderHint, chipHint, type FramesFor } from '../../driver/protocol/fit-hints.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { bestFits, framesOn } from './pin-fit.ts';
import type { PinHistory } from './pin-history.ts';
import { type BusPins, pinsText } from './pins.ts';

/** Names better pins, where those that were given carry no command and others do. */
export function betterPinsHint(spec: ChipSpec, moved: PinHistory[], pins: BusPins): Message | undefined {
  if (bestFits(spec, moved, pins)[0]?.commands.length) return undefined;
  const [best] = bestFits(spec, moved);
  if (!best?.commands.length) return undefined;
  return say('simulation.better-pins', { chip: spec.title, pins: pinsText(best.pins) });
}

/** Says so when what the driver sent fits the other bit order or another chip better. */
export async function betterChipHints(spec: ChipSpec, moved: PinHistory[], pins: BusPins = []): Promise<Message[]> {
  const historiesOf = (bus: BusPins): PinHistory[] => bus.flatMap((name) => moved.filter(({ pin }) => pin === name));
  const used = historiesOf(pins);
  const linesByWires = new Map([[used.length, used]]);
  const framesFor: FramesFor = async (other): Promise<BusFrame[]> => {
    const { wires } = other['x-bus'];
    const lines = linesByWires.get(wires) ?? historiesOf(bestFits(other, moved)[0]?.pins ?? []);
    linesByWires.set(wires, lines);
    return lines.length > 0 ? framesOn(other['x-bus'], lines) : [];
  };
  if (used.length < pins.length) return [];
  const own = fitOf(spec, await framesFor(spec));
  const hint = (await bitOrderHint(spec, own, framesFor)) ?? (await chipHint(spec, own, framesFor));
  return hint ? [hint] : [];
}
