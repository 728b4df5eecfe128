export interface LedMatrix {
  /** One mask for each GRID, GRID1 first. */
  readonly lit: readonly number[];
  /** The bits of `lit` that are known. Default: all. */
  readonly known?: readonly number[];
  /** The pin of each bit, bit 0 first; null where there is none. */
  readonly segments: readonly (string | null)[];
  /** The LEDs to put in brackets, such as those that differ from another picture. */
  readonly highlight?: readonly number[];
}

const CELL_WIDTH = 3;

/** A heading and one line for each grid, all of one width: ● is lit, · is dark and ? is unknown. */
export function ledMatrix({ lit, known, segments, highlight }: LedMatrix): string[] {
  // A bit with no pin gets a column only when there is something to see in it.
  const notable = [...lit, ...(highlight ?? [])].reduce((all, mask) => all | mask, 0);
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => segments[bit] || (notable >> bit) & 1);
  const names = bits.map((bit) => segments[bit]?.replace(/^SEG(?=\d)/, '') ?? '-');
  const widths = names.map((name) => Math.max(CELL_WIDTH, name.length + 1));
  const line = (label: string, cells: readonly string[]): string =>
    label.padEnd(`GRID${lit.length} `.length) + cells.map((cell, at) => cell.padStart(widths[at] as number)).join('');
  const cell = (grid: number, bit: number): string => {
    const isSet = (masks: readonly number[]): boolean => (((masks[grid] ?? 0) >> bit) & 1) === 1;
    const mark = known && !isSet(known) ? '?' : isSet(lit) ? '●' : '·';
    return highlight && isSet(highlight) ? `[${mark}]` : `${mark} `;
  };
  const heading = names.map((name) => `${name} `);
  const row = (grid: number): string[] => bits.map((bit) => cell(grid, bit));
  return [line('SEG', heading), ...lit.map((_, grid) => line(`GRID${grid + 1}`, row(grid)))];
}
