import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type BusFrame, isSetUpGlitch } from '../../bus/bus-frame.ts';
import { fitOf } from '../../judge/fit.ts';
import { commandVariety } from '../../judge/legal-start.ts';
import type { Excerpt } from './excerpt.ts';

export const CLOCK_EDGES_IN_A_BYTE = 15;
/** More assignments than this are not tried: with so many, some would fit by chance. */
const MOST_TRIALS = 2500;
/** Of the frames on a real bus, at least this share hold only whole bytes. */
const WHOLE_SHARE = 0.6;
/** An assignment this close to the best one leaves the choice in doubt. */
const RIVAL_SHARE = 0.8;
const ANY_DATA = -1;

interface Trial {
  readonly channels: readonly number[];
  readonly frames: readonly BusFrame[];
  /** The share of the frames that hold only whole bytes. */
  readonly wholeShare: number;
  readonly bytes: number;
}

/**
 * The assignments of channels to CLK, DIO and STB on which this chip's bus shows best: one when the choice is clear.
 * `options` lists the channels that each line may be.
 */
export function likelyChannels(
  spec: ChipSpec,
  excerpt: Excerpt,
  options: readonly (readonly number[])[],
): (readonly number[])[] {
  const [clocks = [], data = [], strobes] = options.map((channels, line) =>
    channels.filter(
      (channel) => channels.length === 1 || excerpt.edgesOf(channel) >= (line === 0 ? CLOCK_EDGES_IN_A_BYTE : 1),
    ),
  );
  const decodeAll = (assignments: readonly number[][]): Trial[] =>
    (assignments.length > MOST_TRIALS ? [] : assignments)
      .filter((channels) => new Set(channels).size === channels.length)
      .map((channels) => trial(channels, excerpt.decode(spec['x-bus'], channels)));
  const tryAll = (assignments: readonly number[][]): Trial[] =>
    decodeAll(assignments).filter(({ wholeShare }) => wholeShare >= WHOLE_SHARE);
  const pairs = clocks.flatMap((clock) => (strobes ?? []).map((strobe) => [clock, ANY_DATA, strobe]));
  const withData = (framings: readonly (readonly number[])[]): number[][] =>
    framings.flatMap((channels) => data.map((channel) => channels.with(1, channel)));
  // The data line has no part in the framing of a three-wire bus, so the other two are settled first.
  const framings = strobes
    ? best(tryAll(pairs), framingScore).map(({ channels }) => channels)
    : clocks.map((clock) => [clock, ANY_DATA]);
  const trials = tryAll(withData(framings));
  let likely = best(trials, (each) => chipScore(spec, each));
  if (likely.length === 0) likely = best(trials, framingScore);
  // A driver that miscounts its clocks leaves few frames whole, and is the one that most needs judging.
  if (likely.length === 0)
    likely = best(decodeAll(withData(strobes ? pairs : framings)), ({ frames }) => commandVariety(spec, frames));
  // A simulator has many copies of a wire, and any of them will do.
  const traffic = ({ frames }: Trial): string =>
    frames
      .map(({ bytes }) => bytes.join())
      .filter(Boolean)
      .join(';');
  return [...new Map(likely.toReversed().map((each) => [traffic(each), each.channels])).values()].reverse();
}

function trial(channels: readonly number[], decoded: readonly BusFrame[]): Trial {
  const frames = decoded.filter((frame) => !isSetUpGlitch(frame));
  const whole = frames.filter(({ bytes, cut, ending }) => bytes.length > 0 && (!cut || ending === 'cut'));
  const closed = whole.some(({ ending }) => ending !== 'cut');
  const bytes = whole.reduce((total, frame) => total + frame.bytes.length, 0);
  const counted = frames.filter((frame) => whole.includes(frame) || !(frame.joinedLate || frame.ending === 'cut'));
  return { channels, frames: decoded, bytes, wholeShare: closed ? whole.length / counted.length : 0 };
}

function framingScore({ bytes, wholeShare }: Trial): number {
  return bytes * wholeShare ** 2;
}

/** A line that hardly moves gives one command over and over, which proves little. */
function chipScore(spec: ChipSpec, { frames }: Trial): number {
  const distinct = [...new Map(frames.map((frame) => [frame.bytes.join(), frame])).values()];
  const { regular, irregular } = fitOf(spec, distinct);
  return regular > irregular ? regular ** 2 / (regular + irregular) : 0;
}

/** The best trial and its rivals. */
function best(trials: readonly Trial[], scoreOf: (trial: Trial) => number): Trial[] {
  const scores = trials.map(scoreOf);
  const top = Math.max(...scores);
  return top > 0 ? trials.filter((_, at) => (scores[at] as number) >= top * RIVAL_SHARE) : [];
}
