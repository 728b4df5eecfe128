import type { Picture } from '../../../model/picture.ts';
import { firstReadings } from '../../../model/points.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import { Dice } from '../../../spec/base/dice.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Reading } from '../../../spec/chip-spec.ts';
import { type DisplayModule, PICTURES, pictureNumber, readoutOf } from '../module/display-module.ts';
import { formatReadout, ODD, type Readout, UNKNOWN } from '../module/readout.ts';
import { stageFor } from '../scenes/scene.ts';
import type { Sitting } from '../sitting.ts';
import { sendStimulus } from './stimuli.ts';
import { assuming, pointOf, readingsOf } from './weigh.ts';

const DRAWS = 24;

/** The stimuli of several points, one after another, and one picture that tells their readings apart. */
export interface Experiment {
  /** Each point, and the seed that its stimulus is drawn with. */
  readonly parts: readonly (readonly [point: string, seed: number])[];
  readonly stream: Stream;
  /** For each part, how many of its point's other readings give an outcome that no earlier part gives. */
  readonly told: readonly number[];
  /** Higher when more outcomes differ from each other, and fewer shapes are odd. */
  readonly merit: number;
}

export function expectedOf(module: DisplayModule, { pictures }: Prediction): Readout {
  return readoutOf(module, pictures[0] as Picture);
}

/** Packs up to `most` of the points into one experiment, without telling less of any than it would alone. */
export function planExperiment(
  sitting: Sitting,
  module: DisplayModule,
  points: readonly string[],
  most: number,
): Experiment | undefined {
  let pack: Experiment | undefined;
  for (const point of points) {
    if (pack?.parts.length === most) break;
    const alone = bestWith(sitting, module, undefined, point);
    // A reading that predicts nothing could account for any picture, so such a point shares none.
    if (pointOf(sitting, point).readings.some(({ does }) => does === 'lose')) {
      if (alone && !pack) return alone;
      continue;
    }
    const joined = pack && bestWith(sitting, module, pack, point);
    if (!pack) pack = alone;
    else if (joined && (joined.told.at(-1) as number) >= (alone?.told[0] ?? 0)) pack = joined;
  }
  return pack;
}

function bestWith(
  sitting: Sitting,
  module: DisplayModule,
  pack: Experiment | undefined,
  point: string,
): Experiment | undefined {
  let best: Experiment | undefined;
  const rank = ({ told, merit }: Experiment): number => 1000 * (told.at(-1) as number) + merit;
  for (let seed = 0; seed < DRAWS; seed++) {
    const tried = appraise(sitting, module, [...(pack?.parts ?? []), [point, seed]]);
    const losesNothing = pack?.told.every((count, at) => (tried?.told[at] ?? 0) >= count) ?? true;
    if (tried && losesNothing && (!best || rank(tried) > rank(best))) best = tried;
  }
  return best;
}

/** Undefined when the stream meets a withheld point, or shows nothing of one of its own. */
function appraise(sitting: Sitting, module: DisplayModule, parts: Experiment['parts']): Experiment | undefined {
  const stream = streamOf(sitting, module, parts);
  const usual = parts.map(([id]) => [id, readingsOf(sitting, id)[0] as Reading] as const);
  const outcomeOf = (readings: readonly (readonly [string, Reading])[]): string | undefined => {
    const prediction = sitting.predict(stream, assuming(sitting, readings));
    if ([...prediction.points].some((id) => sitting.withheld.has(id))) return undefined;
    // Key bytes are left out, as nobody holds a key now.
    const acks = prediction.words.map(({ value, mask }) => (mask === 1 ? value : '-')).join('');
    return `${formatReadout(module.kind, expectedOf(module, prediction))} ${acks}`;
  };
  const outcome = outcomeOf(usual);
  const [picture] = sitting.predict(stream, assuming(sitting, usual)).pictures;
  const isKnown =
    picture && readoutOf(module, picture).every(({ symbol }, at) => symbol !== UNKNOWN || !module.places[at]?.length);
  if (outcome === undefined || !isKnown) return undefined;

  const outcomes = new Set([outcome]);
  const told: number[] = [];
  for (const [at, [id]] of usual.entries()) {
    const others = readingsOf(sitting, id)
      .slice(1)
      .map((reading) => outcomeOf(usual.with(at, [id, reading])));
    const differing = others.filter((other) => other !== undefined && !outcomes.has(other)) as string[];
    // With one reading, a point is shown by a lit picture that the model cannot predict without it.
    const isShown =
      others.length > 0
        ? differing.length > 0
        : picture.lit.some(Boolean) && outcomeOf(usual.toSpliced(at, 1)) !== outcome;
    if (!isShown || others.includes(undefined)) return undefined;
    for (const other of differing) outcomes.add(other);
    told.push(differing.length);
  }
  const odd = (text: string): number => text.split(ODD).length - 1;
  const oddness = 4 * odd(outcome) + [...outcomes].reduce((sum, each) => sum + odd(each), 0) / outcomes.size;
  return { parts, stream, told, merit: 50 * outcomes.size + (picture.lit.some(Boolean) ? 20 : 0) - oddness };
}

function streamOf(sitting: Sitting, module: DisplayModule, parts: Experiment['parts']): Stream {
  const assume = new Map([...firstReadings(sitting.chip.spec), ...assuming(sitting)]);
  const number = parts[0]?.[1] ?? 0;
  const { builder, old, cells } = stageFor(sitting, module, number, sitting.begin(module.view, assume));
  const prepare = (): unknown => builder.setUp(module.view).fillSingly(old);
  // Cells are taken from the last, since a burst that wraps lands on the first.
  let taken = 0;
  const cell = (): number => cells.at(-1 - (taken++ % cells.length)) as number;
  for (const [point, seed] of parts) {
    const dice = new Dice(seed);
    const byte = (address: number): number =>
      sitting.patternOf(pictureNumber(module, number + 1 + dice.below(PICTURES - 1)))(address);
    sendStimulus({ sitting, builder, dice, prepare, cell, byte }, point);
  }
  return builder.look().requests;
}
