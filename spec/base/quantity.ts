import { plainPunctuation } from './punctuation.ts';

const RATE = /^(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*([kmg]?)(?:hz|sa?\/s|sps)?$/i;
const RATE_PREFIX: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

const UNIT_NS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconde?s?|sek|sekunden?|сек|с|秒)$/, 1e9],
  [/^(ms|msecs?|millis|milliseconde?s?|millisekunden?|мс|毫秒|ミリ秒)$/, 1e6],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconde?s?|mikrosekunden?|мкс|微秒|マイクロ秒)$/, 1e3],
  [/^(ns|nsecs?|nanos|nanoseconde?s?|nanosekunden?|нс|[纳納奈]秒|ナノ秒)$/, 1],
  [/^(ps|psecs?|picoseconds?|皮秒)$/, 1e-3],
  [/^(fs|femtoseconds?)$/, 1e-6],
];

/** Reads "2 MHz", "500k" or "24 MS/s" as hertz. Case is ignored, as sigrok does: "2 mHz" is 2 MHz. */
export function parseRate(text: string): number | undefined {
  const [, digits, prefix = ''] = RATE.exec(plainPunctuation(text).trim()) ?? [];
  const hertz = Number(digits) * (RATE_PREFIX[prefix.toLowerCase()] as number);
  return hertz > 0 && Number.isFinite(hertz) ? hertz : undefined;
}

/** The nanoseconds in a unit of time such as "us" or "seconds". */
export function unitNs(unit: string): number | undefined {
  const word = unit.toLowerCase();
  return UNIT_NS.find(([pattern]) => pattern.test(word))?.[1];
}

/** Reads "10 ns" or "-1.5ms" as nanoseconds. */
export function parseDuration(text: string): number | undefined {
  const [, digits, unit = ''] = /^(-?(?:\d+\.?\d*|\.\d+))\s*(\p{L}*)$/u.exec(plainPunctuation(text).trim()) ?? [];
  const scale = Number(digits) === 0 ? 1 : unitNs(unit);
  return scale === undefined ? undefined : Number(digits) * scale;
}
