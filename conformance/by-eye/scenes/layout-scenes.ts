import { range } from '../../../generators/patterns.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Scene, Stage } from './scene.ts';

/** A layout that hides some of the module and shows some, about half if it can; failing that, any other. */
function otherLayout({ sitting: { chip }, view, cells }: Stage): number | undefined {
  const shownIn = (value: number): number => cells.filter((cell) => chip.layouts[value]?.[cell]).length;
  const others = range(chip.layouts.length).filter((value) => value !== view && shownIn(value) > 0);
  const fromHalf = (value: number): number => Math.abs(2 * shownIn(value) - cells.length - 1);
  return others.sort((one, other) => fromHalf(one) - fromHalf(other))[0];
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

/** Where the sheet promises the RAM across a change of layout, what is written out of sight must show afterwards. */
export const HIDDEN_CELLS: Scene = {
  topic: 'hidden-cells',
  title: say('by-eye.after-hidden-cells'),
  isSpare: true,
  write(stage) {
    const { sitting, builder, view, paint } = stage;
    const { goals } = sitting.target;
    const show = (layout: number): boolean =>
      builder.reach(goals.setting(sitting.chip.layoutBy, layout).and(goals.lit));
    const other = otherLayout(stage);
    return other !== undefined && show(other) && paint() && show(view);
  },
};
