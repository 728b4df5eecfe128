/** A picture that was expected and one that was seen, as one mask for each GRID. Only the `known` bits are compared. */
export interface LedComparison {
  readonly expected: readonly number[];
  readonly known: readonly number[];
  readonly observed: readonly number[];
}

/** The LEDs that were compared and differ. */
export function wrongLeds({ expected, known, observed }: LedComparison): number[] {
  return expected.map((row, grid) => (row ^ (observed[grid] ?? 0)) & (known[grid] ?? 0));
}

/** Whether any of the LEDs in `masks` is wrong. */
export function isWrongAt(comparison: LedComparison, masks: readonly number[]): boolean {
  return wrongLeds(comparison).some((wrong, grid) => wrong & (masks[grid] ?? 0));
}

/** Whether every LED is known, and is expected to be dark. */
export function expectsAllDark({ expected, known }: LedComparison, segments: readonly (string | null)[]): boolean {
  return !expected.some(Boolean) && known.every((mask) => segments.every((_, bit) => (mask >> bit) & 1));
}

/** The names of the LEDs that are set in `masks`, such as "GRID2 SEG5". */
export function ledNames(masks: readonly number[], segments: readonly (string | null)[]): string[] {
  const names: string[] = [];
  masks.forEach((mask, grid) => {
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      names.push(`GRID${grid + 1} ${segments[bit] ?? `SEG${bit + 1}`}`);
    }
  });
  return names;
}
