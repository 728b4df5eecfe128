import type { Divergence } from '../record/chip-record.ts';

const SITES_LISTED = 4;

type Segments = readonly (string | null)[];
type LitDivergence = Extract<Divergence, { kind: 'lit' }>;

/** The names of the LEDs set in one mask a grid, such as "GRID2 SEG5". */
export function ledNames(masks: readonly number[], segments: Segments): string[] {
  const names: string[] = [];
  masks.forEach((mask, grid) => {
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      names.push(`GRID${grid + 1} ${segments[bit] ?? `SEG${bit + 1}`}`);
    }
  });
  return names;
}

/** The LEDs that were judged and differ. */
export function wrongLeds({ expected, known, observed }: LitDivergence): number[] {
  return expected.map((row, grid) => (row ^ (observed[grid] ?? 0)) & (known[grid] ?? 0));
}

/** Whether any of the LEDs in `masks` is wrong. */
export function isWrongAt(divergence: LitDivergence, masks: readonly number[]): boolean {
  return wrongLeds(divergence).some((wrong, grid) => wrong & (masks[grid] ?? 0));
}

export function listSites(sites: readonly string[]): string {
  const rest = sites.length - SITES_LISTED;
  return rest > 1 ? `${sites.slice(0, SITES_LISTED).join(', ')} and ${rest} more` : sites.join(', ');
}

/** Each side in a few words. */
export function describeDivergence(divergence: Divergence, segments: Segments): { expected: string; observed: string } {
  if (divergence.kind !== 'lit') return divergence;
  const wrong = wrongLeds(divergence);
  const side = (masks: readonly number[]): string => {
    const [lit, dark] = [0, -1].map((flip) =>
      ledNames(
        wrong.map((mask, grid) => mask & ((masks[grid] ?? 0) ^ flip)),
        segments,
      ),
    );
    return [lit?.length && `${listSites(lit)} lit`, dark?.length && `${listSites(dark)} dark`]
      .filter(Boolean)
      .join(', and ');
  };
  const isAllKnown = divergence.known.every((mask) => segments.every((_, bit) => (mask >> bit) & 1));
  return {
    expected: isAllKnown && !divergence.expected.some(Boolean) ? 'dark' : side(divergence.expected),
    observed: divergence.observed.some(Boolean) ? side(divergence.observed) : 'dark',
  };
}
