import { InputError } from '../../spec/base/input-error.ts';

/** The longest line of a CSV or stream file, and the longest word of a VCD. */
export const MAX_LINE_BYTES = 2 ** 20;
const MAX_CHANNELS = 65_536;
const MAX_INFLATED_BYTES = 8 * 2 ** 30;

export function checkChannelCount(name: string, count: number, limit = MAX_CHANNELS): void {
  if (count > limit) throw new InputError(`${name} is over the limit of ${limit} channels. Export only the bus lines.`);
}

export function checkInflatedSize(name: string, bytes: number): void {
  if (bytes <= MAX_INFLATED_BYTES) return;
  throw new InputError(`${name} unpacks to more than the limit of 8 GiB. Save a shorter range, or export it as VCD.`);
}
