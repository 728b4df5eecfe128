import { type Message, say } from '../../../reports/messages/message.ts';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { type ChipFit, fitOf } from './fit.ts';

const MOST_CHIPS_NAMED = 4;
const CONVINCING_SHARE = 0.9;

/** Decodes the start of the traffic as the given chip would. */
export type FramesFor = (spec: ChipSpec) => Promise<readonly BusFrame[]>;

/** Says so when the traffic fits the other bit order better than `own`. */
export async function bitOrderHint(spec: ChipSpec, own: ChipFit, framesFor: FramesFor): Promise<Message | undefined> {
  const { title, 'x-bus': bus } = spec;
  const reversed = { ...spec, 'x-bus': { ...bus, order: bus.order === 'lsb' ? 'msb' : 'lsb' } } as const;
  if (!isBetter(fitOf(spec, await framesFor(reversed)), own)) return undefined;
  return say(bus.order === 'lsb' ? 'driver.fits-msb-first' : 'driver.fits-lsb-first', { chip: title });
}

/** Says so when the traffic fits another chip better than `own`. */
export async function chipHint(spec: ChipSpec, own: ChipFit, framesFor: FramesFor): Promise<Message | undefined> {
  const fits: (ChipFit & { readonly title: string })[] = [];
  for (const other of builtinIds().map(builtinSpec)) {
    // Another kind of bus is worth a search only when this one makes little sense.
    const sameBus = other['x-bus'].wires === spec['x-bus'].wires;
    if (other.$id === spec.$id || other['x-provisional'] || (!sameBus && own.regular > own.irregular)) continue;
    const fit = fitOf(other, await framesFor(other));
    if (isBetter(fit, own)) fits.push({ ...fit, title: other.title });
  }
  const fewest = Math.min(...fits.map(({ irregular }) => irregular));
  const titles = fits.filter(({ irregular }) => irregular === fewest).map(({ title }) => title);
  if (titles.length === 0) return undefined;
  return say('driver.fits-other-chip', { chip: spec.title, others: titles.slice(0, MOST_CHIPS_NAMED) });
}

export function isConvincing({ regular, irregular }: ChipFit): boolean {
  return regular > 0 && regular >= CONVINCING_SHARE * (regular + irregular);
}

export function isBetter(other: ChipFit, own: ChipFit): boolean {
  return (
    isConvincing(other) && other.regular > own.regular && (own.regular === 0 || other.irregular <= own.irregular / 2)
  );
}
