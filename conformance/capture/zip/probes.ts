export interface Probe {
  readonly name: string;
  readonly number: number;
}

/** The `probeN` entries of a sigrok or DSView session, in the order of N. Gaps are kept. */
export function namedProbes(settings: ReadonlyMap<string, string>): Probe[] {
  return [...settings]
    .filter(([key]) => /^probe\d+$/.test(key))
    .map(([key, name]) => ({ name, number: Number(key.slice('probe'.length)) }))
    .sort((one, other) => one.number - other.number);
}
