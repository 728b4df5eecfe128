import type { Frame } from '../../model/frame.ts';
import { say } from '../../reports/messages/message.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { counting, flipped, prepare, prepared, reveal } from '../patterns.ts';
import { type Pattern, type Step, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group, GroupStreams } from './group.ts';

/** When a command has more pairs of values than this, only those that differ in one field are sent. */
const MOST_PAIRS = 300;

export function sweepBrightness(builder: StreamBuilder, codes: readonly number[]): StreamBuilder {
  for (const code of codes) if (builder.reach(builder.target.goals.litAt(code))) builder.look();
  return builder;
}

/** Shows every brightness code with a pattern, and above `quick` also with every LED lit and with one LED lit. */
export const brightness: Group = {
  title: say('stimulus.brightness'),
  from: 'quick',
  weighsCloseCalls: true,
  streams(target, level) {
    const loads: Pattern[] =
      level === 'quick' ? [counting(0)] : [counting(0), () => 0xff, (cell) => Number(cell === 0)];
    const builders = loads.map((load) => new StreamBuilder(target).setUp().fill(load));
    return builders.map((builder) => sweepBrightness(builder, target.chip.brightnessCodes).requests);
  },
};

/** Each layout, with every LED asked to light and then with a pattern, at each brightness above `quick`. */
export const layouts: GroupStreams = (target, level) => {
  const { chip, goals } = target;
  if (chip.layoutBy < 0) return [];
  const builder = new StreamBuilder(target).setUp();
  chip.layouts.forEach((_, value) => {
    if (!builder.reach(goals.setting(chip.layoutBy, value).and(goals.lit))) return;
    builder.fill(() => 0xff).look();
    if (level !== 'quick') sweepBrightness(builder.fill(counting(value)), chip.brightnessCodes);
  });
  return [builder.requests];
};

/** Makes once each kind of change of setting for which the spec names a rule. */
export const commandEffects: GroupStreams = (target) => {
  const tested = new Set<string>();
  const isNew = ([first, second]: readonly [Frame, Frame]): boolean => {
    const trial = prepared(target).set(first);
    const wasLit = trial.plannerState.isLit;
    trial.state.history = 0;
    const kind = `${trial.set(second).state.history} ${wasLit}`;
    return !tested.has(kind) && !!tested.add(kind);
  };
  // A change of layout may blank the display, so a switch that does not work has to be found before it.
  const setsLayout = ([frame]: readonly Frame[]): number =>
    Number(target.chip.assignmentsOf(frame?.bytes ?? []).some(({ setting }) => setting === target.chip.layoutBy));
  const pairs = target.legalFrames.undoableCommands
    .toSorted((a, b) => setsLayout(a) - setsLayout(b))
    .flatMap((frames) => pairsOf(target, frames).reverse().filter(isNew));
  const deadEnds = target.legalFrames.deadEnds.slice(0, 2).map((frame) => prepared(target).set(frame).look().requests);
  return [transitionStream(target, pairs), ...deadEnds];
};

/** Every change from one value of a command to another, with the RAM watched across it. */
export const transitions: GroupStreams = (target, level) =>
  target.legalFrames.undoableCommands
    .map((frames) => pairsOf(target, frames, level === 'thorough'))
    .filter((pairs) => pairs.length > 0)
    .map((pairs) => transitionStream(target, pairs));

/** Relies on the power-on defaults in place of commands, on a fresh chip and on one that held other settings before. */
export const powerOn: GroupStreams = (target, level) => {
  if (!target.can('power')) return [];
  const { chip, goals, legalFrames } = target;
  const showDefaults = (builder: StreamBuilder): StreamBuilder => {
    if (goals.dark.holds(builder.plannerState)) builder.look();
    builder.fill((cell) => counting(1)(cell) | 1);
    if (goals.dark.holds(builder.plannerState)) builder.look();
    builder.light().look();
    builder.fill(() => 0xff).look();
    // The first command of each kind may be taken for a change even where it restates a default.
    const { plannerState } = builder;
    for (const frame of legalFrames.settingFrames)
      if (plannerState.try(frame).after === plannerState) builder.set(frame);
    builder.look();
    const code = builder.state.valueOf(chip.brightnessBy) ?? 0;
    return sweepBrightness(builder, [legalFrames.middleCode, code]).flip(0).look();
  };
  const used = prepared(target, otherView(target));
  if (goals.fixed) used.reach(goals.fixed);
  const extremes = legalFrames.settingCommands.flatMap((frames) => [...frames.slice(0, 1), ...frames.slice(-1)]);
  const openers = level === 'quick' ? [] : extremes.filter((frame) => !legalFrames.isDeadEnd(frame));
  return [
    showDefaults(new StreamBuilder(target)).requests,
    showDefaults(used.power()).requests,
    // These streams send each kind of command as the first after power-on.
    ...openers.map((frame) => reveal(new StreamBuilder(target).set(frame)).requests),
  ];
};

/** A layout other than the usual one, or -1. */
export function otherView({ chip, legalFrames }: Target): number {
  return chip.layouts.findIndex((each, at) => each && at !== legalFrames.views[0]);
}

/** Puts the chip to sleep from several states, and looks at it after each stimulus that might wake it. */
export const sleep: GroupStreams = (target) => {
  const { goals, legalFrames } = target;
  const frames = legalFrames.deadEnds;
  const starts: Step[] = [
    (builder) => prepare(builder, otherView(target)),
    (builder) => prepare(builder).reach(goals.dark),
    () => {},
  ];
  const wakers: Step[] = [(builder) => builder.frame(legalFrames.writeFrame(0, [flipped(builder, 0)])), prepare];
  if (target.readsKeys) wakers.push((builder) => builder.hold(legalFrames.keys.slice(0, 1)));
  return [...new Set([...frames.slice(0, 2), ...frames.slice(-1)])].flatMap((frame) =>
    starts.flatMap((start) =>
      wakers.flatMap((wake) => {
        const builder = new StreamBuilder(target);
        start(builder);
        wake(builder.set(frame).look());
        return builder.state.lost ? [] : [builder.look().requests];
      }),
    ),
  );
};

function pairsOf(target: Target, frames: readonly Frame[], all = false): [Frame, Frame][] {
  const fields = (frame: Frame): number[] => Object.values(target.chip.commandOf(frame.bytes)?.fields ?? {});
  const areNear = (a: Frame, b: Frame): boolean => fields(a).filter((value, at) => value !== fields(b)[at]).length <= 1;
  return frames.flatMap((first) =>
    frames
      .filter((second) => all || frames.length ** 2 <= MOST_PAIRS || areNear(first, second))
      .map((second): [Frame, Frame] => [first, second]),
  );
}

function transitionStream(target: Target, pairs: readonly (readonly [Frame, Frame])[]): Stream {
  const builder = prepared(target);
  pairs.forEach(([first, second], step) => {
    builder.set(first);
    // A command that blanks the display or forgets the RAM would leave the second nothing to disturb.
    if (!builder.ramIsKnown) builder.fill(counting(step)).light().set(first);
    reveal(builder.set(second));
  });
  return builder.requests;
}
