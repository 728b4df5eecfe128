import { sha256 } from './base/sha256.ts';
import { type ChipSpec, citationsOf } from './chip-spec.ts';

type ElectricalLimit = NonNullable<ChipSpec['x-electrical']>[number];

/** What a record keeps of a spec, so that it can be rendered without one. */
export interface SummaryOfSpec {
  readonly title: string;
  readonly hash: string;
  readonly provisional: boolean;
  readonly segments: readonly (string | null)[];
  readonly bus: { readonly wires: 2 | 3; readonly order: 'lsb' | 'msb'; readonly ack: boolean };
  readonly errata: readonly { id: string; statement: string; zh?: string; citations: string[] }[];
  readonly electrical: readonly string[];
}

export function summaryOf(spec: ChipSpec): SummaryOfSpec {
  const { wires, order, ack } = spec['x-bus'];
  return {
    title: spec.title,
    hash: sha256(JSON.stringify(spec)),
    provisional: spec['x-provisional'] !== undefined,
    segments: spec['x-display'].segments,
    bus: { wires, order, ack },
    errata: Object.entries(spec['x-errata'] ?? {}).map(([id, { cites, ...said }]) => ({
      id,
      ...said,
      citations: citationsOf(spec, cites),
    })),
    electrical: (spec['x-electrical'] ?? []).map(describeLimit),
  };
}

function describeLimit({ name, min, typical, max, unit, absolute }: ElectricalLimit): string {
  const bounded = min !== undefined && max !== undefined;
  const [word, value] =
    min !== undefined ? ['at least', min] : max !== undefined ? ['at most', max] : ['about', typical];
  return `${name}${absolute ? ' (absolute maximum)' : ''}: ${bounded ? `${min} to ${max}` : `${word} ${value}`} ${unit}`;
}
