import { VirtualChipCore } from '../cosim/virtual/virtual-chip-core.ts';
import { wiringFrom } from '../driver/display/wiring-file.ts';
import { loadSpec } from './load-spec.ts';
import { loadWiring } from './load-wiring.ts';

export interface VirtualChipOptions {
  /** `common-cathode`, `common-anode`, the path of a wiring map, or the content of one. */
  readonly wiring?: string | { readonly digits?: readonly string[]; readonly segments?: object };
  /** The chip gives no ACK from this one on, counted from 1. */
  readonly withholdAck?: number;
}

/** A chip for a JavaScript driver to talk to. It answers as the chip would, and judges all that it is sent. */
export class VirtualChip extends VirtualChipCore {
  /** `chip` is an id or the path of a spec file. */
  constructor(chip: string, { wiring, withholdAck }: VirtualChipOptions = {}) {
    const spec = loadSpec(chip);
    const map = typeof wiring === 'object' ? wiringFrom(spec, 'wiring', wiring) : loadWiring(spec, wiring);
    super(spec, map, withholdAck);
  }
}
