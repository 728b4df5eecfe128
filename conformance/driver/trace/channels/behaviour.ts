import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type BusFrame, endsUnseen, isSetUpGlitch } from '../../../monitor/bus-frame.ts';
import { fitOf } from '../../protocol/fit.ts';
import { commandVariety } from '../../protocol/legal-start.ts';
import type { Excerpt } from './excerpt.ts';

export const CLOCK_EDGES_IN_A_BYTE = 15;
/** More assignments than this are not tried: with so many, some would fit by chance. */
const MOST_TRIALS = 2500;
/** Of the frames on a real bus, at least this share hold only whole bytes. */
const WHOLE_SHARE = 0.6;
/** An assignment that scores at least this share of the best one's score leaves the choice in doubt. */
const CLOSE_SHARE = 0.8;
const ANY_DATA = -1;
const NO_STROBE = -2;

/** The channels of CLK, DIO and STB. */
type Assignment = readonly number[];

/** The result of decoding one assignment. It keeps no frames, since those of many noisy channels would fill the memory. */
interface Trial {
  readonly channels: Assignment;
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
): Assignment[] {
  const [clocks = [], data = [], strobes] = options.map((channels, line) =>
    channels.filter(
      (channel) => channels.length === 1 || excerpt.edgesOf(channel) >= (line === 0 ? CLOCK_EDGES_IN_A_BYTE : 1),
    ),
  );
  const framesOn = (channels: Assignment): BusFrame[] => excerpt.decode(spec['x-bus'], channels);
  const tryAll = (assignments: readonly Assignment[]): Trial[] =>
    assignments
      .map((channels) => trial(channels, framesOn(channels)))
      .filter(({ wholeShare }) => wholeShare >= WHOLE_SHARE);
  const clocksAlone = clocks.map((clock) => [clock, ANY_DATA, NO_STROBE]);
  const pairs = combined(clocksAlone, 2, strobes ?? []);
  const withData = (framings: readonly Assignment[]): Assignment[] => combined(framings, 1, data);
  // The data line has no part in the framing of a three-wire bus, so the other two are settled first.
  const framings = strobes ? best(tryAll(pairs), framingScore) : clocks.map((clock) => [clock, ANY_DATA]);
  const trials = tryAll(withData(framings));
  let likely = best(trials, ({ channels }) => chipScore(spec, framesOn(channels)));
  if (likely.length === 0) likely = best(trials, framingScore);
  // A driver that miscounts its clocks leaves few frames whole, yet it most needs checking, so try a looser score.
  if (likely.length === 0) {
    const all = withData(strobes ? pairs : framings).map((channels) => ({ channels }));
    likely = best(all, ({ channels }) => commandVariety(spec, framesOn(channels)));
  }
  // A simulator has many copies of a wire, and any of them will do.
  const traffic = (channels: Assignment): string =>
    framesOn(channels)
      .map(({ bytes }) => bytes.join())
      .filter(Boolean)
      .join(';');
  return [...new Map(likely.toReversed().map((channels) => [traffic(channels), channels])).values()].reverse();
}

/** Combines each assignment with each of these channels on one line. It gives none when there would be too many to try. */
function combined(assignments: readonly Assignment[], line: number, channels: readonly number[]): Assignment[] {
  if (assignments.length * channels.length > MOST_TRIALS) return [];
  return assignments.flatMap((assignment) =>
    channels.filter((channel) => !assignment.includes(channel)).map((channel) => assignment.with(line, channel)),
  );
}

function trial(channels: Assignment, decoded: readonly BusFrame[]): Trial {
  const frames = decoded.filter((frame) => !isSetUpGlitch(frame));
  const isWhole = (frame: BusFrame): boolean => frame.bytes.length > 0 && (!frame.cut || endsUnseen(frame));
  const whole = frames.filter(isWhole);
  const closed = whole.some((frame) => !endsUnseen(frame));
  const bytes = whole.reduce((total, frame) => total + frame.bytes.length, 0);
  const counted = frames.filter((frame) => isWhole(frame) || !(frame.joinedLate || endsUnseen(frame)));
  return { channels, bytes, wholeShare: closed ? whole.length / counted.length : 0 };
}

function framingScore({ bytes, wholeShare }: Trial): number {
  return bytes * wholeShare ** 2;
}

/**
 * Scores how well the frames fit the chip. Repeats count once, as a line that hardly moves gives one command over and
 * over.
 */
function chipScore(spec: ChipSpec, frames: readonly BusFrame[]): number {
  const distinct = [...new Map(frames.map((frame) => [frame.bytes.join(), frame])).values()];
  const { regular, irregular } = fitOf(spec, distinct);
  return regular > irregular ? regular ** 2 / (regular + irregular) : 0;
}

/** Gives the channels of the best trial, and of those that come close to it. */
function best<T extends Pick<Trial, 'channels'>>(trials: readonly T[], scoreOf: (trial: T) => number): Assignment[] {
  const scores = trials.map(scoreOf);
  const top = Math.max(...scores);
  return trials.flatMap(({ channels }, at) =>
    top > 0 && (scores[at] as number) >= top * CLOSE_SHARE ? [channels] : [],
  );
}
