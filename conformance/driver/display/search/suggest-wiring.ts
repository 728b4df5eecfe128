import type { DisplayReading, DisplaySummary, WiringEvidence } from '../../../../reports/record/driver-record.ts';
import { countBits } from '../../../../spec/base/count-bits.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type ExpectedDigit, parseExpectedText } from '../expected-text.ts';
import { NUMERALS, POINT } from '../font.ts';
import { type LoggedPicture, readingsOf } from '../picture-history.ts';
import { digitsOf, SEGMENT_NAMES, type WiringMap, wire } from '../wiring-map.ts';
import { fitHistory, MOST_VALUES_A_ROW } from './fit-history.ts';
import { fitText } from './fit-text.ts';
import { type DigitLayout, has, type LitRows, lanesIn, type Matrix, matricesOf, NO_LANE } from './matrix.ts';

const [NUMERAL, LETTER] = [/\d/g, /[a-z]/gi];
/** If every reading is legible, another wiring is suggested only when it reveals this many more of the ten numerals. */
const LEAST_GAIN = 2;

type Suggestion = Required<Pick<DisplaySummary, 'suggestedWiring' | 'wiringEvidence'>>;

/** What a chip has shown. */
interface DisplayHistory {
  readonly spec: ChipSpec;
  /** The wiring that the run used. */
  readonly wiring: WiringMap;
  readonly pictures: readonly LoggedPicture[];
}

/** A wiring with which the `last` picture shows the text, if there is one. */
export function wiringForText(history: DisplayHistory, last: LitRows, text: string): Suggestion | undefined {
  const expected = parseExpectedText(text);
  // A text that lights nothing would fit any picture, by calling every lit LED an icon.
  if (expected.every(({ shapes }) => shapes === undefined || shapes.includes(0))) return undefined;
  const matrices = matricesOf(history.spec, history.wiring, [...history.pictures.filter(({ on }) => on), last], last);
  const layout = fitText(matrices, expected) ?? withColonsApart(matrices, expected);
  return layout && describe(history, last, 'expected', layout);
}

/** A wiring with which every reading is legible, if the present `readings` are not and the evidence is enough. */
export function wiringForHistory(history: DisplayHistory, readings: readonly DisplayReading[]): Suggestion | undefined {
  const illegible = readings.filter(({ text }) => text?.includes('#')).length;
  // Every numeral is still some character when it is upside down, as on many boards: 1347 reads as IEhL.
  const numerals = variety(readings, NUMERAL);
  const mayBeGibberish = variety(readings, LETTER) >= LEAST_GAIN && numerals + LEAST_GAIN <= NUMERALS.length;
  // No wrong order of segments gives all ten numerals, so a few odd shapes among them are the driver's own letters.
  const isPlainlyRight = numerals === NUMERALS.length && 2 * illegible < readings.length;
  if (isPlainlyRight || (illegible === 0 && !mayBeGibberish)) return undefined;
  const pictures = history.pictures.filter(({ on }) => on);
  const last = pictures.at(-1);
  if (last === undefined || isNoise(pictures)) return undefined;
  const layout = fitHistory(matricesOf(history.spec, history.wiring, pictures, last));
  const suggestion = layout && describe(history, last, 'legible', layout);
  if (suggestion === undefined || illegible > 0) return suggestion;
  return variety(suggestion.wiringEvidence.readings, NUMERAL) >= numerals + LEAST_GAIN ? suggestion : undefined;
}

/** How many different characters of a kind there are. */
function variety(readings: readonly DisplayReading[], kind: RegExp): number {
  return new Set(readings.flatMap(({ text }) => text?.match(kind) ?? [])).size;
}

/**
 * Whether both a GRID and a SEG pin show more patterns than a digit could. The search would find the same, but only
 * after work that a trace of a dot matrix should not pay for.
 */
function isNoise(pictures: readonly LitRows[]): boolean {
  const [onGrid, onSegment] = [new Set<number>(), new Set<number>()];
  return pictures.some(({ lit }) => {
    let column = 0;
    for (let grid = 0; grid < lit.length; grid++) column |= ((lit[grid] as number) & 1) << grid;
    // On four grids the digits cannot be on SEG pins, as they would lack segments.
    const mayBeOnSegments = lit.length >= 7 && onSegment.add(column).size <= MOST_VALUES_A_ROW + 1;
    return onGrid.add(lit[0] as number).size > MOST_VALUES_A_ROW + 1 && !mayBeOnSegments;
  });
}

/** A clock's colon is often wired among the icons. It is taken to be the lit icon that blinks most. */
function withColonsApart(matrices: readonly Matrix[], expected: readonly ExpectedDigit[]): DigitLayout | undefined {
  if (!expected.some(({ colon }) => colon)) return undefined;
  const withoutColons = expected.map((digit) => ({ ...digit, point: digit.point && !digit.colon }));
  const layout = fitText(matrices, withoutColons);
  if (layout === undefined) return undefined;
  const { commons, lanes, rows } = layout.matrix;
  const icons = rows
    .flatMap(({ lit, history }, common) =>
      lanesIn(layout.digits.includes(common) ? 0 : lit).map((lane) => ({
        led: `${commons[common]}+${lanes[lane]}`,
        blinks: history.filter((mask, at) => has(mask ^ (history[at - 1] ?? mask), lane)).length,
      })),
    )
    .sort((one, other) => other.blinks - one.blinks);
  if (icons.length === 0) return undefined;
  const colons = expected.flatMap(({ colon }, at) => (colon ? [layout.textDigits[at] as number] : []));
  const points = colons.map((common, nth) => [commons[common], icons[nth % icons.length]?.led]);
  const openSegments = layout.openSegments | (icons.length > 1 ? POINT : 0);
  return { ...layout, openSegments, points: Object.fromEntries(points) };
}

function describe(
  { spec, pictures }: DisplayHistory,
  last: LitRows,
  basis: WiringEvidence['basis'],
  { matrix, digits, lanes, openSegments, openDigits, points }: DigitLayout,
): Suggestion {
  const pinOf = (common: number): string => matrix.commons[common] as string;
  const strokes = lanes.map((lane) => (lane === NO_LANE ? undefined : matrix.lanes[lane]));
  const segments = Object.fromEntries(SEGMENT_NAMES.flatMap((name, at) => (strokes[at] ? [[name, strokes[at]]] : [])));
  const wiring = wire(spec, 'suggested', digits.map(pinOf), strokes, points);
  const countLit = (parts: readonly { lit: number }[]): number =>
    parts.reduce((sum, { lit }) => sum + countBits(lit), 0);
  return {
    suggestedWiring: { digits: digits.map(pinOf), segments, ...(points && { points }) },
    wiringEvidence: {
      basis,
      openSegments: SEGMENT_NAMES.filter((_, at) => has(openSegments, at)),
      openDigits: openDigits.map(pinOf),
      icons: Math.max(0, countLit(matrix.rows) - countLit(digitsOf(wiring, last.lit, last.unknown))),
      readings: readingsOf(pictures, wiring),
    },
  };
}
