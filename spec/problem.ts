/** A mistake in a spec. */
export interface SpecProblem {
  /** Where it is, as a JSON Pointer. */
  readonly pointer: string;
  readonly message: string;
}

/** The short form of a problem, in which the cross-checks report it. */
export type Mistake = readonly [pointer: string, message: string];

export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function pointerTo(parent: string, key: string): string {
  return `${parent}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** A mistake for each item that an earlier one equals. */
export function* repeats(items: readonly (string | null)[], pointer: string): Generator<Mistake> {
  const seen = new Set<string | null>();
  for (const [at, item] of items.entries()) {
    if (item !== null && seen.has(item)) yield [`${pointer}/${at}`, `${item} is listed twice`];
    seen.add(item);
  }
}
