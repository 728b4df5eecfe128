import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { formsOf } from '../../../spec/encoding.ts';

/** For each clock of a whole key read: does the chip pull the line low there, for some keys or for none? */
export function keyBitsThatGoLow(spec: ChipSpec): boolean[] {
  const keys = spec['x-keys'];
  const bytes = formsOf(spec).find((form) => form.legal && form.body === 'keys')?.longestBody ?? 0;
  const alwaysHigh =
    keys?.format === 'code' ? keysOf(spec).reduce((bits, { value }) => bits & value, keys.released ?? 0) : 0;
  const mirror = spec['x-bus'].order === 'msb' ? 7 : 0;
  return Array.from({ length: 8 * bytes }, (_, clock) => ((alwaysHigh >> ((clock & 7) ^ mirror)) & 1) === 0);
}
