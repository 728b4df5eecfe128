import { unitNs } from '../../../spec/base/quantity.ts';
import { type ChipSpec, citationsOf } from '../../../spec/chip-spec.ts';
import { USUAL_HALF_NS } from '../../dut/pins/edge-host.ts';

/** The rows of `x-electrical` that a simulation can use, by name. */
const SCAN_PERIOD = 'Scan period';
const READ_CLOCK = 'Clock rate while reading keys';
const HERTZ: Readonly<Record<string, number>> = { Hz: 1, kHz: 1e3, MHz: 1e6 };

export interface ScanPeriod {
  readonly minNs: number;
  readonly typicalNs: number;
  readonly maxNs: number;
  readonly citations: readonly string[];
}

/** Undefined unless the sheet gives both limits. */
export function scanPeriodOf(spec: ChipSpec): ScanPeriod | undefined {
  const row = spec['x-electrical']?.find(({ name }) => name === SCAN_PERIOD);
  const scale = row && unitNs(row.unit);
  if (!scale || !row.min || !row.max) return undefined;
  const { min, max, typical = Math.sqrt(min * max), cites } = row;
  return { minNs: min * scale, typicalNs: typical * scale, maxNs: max * scale, citations: citationsOf(spec, cites) };
}

/** The shortest clock period at which everything is allowed, key reads included. 0 when the sheet has no limit. */
export function readClockLimitNs(spec: ChipSpec): number {
  const row = spec['x-electrical']?.find(({ name }) => name === READ_CLOCK);
  const hertz = (row?.max ?? 0) * (HERTZ[row?.unit ?? ''] ?? 0);
  return Math.max(hertz > 0 ? 1e9 / hertz : 0, spec['x-timing']['timing.clock-rate']?.minNs ?? 0);
}

/** Half a clock that this chip takes in any frame. */
export function usualHalfNs(spec: ChipSpec): number {
  return Math.max(USUAL_HALF_NS, Math.ceil(readClockLimitNs(spec) / 2));
}
