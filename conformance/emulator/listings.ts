import { HOSTILE } from './conforming/hostile.ts';
import { quirksOf } from './conforming/quirks.ts';
import { faultsOf } from './faults/catalogue.ts';
import type { FaultInfo } from './faults/fault.ts';
import { findPart, PARTS } from './parts/catalogue.ts';
import type { ChipOptions } from './pin-chip.ts';

/** A chip that differs from the default one and conforms all the same. */
export interface Variant {
  /** `point=reading`, or the quirk's name. */
  readonly name: string;
  readonly description: string;
  readonly kind: 'reading' | 'hostile' | 'quirk';
  /** What `createChip` needs to build it. */
  readonly options: Pick<ChipOptions, 'readings' | 'quirks'>;
}

export function emulatedChips(): string[] {
  return PARTS.map((part) => part.chip);
}

export function listFaults(id: string): FaultInfo[] {
  return faultsOf(findPart(id)).map(({ install: _, ...info }) => info);
}

/** The listed readings of each point, the default first. Every point takes `hostile` as well. */
export function listReadings(id: string): { point: string; readings: readonly string[] }[] {
  return Object.entries(findPart(id).points).map(([point, readings]) => ({ point, readings }));
}

/** Every listed reading but the defaults, the hostile reading of every point, and every quirk. */
export function listVariants(id: string): Variant[] {
  const byReading = listReadings(id).flatMap(({ point, readings }) =>
    [...readings.slice(1), HOSTILE].map((reading) => readingVariant(point, reading)),
  );
  const byQuirk = quirksOf(findPart(id)).map(
    ({ name, description }): Variant => ({ name, description, kind: 'quirk', options: { quirks: [name] } }),
  );
  return [...byReading, ...byQuirk];
}

function readingVariant(point: string, reading: string): Variant {
  const isHostile = reading === HOSTILE;
  return {
    name: `${point}=${reading}`,
    description: isHostile ? `Spoils all that ${point} may reach` : `Takes the reading "${reading}" at ${point}`,
    kind: isHostile ? 'hostile' : 'reading',
    options: { readings: { [point]: reading } },
  };
}
