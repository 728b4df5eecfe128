import type { Frame } from '../../model/frame.ts';
import { counting, flipped, prepare, reveal } from '../patterns.ts';
import { type Pattern, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group } from './group.ts';

/** Beyond this, only the pairs that differ in one field are sent. */
const MOST_PAIRS = 300;

export function sweepBrightness(builder: StreamBuilder, codes: readonly number[]): StreamBuilder {
  const { chip, goals } = builder.target;
  for (const code of codes) if (builder.reach(goals.setting(chip.brightnessBy, code).and(goals.lit))) builder.look();
  return builder;
}

/** Every code: with a pattern, and above `quick` with every LED lit and with one. */
export const brightness: Group = {
  name: 'brightness',
  from: 'quick',
  weighsCloseCalls: true,
  streams(target, level) {
    const loads: Pattern[] = [counting(0), () => 0xff, (cell) => Number(cell === 0)];
    return loads
      .slice(0, level === 'quick' ? 1 : undefined)
      .map(
        (load) =>
          sweepBrightness(new StreamBuilder(target).setUp().fill(load), target.chip.spec['x-brightness'].order)
            .requests,
      );
  },
};

/** Each layout, with every LED asked to light and then with a pattern, at each brightness above `quick`. */
export const layouts: Group = {
  name: 'layouts',
  from: 'quick',
  streams(target, level) {
    const { chip, goals } = target;
    if (chip.layoutBy < 0) return [];
    const builder = new StreamBuilder(target).setUp();
    chip.layouts.forEach((_, value) => {
      if (!builder.reach(goals.setting(chip.layoutBy, value).and(goals.lit))) return;
      builder.fill(() => 0xff).look();
      if (level !== 'quick') sweepBrightness(builder.fill(counting(value)), chip.spec['x-brightness'].order);
    });
    return [builder.requests];
  },
};

/** Each kind of change that the spec names a rule for, once. */
export const commandEffects: Group = {
  name: 'command effects',
  from: 'quick',
  streams(target) {
    const tested = new Set<string>();
    const isNew = ([first, second]: readonly [Frame, Frame]): boolean => {
      const trial = prepare(new StreamBuilder(target)).set(first);
      const wasLit = trial.plannerState.isLit;
      trial.state.history = 0;
      const kind = `${trial.set(second).state.history} ${wasLit}`;
      return !tested.has(kind) && !!tested.add(kind);
    };
    // A change of layout may blank the display, so a switch that does not work has to be found before it.
    const setsLayout = ([frame]: readonly Frame[]): number => {
      const effects = target.chip.commandOf(frame?.bytes ?? [])?.effects ?? [];
      return Number(
        effects.some(({ assignments }) => assignments.some(({ setting }) => setting === target.chip.layoutBy)),
      );
    };
    const pairs = target.legalFrames.settingCommands
      .toSorted((a, b) => setsLayout(a) - setsLayout(b))
      .flatMap((frames) => pairsOf(target, frames).reverse().filter(isNew));
    return [transitionStream(target, pairs), ...deadEnds(target)];
  },
};

/** Every change from one value of a command to another, with the RAM watched across it. */
export const transitions: Group = {
  name: 'transitions',
  from: 'standard',
  streams: (target, level) =>
    target.legalFrames.settingCommands
      .map((frames) => pairsOf(target, frames, level === 'thorough'))
      .filter((pairs) => pairs.length > 0)
      .map((pairs) => transitionStream(target, pairs)),
};

