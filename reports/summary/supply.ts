import { lotWords } from '../lot/lot-wording.ts';
import type { MeasuredSupply } from '../record/chip-record.ts';
import type { Wording } from '../wording/wording.ts';

/** Such as "4.93 to 5.01 V ± 0.03 V". */
export function supplyText({ lowestVolts, highestVolts, uncertaintyVolts }: MeasuredSupply, words: Wording): string {
  const [lowest, highest] = [lowestVolts.toFixed(2), highestVolts.toFixed(2)];
  return `${lowest === highest ? lowest : lotWords(words).range(lowest, highest)} V ± ${uncertaintyVolts.toFixed(2)} V`;
}
