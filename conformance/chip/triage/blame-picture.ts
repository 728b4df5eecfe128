import { range } from '../../../generators/patterns.ts';
import type { Chip, Layout } from '../../../model/chip.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import type { Command } from '../../../model/command.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { NO, truthOf } from '../../../model/settings.ts';
import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Request } from '../../../spec/bus/stream.ts';
import {
  type BlameContext,
  isCuredBy,
  lightingFirst,
  repeatingAddressing,
  settingDefaults,
  splittingBursts,
  staysDark,
  viewOf,
  writePlainly,
} from './controls.ts';
import { bytesOf, cellsOf, isCommandLike, writeIn, writesCommandLikeData } from './writes.ts';

/** An LED, as the RAM bit behind it and the value that its cell should hold. */
interface Led {
  readonly cell: number;
  readonly bit: number;
  readonly value: number;
}

/** The rules that could give a wrong picture on a display that should be lit, the likeliest first. */
export async function blamePicture(context: BlameContext): Promise<RuleSet[]> {
  const { runner, stream, mismatch, state, canExperiment } = context;
  const { chip } = runner;
  const { of } = chip.rules;
  const wrong = cellsOf(chip, mismatch.divergence.kind === 'lit' ? wrongLeds(mismatch.divergence) : []);
  const cell = wrong.findIndex(Boolean);
  const bits = wrong[cell];
  if (!bits) return [];
  const led = { cell, bit: bits & -bits, value: state.ram[cell] as number };
  const byDefault = state.settingRules.some((rules) => rules & of.powerDefaults);
  if (byDefault && (await isCuredBy(settingDefaults, context))) return [of.powerDefaults];
  if (!((state.layout?.[cell] ?? 0) & led.bit)) return [(chip.wired[cell] ?? 0) & led.bit ? layoutRule(chip) : 0];
  if (!canExperiment) return blameOtherFrames(context, led);

  if (state.settingRules[chip.layoutBy] && (await failsOnlyInThisLayout(context, led)))
    return [ruleOfLayoutIn(state), layoutRule(chip)];
  if (await staysDark(context)) {
    const asCommand = writesCommandLikeData(runner, stream) ? of.dataNotCommand : 0;
    return [state.disturbances & ~mechanismRules(chip), asCommand, of.displayOn];
  }
  const plainly = await writePlainly(context, [[cell, led.value]]);
  return plainly.wrong.some(Boolean) ? blamePlainWrite(context, led) : blameOtherFrames(context, led);
}

/** Whether a single write always fails in this layout, and works in another layout that has the same LED. */
async function failsOnlyInThisLayout(context: BlameContext, led: Led): Promise<boolean> {
  const write = [[led.cell, led.value]] as const;
  const others = viewsShowing(context.runner.chip, led).filter((view) => view !== viewOf(context.state));
  if (others.length === 0 || !(await writePlainly(context, write)).alwaysFails) return false;
  for (const view of others.slice(-2)) if (!(await writePlainly(context, write, view)).wrong.some(Boolean)) return true;
  return false;
}

function viewsShowing({ layouts }: Chip, { cell, bit }: Led): number[] {
  return layouts.flatMap((layout, view) => (layout && (layout[cell] as number) & bit ? [view] : []));
}

/** The rule of the command that chose the layout. */
function ruleOfLayoutIn({ chip, settingRules }: ChipState): RuleSet {
  return (settingRules[chip.layoutBy] ?? 0) & ~mechanismRules(chip);
}

/** The rules to blame when a single write to a freshly set-up chip fails too. */
async function blamePlainWrite(context: BlameContext, led: Led): Promise<RuleSet[]> {
  const { chip } = context.runner;
  const { wrong: unlit } = await writePlainly(context, new Array<number>(chip.ramBytes).fill(0xff).entries());
  // Where only this layout has the LED, a whole dark grid or segment line is a fault of the layout.
  const isOwn = viewsShowing(chip, led).length === 1 && chip.layouts.filter(Boolean).length > 1;
  if (isOwn && isLineDark(chip, context.state.layout ?? chip.wired, unlit, led)) return [layoutRule(chip)];
  return [valueRule(context, led.value), chip.rules.of.ramMap];
}