/** Leaves out every command that the defaults make needless: on a fresh chip, and on one that held other settings. */
export const powerOn: Group = {
  name: 'power-on',
  from: 'quick',
  streams(target, level) {
    if (!target.can('power')) return [];
    const { chip, goals, legalFrames: repertoire } = target;
    const showDefaults = (builder: StreamBuilder): StreamBuilder => {
      if (goals.dark.holds(builder.plannerState)) builder.look();
      builder.fill((cell) => counting(1)(cell) | 1);
      if (goals.dark.holds(builder.plannerState)) builder.look();
      builder.light().look();
      builder.fill(() => 0xff).look();
      // The first command of each kind may be taken for a change even where it restates a default.
      const restating = repertoire.settingFrames.filter(
        (frame) => builder.plannerState.try(frame).after === builder.plannerState,
      );
      for (const frame of restating) builder.set(frame);
      builder.look();
      const code = builder.state.valueOf(chip.brightnessBy) ?? 0;
      return sweepBrightness(builder, [repertoire.middleCode, code])
        .write(0, [flipped(builder, 0)])
        .look();
    };
    const used = prepare(new StreamBuilder(target), otherView(target));
    if (goals.fixed) used.reach(goals.fixed);
    const openers = repertoire.settingCommands
      .flatMap((frames) => (level === 'quick' ? [] : [frames[0], frames.at(-1)]))
      .filter((frame): frame is Frame => !!frame && !isDeadEnd(target, frame));
    return [
      showDefaults(new StreamBuilder(target)).requests,
      showDefaults(used.power()).requests,
      // Each kind of command as the first that the chip hears.
      ...openers.map((frame) => reveal(new StreamBuilder(target).set(frame)).requests),
    ];
  },
};

/** A layout other than the usual one, or -1. */
function otherView({ chip, legalFrames: repertoire }: Target): number {
  return chip.layouts.findIndex((each, at) => each && at !== repertoire.views[0]);
}

/** What wakes a sleeping chip must find it as it was left, whatever it was doing before it slept. */
export const sleep: Group = {
  name: 'sleep',
  from: 'standard',
  streams(target) {
    const { goals, legalFrames: repertoire } = target;
    const frames = repertoire.settingFrames.filter((frame) => isDeadEnd(target, frame));
    const starts: ((builder: StreamBuilder) => unknown)[] = [
      (builder) => prepare(builder, otherView(target)),
      (builder) => prepare(builder).reach(goals.dark),
      () => {},
    ];
    const wakers: typeof starts = [
      (builder) => builder.frame(repertoire.writeFrame(0, [flipped(builder, 0)])),
      prepare,
    ];
    if (target.readsKeys) wakers.push((builder) => builder.hold(repertoire.keys.slice(0, 1)));
    return [...new Set([frames[0], frames[1], frames.at(-1)])].flatMap((frame) =>
      (frame ? starts : []).flatMap((start) =>
        wakers.flatMap((wake) => {
          const builder = new StreamBuilder(target);
          start(builder);
          wake(builder.set(frame as Frame).look());
          return builder.state.lost ? [] : [builder.look().requests];
        }),
      ),
    );
  },
};

/** After such a command, as after sleep, no legal one is sure to light the display again. */
export function isDeadEnd({ chip }: Target, { bytes }: Frame): boolean {
  const { atRest } = chip.settings;
  const assignments = chip.commandOf(bytes)?.effects.flatMap((effect) => effect.assignments) ?? [];
  return assignments.some(({ setting, value }) => !((atRest[setting] as number) & (1 << value)));
}

function deadEnds(target: Target): StreamBuilder['requests'][] {
  const frames = target.legalFrames.settingFrames.filter((frame) => isDeadEnd(target, frame));
  return frames.slice(0, 2).map((frame) => prepare(new StreamBuilder(target)).set(frame).look().requests);
}

function pairsOf(target: Target, command: readonly Frame[], all = false): [Frame, Frame][] {
  const frames = command.filter((frame) => !isDeadEnd(target, frame));
  const fields = (frame: Frame): number[] => Object.values(target.chip.commandOf(frame.bytes)?.fields ?? {});
  const areNear = (a: Frame, b: Frame): boolean => fields(a).filter((value, at) => value !== fields(b)[at]).length <= 1;
  return frames.flatMap((first) =>
    frames
      .filter((second) => all || frames.length ** 2 <= MOST_PAIRS || areNear(first, second))
      .map((second): [Frame, Frame] => [first, second]),
  );
}

function transitionStream(target: Target, pairs: readonly (readonly [Frame, Frame])[]): StreamBuilder['requests'] {
  const builder = prepare(new StreamBuilder(target));
  pairs.forEach(([first, second], step) => {
    builder.set(first);
    // A command that blanks the display or forgets the RAM would leave the second nothing to disturb.
    if (!builder.ramIsKnown) builder.fill(counting(step)).light().set(first);
    reveal(builder.set(second));
  });
  return builder.requests;
}
