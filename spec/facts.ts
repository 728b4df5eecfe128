import { cloneIdsOf } from './base/chip-names.ts';
import { type ChipSpec, citationsOf } from './chip-spec.ts';

/** A chip as a row of a listing. */
export interface ChipFacts {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly aliases: readonly string[];
  /** The names of other makers' parts that this spec judges. */
  readonly clones: readonly string[];
  readonly provisional: boolean;
  /** The chip whose spec a provisional one borrows. */
  readonly borrows: string | null;
  readonly bus: string;
  /** Segments by grids. */
  readonly display: string;
  readonly keys: string;
  readonly ramBytes: number;
  readonly sheet: string;
}

export function factsOf(spec: ChipSpec): ChipFacts {
  const provisional = spec['x-provisional'] !== undefined;
  const keys = spec['x-keys'];
  // A merge leaves inherited sheets first, so the chip's own is the one that its rules cite first.
  const sheet = Object.values(spec['x-rules'])[0]?.cites[0]?.sheet;
  return {
    id: spec.$id,
    title: spec.title,
    description: spec.description,
    aliases: spec['x-aliases'] ?? [],
    clones: cloneIdsOf(spec.$id),
    provisional,
    borrows: (provisional && spec['x-extends']) || null,
    bus: busText(spec),
    display: displayText(spec),
    keys: keys ? `${keys.rows.length} x ${keys.columns.length}` : 'none',
    ramBytes: spec['x-ram'].bytes,
    sheet: sheet === undefined ? 'none' : citationsOf(spec, [{ sheet }]).join(''),
  };
}

/** The segments and the number of grids that each value of the layout setting shows. */
export function layoutsOf(spec: ChipSpec): { value: number; segments: string[]; grids: number }[] {
  const { grids: most, segments, layoutBy, layouts = {} } = spec['x-display'];
  const pins = segments.filter((pin) => pin !== null);
  if (layoutBy === undefined) return [{ value: 0, segments: pins, grids: most }];
  return Object.entries(layouts).map(([value, { grids = most, hides = [] }]) => ({
    value: Number(value),
    segments: pins.filter((pin) => !hides.includes(pin)),
    grids,
  }));
}

function busText({ 'x-bus': { wires, order, ack } }: ChipSpec): string {
  return `${wires}-wire, ${order.toUpperCase()} first${wires === 3 ? '' : ack ? ', ACK slot' : ', no ACK slot'}`;
}

/** Gives the range of sizes, such as "14 x 4 to 11 x 7". A layout that fits inside another is left out. */
function displayText(spec: ChipSpec): string {
  const sizes = layoutsOf(spec).map(({ segments, grids }) => [segments.length, grids] as const);
  const [first, ...others] = sizes
    .filter(([wide, high]) => !sizes.some(([w, h]) => w >= wide && h >= high && w + h > wide + high))
    .map((size) => size.join(' x '));
  return others.length > 0 && others.at(-1) !== first ? `${first} to ${others.at(-1)}` : `${first}`;
}
