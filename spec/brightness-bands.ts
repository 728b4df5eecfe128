import type { ChipSpec } from './chip-spec.ts';

/** The range in which a brightness code's level must lie, and the rule or the point that says so. */
export interface LevelBand {
  readonly min: number;
  readonly max: number;
  readonly rule: string | undefined;
  readonly point: string | undefined;
}

export function bandsOf(spec: ChipSpec, code: number): LevelBand[] {
  return spec['x-brightness'].bands.flatMap(({ values, tolerance = 0, relativeTolerance = 0, rule, point }) => {
    const value = values[code];
    if (value === undefined) return [];
    const room = Math.max(tolerance, relativeTolerance * value);
    return [{ min: value - room, max: value + room, rule, point }];
  });
}

/** The middle of the code's band. Where the spec gives no band, the codes divide the full scale evenly. */
export function nominalLevel(spec: ChipSpec, code: number): number {
  const { order, fullScale } = spec['x-brightness'];
  const [band] = bandsOf(spec, code);
  return band ? (band.min + band.max) / 2 : (fullScale * (order.indexOf(code) + 1)) / order.length;
}

/** The value that the sheet gives a brightness code, if it gives one. */
export function statedLevel({ 'x-brightness': { bands } }: ChipSpec, code: number): number | undefined {
  return bands.map(({ values }) => values[code]).find((value) => value !== undefined);
}

export function brightnessUnit(spec: ChipSpec): 'duty' | 'mA' {
  return spec['x-brightness'].measure === 'duty' ? 'duty' : 'mA';
}
