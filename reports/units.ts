const TIME_UNITS = [
  [1e9, 's'],
  [1e6, 'ms'],
  [1e3, 'µs'],
] as const;

export function rounded(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** A time in the unit that suits it: "62.5 ns", "1.25 ms". */
export function duration(ns: number, digits = 4): string {
  const [scale, unit] = TIME_UNITS.find(([size]) => Math.abs(ns) >= size) ?? [1, 'ns'];
  return `${rounded(ns / scale, digits)} ${unit}`;
}

export function megahertz(hz: number): string {
  return `${rounded(hz / 1e6)} MHz`;
}

export function brightnessLevel(value: number, unit: 'duty' | 'mA'): string {
  return unit === 'duty' ? `${rounded(value * 100)}%` : `${rounded(value)} mA`;
}

/** "2026-03-01 10:00:02 UTC" for an ISO 8601 time. */
export function timestamp(iso: string): string {
  return iso.replace(/^(.{10})T(.{8})(\.\d+)?Z$/, '$1 $2 UTC');
}

/** "1 frame", "2 frames". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function clipped(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)} …` : text;
}
