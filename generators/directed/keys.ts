import type { Key } from '../../model/chip.ts';
import type { Frame } from '../../model/frame.ts';
import { counting, prepared, range } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { GroupStreams } from './group.ts';

const LONG_PRESS_US = 2_500_000;
const POLL_US = 5000;
const MANY_READS = 1100;
/** Where a key takes longer than this to settle, `quick` cannot afford a release after each. */
const CHEAP_SETTLE_US = 30_000;

/** The commands that leave a lit display lit. */
export function litSettings({ target, plannerState }: StreamBuilder): Frame[] {
  return target.legalFrames.undoableCommands.flat().filter((frame) => plannerState.try(frame).after.isLit);
}

export const singleKeys: GroupStreams = (target, level) => {
  if (!target.readsKeys) return [];
  const { keys } = target.legalFrames;
  const releasesEach = level !== 'quick' || target.chip.settleUs <= CHEAP_SETTLE_US;
  const builder = prepared(target);
  const settings = litSettings(builder);
  keys.forEach((key, at) => {
    builder.hold([key]).readKeys();
    if (level !== 'quick' || at === 0) builder.look().readKeys();
    // An LED that this key wrongly lights or darkens shows in one of two opposite pictures.
    if (level !== 'quick') builder.flipAll().look().readKeys();
    // Once the key has settled a read costs little bench time, so one follows every setting.
    if (level !== 'quick') for (const frame of [...settings, ...settings.slice(0, 1)]) builder.set(frame).readKeys();
    if (level === 'quick' && at === keys.length - 1) builder.wait(POLL_US).readKeys();
    if (releasesEach || at === keys.length - 1) builder.hold([]).readKeys();
    if (level !== 'quick' && at === 0) builder.hold([key]).readKeys().hold([]).readKeys();
  });
  builder.look().flip(0).look();
  // The second stream reads the keys when none has been held since power-on.
  return level === 'quick' ? [builder.requests] : [builder.requests, prepared(target).readKeys().look().requests];
};

export const chords: GroupStreams = (target, level) => {
  const all = target.readsKeys && target.chip.rules.of.chord ? target.legalFrames.chords() : [];
  if (all.length === 0) return [];
  const builder = prepared(target);
  for (const keys of all.filter((_, at) => level !== 'quick' || at % 5 === 0)) builder.hold(keys).readKeys();
  builder.look();
  const most = Math.max(...all.map(({ length }) => length));
  for (const keys of all.filter(({ length }) => level !== 'quick' && length === most)) {
    builder.hold(keys).readKeys().look();
    builder.flipAll().look();
    for (const left of range(Math.min(most, 4) - 1, 1).toReversed()) builder.hold(keys.slice(0, left)).readKeys();
  }
  return [builder.hold([]).readKeys().requests];
};

/** A read that stops early must not move where the next one starts. */
export const shortReads: GroupStreams = (target) => {
  const { keyRead, keys, shortestRead } = target.legalFrames;
  if (!target.readsKeys || !keyRead || keyRead.reads === shortestRead) return [];
  const builder = prepared(target);
  for (const key of [keys[0], keys.at(-1)] as Key[]) {
    builder.hold([key]);
    for (const count of range(keyRead.reads - shortestRead, shortestRead)) builder.readKeys(count).readKeys();
    builder.look();
  }
  return [builder.requests];
};

/** The keys share their pins with the display, so they are read against every picture and setting. */
export const keysInContext: GroupStreams = (target) => {
  if (!target.readsKeys) return [];
  const { keys } = target.legalFrames;
  const keyAt = (turn: number): Key[] => [keys[(turn * 5) % keys.length] as Key];
  const builder = new StreamBuilder(target).hold(keyAt(1)).setUp().readKeys();
  for (const [turn, value] of [0x00, 0xff, 0x00, 0xff].entries()) {
    builder.fill(() => value);
    builder.hold([]).readKeys();
    builder.hold(keyAt(turn + 2));
    builder.readKeys().look();
  }
  builder.fill(counting(0));
  for (const [turn, frame] of litSettings(builder).entries()) {
    builder.set(frame).hold(keyAt(turn)).readKeys().look();
    builder.fill(counting(turn + 1));
    builder.readKeys().look();
  }
  if (builder.reach(target.goals.dark)) builder.hold(keyAt(0)).light().readKeys().hold(keyAt(1)).readKeys();
  builder.wait(LONG_PRESS_US).readKeys().look();
  for (let read = 0; read < MANY_READS; read++) builder.readKeys();
  return [builder.look().hold([]).readKeys().requests];
};
