/** Two things measured in the same run, so that the figure carries over to other machines. */
export interface Ratio {
  readonly name: string;
  readonly ratio: number;
  /** Such as "at least 15". */
  readonly target: string;
  readonly met: boolean;
  /** The two measurements. */
  readonly detail: string;
}

/** What each *.bench.ts file exports. `skipped` names the peer that is not installed. */
export interface Benchmark {
  measure(): Promise<Ratio[] | { readonly skipped: string }>;
}

export function median(values: readonly number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1] as number;
}
