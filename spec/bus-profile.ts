import type { BusProfile } from './bus/stream.ts';
import type { ChipSpec } from './chip-spec.ts';

export function busProfileOf(spec: ChipSpec): BusProfile {
  const { wires, order, ack } = spec['x-bus'];
  return { chip: spec.$id, wires, order, ack, grids: spec['x-display'].grids };
}
