import { range } from '../../../generators/patterns.ts';
import type { Pattern, StreamBuilder } from '../../../generators/stream-builder.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { say } from '../../../reports/messages/message.ts';
import { rowsOf } from '../module/display-module.ts';
import type { Sitting } from '../sitting.ts';
import type { Scene, Stage } from './scene.ts';

/** A layout that hides some of the module and shows some, about half if it can; failing that, any other. */
function otherLayout({ sitting: { chip }, view, cells }: Stage): number | undefined {
  const shownIn = (value: number): number => cells.filter((cell) => chip.layouts[value]?.[cell]).length;
  const others = range(chip.layouts.length).filter((value) => value !== view && shownIn(value) > 0);
  const fromHalf = (value: number): number => Math.abs(2 * shownIn(value) - cells.length - 1);
  return others.sort((one, other) => fromHalf(one) - fromHalf(other))[0];
}

/** Lights the display in this layout. */
function showIn({ target: { chip, goals } }: Sitting, builder: StreamBuilder, layout: number): boolean {
  return builder.reach(goals.setting(chip.layoutBy, layout).and(goals.lit));
}

/** The rules that a visit to another layout puts to the test. Only the LEDs that it hides can show them. */
export function rulesOfAVisit(stage: Stage): RuleSet {
  const { sitting, view, picture } = stage;
  const rulesAfter = (layouts: readonly number[]): RuleSet => {
    const builder = sitting.begin(view).fillSingly(picture);
    for (const layout of layouts) showIn(sitting, builder, layout);
    return sitting.predict(builder.look().requests).pictures[0]?.rules ?? 0;
  };
  const other = otherLayout(stage);
  return other === undefined ? 0 : rulesAfter([other, view]) & ~rulesAfter([]);
}

/** The LEDs of the module that this layout hides. */
function hiddenIn({ sitting, places }: Stage, layout: number): Pattern {
  const watched = sitting.patternOf(rowsOf(places, () => -1));
  return (cell) => watched(cell) & ~(sitting.chip.layouts[layout]?.[cell] ?? 0);
}

/** The layout must also outlast switching the display off and on. */
export const OTHER_LAYOUT: Scene = {
  topic: 'layout',
  title: say('by-eye.after-layout'),
  claims: ({ sitting: { chip }, builder: { state }, cells }) =>
    cells.some((cell) => !state.layout?.[cell]) ? (state.settingRules[chip.layoutBy] as number) : 0,
  isSpare: true,
  write(stage) {
    const { sitting, builder, paint } = stage;
    const { goals } = sitting.target;
    const other = otherLayout(stage);
    if (other === undefined) return false;
    const layout = goals.setting(sitting.chip.layoutBy, other);
    if (!builder.reach(layout.and(goals.lit))) return false;
    builder.reach(layout.and(goals.dark).and(goals.writable));
    return builder.reach(layout.and(goals.lit)) && paint();
  },
};

/**
 * Where the sheet promises the RAM across a change of layout, what is out of sight must show afterwards. Half of the
 * cells are written before the change and half during it. A cell that loses only some of its LEDs has those lit.
 */
export const HIDDEN_CELLS: Scene = {
  topic: 'hidden-cells',
  title: say('by-eye.after-hidden-cells'),
  isSpare: true,
  write(stage) {
    const { sitting, builder, view, cells, old, picture, paint } = stage;
    const other = otherLayout(stage);
    if (other === undefined) return false;
    const hidden = hiddenIn(stage, other);
    if (!cells.some(hidden)) return false;
    const last: Pattern = (cell) => picture(cell) | (sitting.chip.layouts[other]?.[cell] ? hidden(cell) : 0);
    const late = cells.filter((_, at) => at % 2 === 1);
    paint((cell) => (late.includes(cell) ? old(cell) & ~hidden(cell) : last(cell)));
    if (!showIn(sitting, builder, other)) return false;
    for (const cell of late) builder.write(cell, [last(cell)]);
    return showIn(sitting, builder, view);
  },
};
