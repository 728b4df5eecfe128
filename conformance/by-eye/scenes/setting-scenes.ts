import { range } from '../../../generators/patterns.ts';
import type { Pattern } from '../../../generators/stream-builder.ts';
import type { Frame } from '../../../model/frame.ts';
import { say } from '../../../reports/messages/message.ts';
import { frame, LOOK } from '../../../spec/bus/stream.ts';
import { rulesOfAVisit } from './layout-scenes.ts';
import { IDLE, IDLE_US } from './ram-scenes.ts';
import { type Scene, type Stage, withPlaces } from './scene.ts';

/** The brightness is set more often than a counter of ten bits can count. */
const LEVEL_COMMANDS = 1024;

/** The commands that darken the display and leave the chip awake, the one with most of its other bits set first. */
function darkeningFrames({ sitting: { target }, builder }: Stage): Frame[] {
  return target.legalFrames.settingFrames.toReversed().filter((frame) => {
    const { harmless, after } = builder.plannerState.try(frame);
    return harmless && after.isAtRest && target.goals.dark.holds(after);
  });
}

/** The display's own switch, which leaves the layout alone if it can, and the RAM writable. */
function offFrame(stage: Stage): Frame | undefined {
  const { chip, target } = stage.sitting;
  const { plannerState } = stage.builder;
  const frames = darkeningFrames(stage).filter(
    (frame) => plannerState.try(frame).after.valueOf(chip.layoutBy) === plannerState.valueOf(chip.layoutBy),
  );
  return frames.find((frame) => target.goals.writable.holds(plannerState.try(frame).after)) ?? frames[0];
}

/** Switches the display off and writes these cells. The builder's own writes might switch it on again first. */
function writeInTheDark(stage: Stage, cells: readonly number[]): boolean {
  const { sitting, builder, picture } = stage;
  const off = offFrame(stage);
  if (!off) return false;
  builder.frame(off.bytes);
  for (const cell of cells) builder.frameIfHarmless(sitting.target.legalFrames.writeFrame(cell, [picture(cell)]));
  return true;
}

export const SWITCHED_OFF: Scene = {
  topic: 'off',
  title: say('by-eye.after-off'),
  write: (stage) => writeInTheDark(stage, range(stage.sitting.chip.ramBytes)),
};

function keepsRamWhileOff(stage: Stage): boolean {
  const off = offFrame(stage);
  return off !== undefined && stage.builder.plannerState.try(off).keepsRam;
}

/** A picture in which nearly any bit that leaks away would be missed. */
function mostlyWhole(stage: Stage): Pattern {
  return withPlaces(stage, 'whole', (_, at) => at > 0 && at < stage.places.length - 1);
}

/** Most of the picture is written before the display goes off, and its two ends while it is off. */
export const OFF_AND_ON: Scene = {
  topic: 'off-and-on',
  title: say('by-eye.after-off-and-on'),
  write(stage) {
    const { builder, old, cells, paint } = stage;
    const off = offFrame(stage);
    if (!off) return false;
    // A chip whose sheet does not promise the RAM across this must at least light again, and take writes.
    if (!keepsRamWhileOff(stage)) return builder.frame(off.bytes).light().fillSingly(stage.picture);
    const picture = mostlyWhole(stage);
    const late = cells.filter((_, at) => at === 0 || at === cells.length - 1);
    paint((cell) => (late.includes(cell) ? old : picture)(cell));
    return writeInTheDark({ ...stage, picture }, late) && builder.wait(IDLE_US).light();
  },
};

/** `OFF_AND_ON` waits with such a picture too, but only where the sheet promises the RAM across switching off. */
export const IDLE_WHOLE: Scene = {
  ...IDLE,
  topic: 'idle-whole',
  write: (stage) => !keepsRamWhileOff(stage) && stage.paint(mostlyWhole(stage)).wait(IDLE_US),
};

/** It ends at the dimmest code, with the commands that must leave the display on coming last. */
export const SETTINGS: Scene = {
  topic: 'settings',
  title: say('by-eye.after-settings'),
  disclaims: rulesOfAVisit,
  isDim: true,
  write({ sitting, builder, view, paint }) {
    const { chip, safeCodes, target } = sitting;
    const { goals, legalFrames } = target;
    const home = goals.setting(chip.layoutBy, view).and(goals.litAt(safeCodes[0] as number));
    const isGentle = (frame: Frame): boolean => {
      const { harmless, keepsRam, after } = builder.plannerState.try(frame);
      return harmless && keepsRam && after.isLit && safeCodes.includes(after.valueOf(chip.brightnessBy) ?? -1);
    };
    const setsLevel = ({ bytes }: Frame): boolean =>
      chip.assignmentsOf(bytes).some(({ setting }) => setting === chip.brightnessBy);
    const levels = legalFrames.settingFrames.filter((frame) => setsLevel(frame) && isGentle(frame));
    paint();
    // Each code is sent an odd number of times, so that a bit which flips at each does not flip back.
    for (const _ of range(Math.ceil(LEVEL_COMMANDS / levels.length) & ~1)) {
      for (const { bytes } of levels) builder.frame(bytes);
    }
    const keepsView = (frame: Frame): boolean =>
      goals.setting(chip.layoutBy, view).holds(builder.plannerState.try(frame).after);
    for (const { bytes } of levels.filter(keepsView)) builder.frame(bytes).frame(bytes).frame(bytes);
    builder.reach(home);
    for (const frame of legalFrames.settingFrames) if (!setsLevel(frame) && isGentle(frame)) builder.frame(frame.bytes);
    return builder.reach(home);
  },
};

/** A command that darkens the display without being its switch, such as a change of mode or a shutdown. */
export const OTHER_DARKNESS: Scene = {
  topic: 'other-darkness',
  title: say('by-eye.after-other-darkness'),
  write(stage) {
    const { sitting, builder } = stage;
    const rulesOf = ({ bytes }: Frame): number =>
      sitting.predict([...builder.requests, frame(bytes), LOOK]).pictures[0]?.rules ?? 0;
    const off = offFrame(stage);
    const usual = off ? rulesOf(off) : 0;
    const other = darkeningFrames(stage).find((each) => rulesOf(each) & ~usual);
    return other !== undefined && builder.frame(other.bytes);
  },
};

/** No required rule says what a chip does after this, so it comes last of all that can fail. */
export const SLEEP: Scene = {
  topic: 'sleep',
  title: say('by-eye.after-sleep'),
  write({ sitting: { target }, builder }) {
    const [frame] = target.legalFrames.deadEnds;
    return frame !== undefined && builder.set(frame);
  },
};
