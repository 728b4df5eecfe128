import type { Part } from '../parts/part.ts';
import type { Fault } from './fault.ts';
import { ramFaults } from './ram-faults.ts';

/** The faults that break something which this chip's own sheet states. */
export function faultsOf(part: Part): Fault[] {
  return ramFaults(part);
}
