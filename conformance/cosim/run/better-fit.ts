import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { fitOf } from '../../driver/protocol/fit.ts';
import { bitOrderHints, chipHints, type FramesFor } from '../../driver/protocol/fit-hints.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { bestFits, framesOn } from './pin-fit.ts';
import { type BusPins, pinsText } from './pins.ts';
import type { Program } from './program.ts';

/** Names better pins, where those that were given carry no command and others do. */
export function betterPinsHint(spec: ChipSpec, { activity }: Program, pins: BusPins): string | undefined {
  if (bestFits(spec, activity.moved, pins)[0]?.commands.length) return undefined;
  const [best] = bestFits(
    spec,
    activity.moved,
    pins.map(() => undefined),
  );
  return best?.commands.length
    ? `The ${spec.title}'s traffic seems to be on --pins ${pinsText(best.pins)}.`
    : undefined;
}

/** Says so when what the firmware sent fits the other bit order or another chip better. */
export async function firmwareHints(spec: ChipSpec, { activity }: Program, pins: BusPins = []): Promise<string[]> {
  const { moved } = activity;
  const historiesOf = (bus: BusPins): typeof moved =>
    bus.flatMap(({ name }) => moved.filter(({ pin }) => pin.name === name));
  const used = historiesOf(pins);
  const found = new Map<number, typeof moved>([[used.length, used]]);
  const framesFor: FramesFor = async (other): Promise<BusFrame[]> => {
    const { wires } = other['x-bus'];
    const lines =
      found.get(wires) ?? historiesOf(bestFits(other, moved, new Array(wires).fill(undefined))[0]?.pins ?? []);
    found.set(wires, lines);
    return lines.length > 0 ? framesOn(other['x-bus'], lines) : [];
  };
  if (used.length < pins.length) return [];
  const own = fitOf(spec, await framesFor(spec));
  const reversed = await bitOrderHints(spec, own, framesFor);
  return reversed.length > 0 ? reversed : chipHints(spec, own, framesFor);
}
