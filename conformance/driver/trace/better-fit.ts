import { type Message, pending, say } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Capture } from '../../capture/capture.ts';
import { fitOf } from '../protocol/fit.ts';
import { bitOrderHints, chipHints, type FramesFor, isBetter, isConvincing } from '../protocol/fit-hints.ts';
import { Excerpt } from './channels/excerpt.ts';
import { pinsOption } from './channels/find-channels.ts';
import { searchAllChannels } from './channels/search.ts';

export interface BetterFit {
  readonly hints: readonly Message[];
  /** The channels that were used fit better in another order. */
  readonly crossed?: boolean;
}

/** Gives hints when a capture fits the other bit order, other channels or another chip better. */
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
  const reversed = used.length > 0 ? await bitOrderHints(spec, own, framesFor) : [];
  if (reversed.length > 0) return { hints: reversed.map(pending) };
  const [others] = used.length > 0 && !isConvincing(own) ? await searchAllChannels(spec, capture) : [];
  if (others && isBetter(fitOf(spec, (await excerptOf(others)).decode(spec['x-bus'], others)), own)) {
    const hints = [say('capture.other-channels', { option: pinsOption(capture, others, shellPlatform) })];
    return { hints, crossed: others.every((channel) => used.includes(channel)) };
  }
  return { hints: (await chipHints(spec, own, framesFor)).map(pending) };
}