/** The rules to blame when the cell works on its own, so that something else in the stream must cause the failure. */
async function blameOtherFrames(context: BlameContext, { cell, value }: Led): Promise<RuleSet[]> {
  const { runner, stream, state, canExperiment } = context;
  const { chip } = runner;
  const { of } = chip.rules;
  const writes = stream.flatMap((request) => writeIn(runner, request) ?? []);
  const disturbance = (state.ramRules[cell] as number) & state.disturbances & ~mechanismRules(chip);
  if (disturbance) return [disturbance];
  if (writes.length > 0 && (await isCuredBy(lightingFirst, context))) return [of.writeWhileOff];
  if (state.history & of.fixedAddress) return [of.fixedAddress];
  const hasBurst = writes.some(({ data }) => data.length > 1);
  if (hasBurst && (!canExperiment || (await isCuredBy(splittingBursts, context)))) {
    if (writesCommandLikeData(runner, stream)) return [of.dataNotCommand, of.autoIncrement];
    const forgetsAddressing = chip.fixedBy >= 0 && (await isCuredBy(repeatingAddressing, context));
    return [forgetsAddressing ? of.settingLasts : 0, of.autoIncrement];
  }
  const cells = writes.flatMap(({ address, data }) => range(data.length, address));
  const needsValue = valueRule(context, value);
  if (cells.length > 1) return cells.at(-1) === cell ? [needsValue, of.endurance] : [of.isolation];
  return [needsValue, ...blameSettings(context)];
}

/** The rules to blame when the failure needs a setting: a change of layout, or a last command that disturbed RAM. */
function blameSettings({ runner, stream, state, canExperiment }: BlameContext): RuleSet[] {
  const { chip } = runner;
  const effectsOf = (request: Request | undefined): Command['effects'] => {
    const command = chip.commandOf(bytesOf(request));
    return command && !command.form.body ? command.effects : [];
  };
  const effects = stream.flatMap(effectsOf);
  // A rule about returning from a layout describes this best, even where its own condition was not met.
  const returning = effects.find(({ guard, rule }) => rule && guard.some(({ setting }) => setting === chip.layoutBy));
  const assignments = effects.flatMap((effect) => effect.assignments);
  if (assignments.some(({ setting, value }) => setting === chip.layoutBy && value !== state.valueOf(setting)))
    return [ruleOfLayoutIn(state), returning?.rule ?? 0, layoutRule(chip)];
  const last = stream.findLastIndex(({ kind }) => kind === 'bus');
  const { settings } = runner.predict(stream.slice(0, last)).model.state;
  const leavesAlone = effectsOf(stream[last]).find(
    (effect) => effect.assignments.length === 0 && effect.rule && truthOf(effect.guard, settings) !== NO,
  );
  return canExperiment && leavesAlone ? [leavesAlone.rule & ~mechanismRules(chip)] : [];
}

/** The rule to blame when shrinking could not bring the value down to one bit, so that the fault needs that value. */
function valueRule({ runner }: BlameContext, value: number): RuleSet {
  const { of } = runner.chip.rules;
  return value & (value - 1) ? (isCommandLike(runner, value) && of.dataNotCommand) || of.anyValue : 0;
}

function mechanismRules({ rules }: Chip): RuleSet {
  return Object.values(rules.of).reduce((all, rule) => all | rule, 0);
}

export function layoutRule({ forms, spec, rules }: Chip): RuleSet {
  const { layoutBy = '' } = spec['x-display'];
  const effects = forms.flatMap((form) => form.effects);
  return rules.bit(effects.find(({ set, rule }) => rule && set && layoutBy in set)?.rule);
}

function isLineDark({ bytesPerGrid }: Chip, layout: Layout, unlit: readonly number[], { cell, bit }: Led): boolean {
  const isDark = (each: number, bits: number): boolean =>
    ((layout[each] as number) & bits & ~(unlit[each] as number)) === 0;
  const cells = range(layout.length);
  const grid = cells.filter((each) => Math.floor(each / bytesPerGrid) === Math.floor(cell / bytesPerGrid));
  const segment = cells.filter((each) => each % bytesPerGrid === cell % bytesPerGrid);
  return grid.every((each) => isDark(each, 0xff)) || segment.every((each) => isDark(each, bit));
}
