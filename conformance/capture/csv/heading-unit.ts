import { parseRate, unitNs } from '../../../spec/base/quantity.ts';

const NAME = /time ?stamps?|times?|zeit|时间戳?|時間|时刻|单位|單位/g;
/** Matches a name that runs into its unit, as in "timestampus". A lone "s" there is a plural, not seconds. */
const RUN_TOGETHER = /(time|stamp|zeit)(?=[mnuμp]s\b|(milli|micro|nano|pico|[mnuμ])?sec|millis|micros|nanos)/g;
const SPLIT_PREFIX = /(?<!\p{L})([mnuμpf]|milli|micro|nano|pico|femto)[ -]+(?=(s|secs?|seconds?)\b)/gu;
/** Matches a number or a word. A letter lost to a wrong encoding stays in its word, so "?s" is not taken for seconds. */
const TOKEN = /(?<!\d)x?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?(?:\/\d+)?|\.\d+|[\p{L}\uFFFD?]+/gu;
/** These words change the meaning of a unit in ways that are not parsed, so a heading with one has no known unit. */
const QUALIFIER = /^(per|div|half|deci|centi|kilo|tens|(tenth|hundred|thousand|million)(th)?s?)$|[十百千万]/;
const COUNT = /^\W*(sample|tick|cycle|count|clock)/i;
const RATE = /\d+(?:\.\d+)? ?[kmg]?(?:hz|sa?\/s|sps)/i;

/**
 * The nanoseconds in the unit that a time column's heading states: "Time [s]", "TimestampUs", "t_100ns", "时间(微秒)",
 * "Ticks (16 MHz)". It gives nothing unless every number and unit in the heading is accounted for.
 */
export function headingUnit(heading: string): number | undefined {
  const plain = heading.normalize('NFKC').replace(/^(sample|tick|cycle|count)\(s\)/i, '$1');
  const rate = RATE.exec(plain)?.[0];
  if (rate === undefined) return scaledUnit(wordsApart(plain));
  const rest = plain.replace(rate, '');
  if (/[\d.,]$/.test(plain.slice(0, plain.indexOf(rate)))) return undefined;
  const ofCount = COUNT.test(rest) && !/\d/.test(rest) ? 1e9 / (parseRate(rate) as number) : undefined;
  return scaledUnit(wordsApart(rest)) ?? (Number.isFinite(ofCount) ? ofCount : undefined);
}

/** Whether the column counts samples, and so takes its unit from the sample rate. */
export function countsSamples(heading: string): boolean {
  return COUNT.test(heading) && !/time/i.test(heading);
}

function wordsApart(heading: string): string {
  return heading
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(RUN_TOGETHER, '$1 ')
    .replace(NAME, (name) => (/^[a-z]/.test(name) ? name : ` ${name} `))
    .replace(SPLIT_PREFIX, '$1')
    .replace(/since 1970|\b(t|time|stamp)\d(?![\d.,\p{L}])/gu, '');
}

function scaledUnit(heading: string): number | undefined {
  const tokens = [...heading.matchAll(TOKEN)];
  const units = tokens.filter(([word]) => unitNs(word) !== undefined);
  const [unit] = units;
  const scale = unitNs(unit?.[0] ?? '');
  if (unit === undefined || scale === undefined) return undefined;
  if (units.some(([word]) => unitNs(word) !== scale) || tokens.some(([word]) => QUALIFIER.test(word))) return undefined;
  const [number, ...others] = tokens.filter(([token]) => /\d/.test(token));
  if (number === undefined) return scale;
  const between = heading.slice(number.index + number[0].length, unit.index);
  if (others.length > 0 || number.index > unit.index || !/^[ x×*]*$/.test(between)) return undefined;
  const factor = factorOf(number[0]);
  // In "Time 2 us" the number may belong to the name.
  const isFactor = between === '' || /[[({][^\])}]*$/.test(heading.slice(0, number.index)) || /^10+$/.test(number[0]);
  return isFactor && factor > 0 && Number.isFinite(factor) ? factor * scale : undefined;
}

/** It gives NaN for "1,000", whose comma may be a decimal mark or a thousands mark. */
function factorOf(text: string): number {
  if (/^x?[1-9]\d*,\d{3}$/.test(text)) return Number.NaN;
  const [above = '', below = '1'] = text.replace('x', '').replace(',', '.').split('/');
  return Number(above) / Number(below);
}
