import { say } from '../../reports/messages/message.ts';
import type { Token } from '../../spec/bus/stream.ts';
import { flipped, prepared, range } from '../patterns.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Group, Level } from './group.ts';

/** This is longer than the 35 ms after which an SMBus device gives a frame up. */
const USUAL_PAUSE_US = 40_000;
/** Each is sent once. The first is as long as an interrupt, and the others as a blocking call or a debugger's stop. */
const OTHER_PAUSES_US: Readonly<Record<Level, readonly number[]>> = {
  quick: [],
  standard: [1000, 1_100_000],
  thorough: [1000, 250_000, 10_100_000],
};

/** Runs where the sheet requires a chip to bear pauses. Where that is only expected, a probe sends the same traffic. */
export const pauses: Group = {
  title: say('stimulus.pauses-inside-a-frame'),
  from: 'quick',
  streams: (target, level) => (target.chip.rules.of.pause ? [pauseEverywhere(prepared(target), level).requests] : []),
};

/** A pause after each byte of a write, of a brightness command and of a key read. */
export function pauseEverywhere(builder: StreamBuilder, level: Level): StreamBuilder {
  const { goals, legalFrames, bursts, readsKeys } = builder.target;
  const paused = (tokens: readonly Token[], after: number, us: number): StreamBuilder =>
    builder
      .bus(['[', ...tokens.slice(0, after)])
      .wait(us)
      .bus([...tokens.slice(after), ']']);
  const write = (): number[] => {
    builder.reach(goals.burstable);
    const data = range(bursts ? 3 : 1).map((cell) => flipped(builder, cell));
    return legalFrames.writeFrame(0, data);
  };
  const { length } = write();
  paused(write(), length - 1, USUAL_PAUSE_US).look();
  if (level === 'quick') return builder;
  for (const after of range(length + 1)) if (after !== length - 1) paused(write(), after, USUAL_PAUSE_US).look();
  for (const us of OTHER_PAUSES_US[level]) paused(write(), length - 1, us).look();
  for (const { bytes } of goals.brightest.routeFrom(builder.plannerState) ?? []) {
    paused(bytes, Math.max(1, bytes.length - 1), USUAL_PAUSE_US).look();
  }
  const { keyRead, keys } = legalFrames;
  if (!readsKeys || !keyRead) return builder;
  builder.hold(keys.slice(-1)).settleKeys();
  // A run of reads cannot be split, as the host's ACK depends on the token that follows.
  return paused(legalFrames.readTokens(), keyRead.bytes.length, USUAL_PAUSE_US);
}
