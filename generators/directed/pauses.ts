import type { Token } from '../../spec/bus/stream.ts';
import { flipped, prepare, range } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Group, Level } from './group.ts';

/** Longer than the 35 ms after which an SMBus device gives a frame up. */
const USUAL_PAUSE_US = 40_000;
/** Sent once each: an interrupt, and then a debugger or a blocking call. */
const OTHER_PAUSES_US: Readonly<Record<Level, readonly number[]>> = {
  quick: [],
  standard: [1000, 1_100_000],
  thorough: [1000, 250_000, 10_100_000],
};

/** Where a sheet only leads one to expect this, the same traffic is the point's probe. */
export const pauses: Group = {
  name: 'pauses inside a frame',
  from: 'quick',
  streams: (target, level) =>
    target.chip.rules.of.pause ? [pauseEverywhere(prepare(new StreamBuilder(target)), level).requests] : [],
};

/** A pause after each byte of a write, of a brightness command and of a key read. */
export function pauseEverywhere(builder: StreamBuilder, level: Level): StreamBuilder {
  const { chip, goals, legalFrames: repertoire, bursts, readsKeys } = builder.target;
  const paused = (tokens: readonly Token[], after: number, us: number): StreamBuilder =>
    builder
      .bus(['[', ...tokens.slice(0, after)])
      .wait(us)
      .bus([...tokens.slice(after), ']']);
  const write = (): number[] => {
    builder.reach(goals.burstable);
    return repertoire.writeFrame(
      0,
      range(bursts ? 3 : 1).map((cell) => flipped(builder, cell)),
    );
  };
  const { length } = write();
  paused(write(), length - 1, USUAL_PAUSE_US).look();
  if (level === 'quick') return builder;
  for (const after of range(length + 1)) if (after !== length - 1) paused(write(), after, USUAL_PAUSE_US).look();
  for (const us of OTHER_PAUSES_US[level]) paused(write(), length - 1, us).look();
  const brightest = goals.setting(chip.brightnessBy, chip.spec['x-brightness'].order.at(-1) ?? 0).and(goals.lit);
  for (const { bytes } of brightest.routeFrom(builder.plannerState) ?? []) {
    paused(bytes, Math.max(1, bytes.length - 1), USUAL_PAUSE_US).look();
  }
  const { keyRead, keys } = repertoire;
  if (!readsKeys || !keyRead) return builder;
  builder.hold(keys.slice(-1)).settleKeys();
  // A run of reads cannot be split, as the host's ACK depends on the token that follows.
  return paused([...keyRead.bytes, ...new Array<Token>(keyRead.reads).fill('r')], keyRead.bytes.length, USUAL_PAUSE_US);
}
