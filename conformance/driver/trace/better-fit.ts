import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../bus/bus-frame.ts';
import type { Capture } from '../capture/capture.ts';
import { Excerpt } from './channels/excerpt.ts';
import { pinsOption } from './channels/find-channels.ts';
import { searchAllChannels } from './channels/search.ts';
import { type Fit, fitOf } from './fit.ts';

const MOST_CHIPS_NAMED = 4;
const CONVINCING_SHARE = 0.9;

/** The start of the traffic as this chip would frame it. */
type FramesFor = (spec: ChipSpec) => Promise<readonly BusFrame[]>;

/** Says so when a capture fits the other bit order, other channels or another chip better. */
export async function captureHints(spec: ChipSpec, capture: Capture, used: readonly number[] = []): Promise<string[]> {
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
  const { order } = spec['x-bus'];
  const reversed = { ...spec, 'x-bus': { ...spec['x-bus'], order: order === 'lsb' ? 'msb' : 'lsb' } } as const;
  if (used.length > 0 && isBetter(fitOf(spec, await framesFor(reversed)), own)) return [bitOrderHint(spec)];
  const [others] = used.length > 0 && !isConvincing(own) ? await searchAllChannels(spec, capture) : [];
  if (others && isBetter(fitOf(spec, (await excerptOf(others)).decode(spec['x-bus'], others)), own)) {
    return [`The traffic fits better on other channels. Try ${pinsOption(capture, others)}`];
  }
  return chipHints(spec, own, framesFor);
}

/** The same for the frames of a stream file. */
export function streamHints(spec: ChipSpec, frames: readonly BusFrame[]): Promise<string[]> {
  return chipHints(spec, fitOf(spec, frames), async () => frames);
}

function bitOrderHint({ title, 'x-bus': { order } }: ChipSpec): string {
  const [wanted, sent] = order === 'lsb' ? ['least', 'most'] : ['most', 'least'];
  return `The traffic fits the other bit order better: it seems to be sent ${sent} significant bit first, and the ${title} takes the ${wanted} significant bit first.`;
}

async function chipHints(spec: ChipSpec, own: Fit, framesFor: FramesFor): Promise<string[]> {
  const fits: (Fit & { readonly title: string })[] = [];
  for (const other of builtinIds().map(builtinSpec)) {
    // Another kind of bus is worth a search only when this one makes little sense.
    const sameBus = other['x-bus'].wires === spec['x-bus'].wires;
    if (other.$id === spec.$id || other['x-provisional'] || (!sameBus && own.regular > own.irregular)) continue;
    const fit = fitOf(other, await framesFor(other));
    if (isBetter(fit, own)) fits.push({ ...fit, title: other.title });
  }
  const fewest = Math.min(...fits.map(({ irregular }) => irregular));
  const titles = fits.filter(({ irregular }) => irregular === fewest).map(({ title }) => title);
  if (titles.length === 0) return [];
  return [
    `The traffic fits another chip better than the ${spec.title}: ${titles.slice(0, MOST_CHIPS_NAMED).join(', ')}.`,
  ];
}

function isConvincing({ regular, irregular }: Fit): boolean {
  return regular > 0 && regular >= CONVINCING_SHARE * (regular + irregular);
}

function isBetter(other: Fit, own: Fit): boolean {
  return (
    isConvincing(other) && other.regular > own.regular && (own.regular === 0 || other.irregular <= own.irregular / 2)
  );
}
