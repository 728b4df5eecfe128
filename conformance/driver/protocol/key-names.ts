import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';

/** Makes a function that names the keys which a read reports. It returns undefined for bytes that no keys give. */
export function keyNamer(spec: ChipSpec): (bytes: readonly number[]) => readonly string[] | undefined {
  const layout = spec['x-keys'];
  if (layout === undefined) return () => undefined;
  const keys = keysOf(spec);
  if (layout.format === 'bitmap') {
    // All ones is what a line reads that nothing drives, and what a stream file's `r` stands for.
    return (bytes) =>
      bytes.every((byte) => byte === 0xff)
        ? undefined
        : keys.filter(({ value }) => ((bytes[value >> 3] ?? 0) >> (value & 7)) & 1).map(({ name }) => name);
  }
  const { released, releasedMask = 0xff, combinations = [] } = layout;
  const byCode = new Map<number, readonly string[]>([
    ...keys.map(({ name, value }) => [value, [name]] as const),
    ...combinations.map((combination) => [combination.value, combination.keys] as const),
  ]);
  // A sheet that gives no code for "no key" has a pressed bit at the top of every key's code.
  const pressedBit = 2 ** (31 - Math.clz32(Math.min(...byCode.keys())));
  const isIdle = (code: number): boolean =>
    released === undefined ? code < pressedBit : (code & releasedMask) === released;
  return ([code = 0]) => byCode.get(code) ?? (isIdle(code) ? [] : undefined);
}
