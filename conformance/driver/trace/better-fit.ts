import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Capture } from '../../capture/capture.ts';
import { fitOf } from '../protocol/fit.ts';
import { bitOrderHint, chipHint, type FramesFor, isBetter, isConvincing } from '../protocol/fit-hints.ts';
import { Excerpt } from './channels/excerpt.ts';
import { pinsOption } from './channels/find-channels.ts';
import { searchAllChannels } from './channels/search.ts';

export interface BetterFit {
  readonly hint?: Message | undefined;
  /** The channels that were used fit better in another order. */
  readonly crossed?: boolean;
}

/** Gives a hint when a capture fits the other bit order, other channels or another chip better. */
export async function betterFit(
  spec: ChipSpec,
  capture: Capture,
  used: readonly number[],
  shellPlatform: string | undefined,
): Promise<BetterFit> {
  const excerptOf = (channels: readonly number[]): Promise<Excerpt> => Excerpt.of(capture, channels, () => true);
  const buses = new Map<string, Promise<{ channels: readonly number[]; excerpt: Excerpt } | undefined>>();
  const findBus = async (other: ChipSpec): Promise<{ channels: readonly number[]; excerpt: Excerpt } | undefined> => {
    const [channels] = other['x-bus'].wires === used.length ? [used] : await searchAllChannels(other, capture);
    return channels && { channels, excerpt: await excerptOf(channels) };
  };
  const framesFor: FramesFor = async (other) => {
    const format = other['x-bus'];
    const key = `${format.wires} ${format.ack}`;
    if (!buses.has(key)) buses.set(key, findBus(other));
    const bus = await buses.get(key);
    return bus?.excerpt.decode(format, bus.channels) ?? [];
  };
  const own = fitOf(spec, used.length > 0 ? await framesFor(spec) : []);
  const reversed = used.length > 0 ? await bitOrderHint(spec, own, framesFor) : undefined;
  if (reversed) return { hint: reversed };
  const [others] = used.length > 0 && !isConvincing(own) ? await searchAllChannels(spec, capture) : [];
  if (others && isBetter(fitOf(spec, (await excerptOf(others)).decode(spec['x-bus'], others)), own)) {
    const hint = say('capture.other-channels', { option: pinsOption(capture, others, shellPlatform) });
    return { hint, crossed: others.every((channel) => used.includes(channel)) };
  }
  return { hint: await chipHint(spec, own, framesFor) };
}
