import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { parseExpectedText } from './expected-text.ts';
import { STROKE_COUNT } from './search/shapes.ts';
import { pinsOf, type WiringMap } from './wiring-map.ts';

/** Refuses an expected text that the wiring could never show. `isDefault` says that the user named no wiring. */
export function requireRoomFor(expected: string, spec: ChipSpec, wiring: WiringMap, isDefault: boolean): void {
  const { length } = parseExpectedText(expected);
  // With the digits on the other kind of pin there may be room, and then a wiring is suggested.
  const { grids, segments } = pinsOf(spec);
  const turned = isDefault && grids.length >= STROKE_COUNT ? segments.length : 0;
  if (length <= Math.max(wiring.digits.length, turned)) return;
  throw new InputError(
    `--expect asks for ${length} digits, but the ${wiring.name} wiring has ${wiring.digits.length}.`,
  );
}
