import type { BusFrame } from '../../monitor/bus-frame.ts';
import { CachedModel } from './cached-model.ts';
import type { ParsedFrame } from './frame-parser.ts';

export class FollowedChip extends CachedModel {
  take(frame: BusFrame, restarted: boolean): { readonly reading: ParsedFrame } {
    return { reading: this.apply(frame, restarted).parsed };
  }
}
