import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { Capture } from '../../../capture/capture.ts';
import { LINE_NAMES } from '../../../monitor/lines.ts';
import { CLOCK_EDGES_IN_A_BYTE, likelyChannels } from './behaviour.ts';
import { Excerpt } from './excerpt.ts';

const MOST_CHANNELS_SEARCHED = 512;
const FEW_CHANNELS = 64;

/** The channels on which this chip's bus shows, whatever they are called. It reads only the start of a long capture. */
export function searchAllChannels(spec: ChipSpec, capture: Capture): Promise<(readonly number[])[]> {
  const anywhere = LINE_NAMES.slice(0, spec['x-bus'].wires).map(() => searchable(capture));
  return searchBehaviour(spec, capture, [anywhere], true);
}

/** Each attempt lists the channels that each line may be. A later one is tried only if the earlier finds nothing. */
export async function searchBehaviour(
  spec: ChipSpec,
  capture: Capture,
  attempts: readonly (readonly (readonly number[])[])[],
  brief = false,
): Promise<(readonly number[])[]> {
  for (const options of attempts) {
    const wanted = [...new Set(options.flat())];
    if (wanted.length < options.length || wanted.length > MOST_CHANNELS_SEARCHED) continue;
    let found: (readonly number[])[] = [];
    let searches = 0;
    // A simulator's many clocks fill up one after the other, and a search is costly, so it runs only at powers of two.
    const isEnough = (excerpt: Excerpt): boolean => {
      if (brief) return true;
      if (Number.isInteger(Math.log2(++searches))) found = likelyChannels(spec, excerpt, options);
      return found.length > 0;
    };
    const excerpt = await Excerpt.of(capture, wanted, isEnough);
    if (found.length === 0) found = likelyChannels(spec, excerpt, options);
    if (found.length > 0) return found;
  }
  return [];
}

/** Whether no channel moves enough to clock a byte, so that no choice of them could give a frame. */
export async function isStill(capture: Capture): Promise<boolean> {
  const channels = [...capture.channels.keys()];
  const excerpt = await Excerpt.of(capture, channels, () => true);
  return channels.length > 0 && channels.every((channel) => excerpt.edgesOf(channel) < CLOCK_EDGES_IN_A_BYTE);
}

/** The bits of vectors are searched only where there are few channels, as in a dump of a GPIO port. */
export function searchable({ channels }: Capture): number[] {
  return [...channels.keys()].filter((index) => channels.length <= FEW_CHANNELS || !channels[index]?.inVector);
}
