import { range } from '../../../generators/patterns.ts';
import type { Chip, Layout } from '../../../model/chip.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import type { Command } from '../../../model/command.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { NO, truthOf } from '../../../model/settings.ts';
import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Request } from '../../../spec/bus/stream.ts';
import type { BlameContext, ControlExperiments } from './controls.ts';
import { bytesOf, isCommandLike, writeIn, writesCommandLikeData } from './writes.ts';

/** An LED, as the RAM bit behind it. */
interface Led {
  readonly cell: number;
  readonly bit: number;
}

/** The rules that could give a wrong picture on a display that should be lit, the likeliest first. */
export async function blamePicture(context: BlameContext): Promise<RuleSet[]> {
  const { runner, stream, mismatch, state, controls } = context;
  const { chip } = runner;
  const { of } = chip.rules;
  const led = mismatch.divergence.kind === 'lit' ? firstLed(chip, wrongLeds(mismatch.divergence)) : undefined;
  if (!led) return [];
  const byDefault = state.settingRules.some((rules) => rules & of.powerDefaults);
  if (byDefault && (await controls?.curedBySettingDefaults())) return [of.powerDefaults];
  if (!((state.layout?.[led.cell] ?? 0) & led.bit))
    return [(chip.wired[led.cell] ?? 0) & led.bit ? layoutRule(chip) : 0];

  if (controls && state.settingRules[chip.layoutBy] && (await failsOnlyInThisLayout(context, controls, led)))
    return [ruleOfLayoutIn(state), layoutRule(chip)];
  if (await controls?.staysDark()) {
    return [
      state.disturbances & ~mechanismRules(chip),
      writesCommandLikeData(runner, stream) ? of.dataNotCommand : 0,
      of.displayOn,
    ];
  }

  const plainly = await controls?.wrongAfterWriting(new Map([[led.cell, state.ram[led.cell] as number]]));
  if (controls && plainly && firstLed(chip, plainly)) return blamePlainWrite(context, controls, led);
  return blameOtherFrames(context, led);
}

/** Whether a single write always fails in this layout, and works in another layout that has the same LED. */
async function failsOnlyInThisLayout(
  { runner: { chip }, state }: BlameContext,
  controls: ControlExperiments,
  { cell, bit }: Led,
): Promise<boolean> {
  const write = new Map([[cell, state.ram[cell] as number]]);
  const others = viewsShowing(chip, { cell, bit }).filter((view) => view !== controls.view);
  if (others.length === 0 || !(await controls.alwaysFailsAfterWriting(write))) return false;
  for (const view of others.slice(-2)) if (!firstLed(chip, await controls.wrongAfterWriting(write, view))) return true;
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
async function blamePlainWrite(
  context: BlameContext,
  controls: ControlExperiments,
  { cell, bit }: Led,
): Promise<RuleSet[]> {
  const { runner, state } = context;
  const { chip } = runner;
  const { of } = chip.rules;
  const layout = state.layout ?? chip.wired;
  const unlit = cellsOf(
    chip,
    await controls.wrongAfterWriting(new Map(range(chip.ramBytes).map((each) => [each, 0xff]))),
  );

  // Where only this layout has the LED, a whole dark grid or segment line is a fault of the layout.
  const isOwn = viewsShowing(chip, { cell, bit }).length === 1 && chip.layouts.filter(Boolean).length > 1;
  if (isOwn && isLineDark(chip, layout, unlit, { cell, bit })) return [layoutRule(chip)];
  return [valueRule(context, state.ram[cell] as number), of.ramMap];
}

/** The rules to blame when the cell works on its own, so that something else in the stream must cause the failure. */
async function blameOtherFrames(context: BlameContext, { cell }: Led): Promise<RuleSet[]> {
  const { runner, stream, state, controls } = context;
  const { chip } = runner;
  const { of } = chip.rules;
  const writes = stream.flatMap((request) => writeIn(runner, request) ?? []);
  const disturbance = (state.ramRules[cell] as number) & state.disturbances & ~mechanismRules(chip);
  if (disturbance) return [disturbance];
  if (writes.length > 0 && (await controls?.curedByLightingFirst())) return [of.writeWhileOff];
  if (state.history & of.fixedAddress) return [of.fixedAddress];
  if (writes.some(({ data }) => data.length > 1) && ((await controls?.curedBySplittingBursts()) ?? true)) {
    if (writesCommandLikeData(runner, stream)) return [of.dataNotCommand, of.autoIncrement];
    return [
      chip.fixedBy >= 0 && (await controls?.curedByRepeatingAddressing()) ? of.settingLasts : 0,
      of.autoIncrement,
    ];
  }
  const cells = writes.flatMap(({ address, data }) => range(data.length, address));
  const needsValue = valueRule(context, state.ram[cell] as number);
  if (cells.length > 1) return cells.at(-1) === cell ? [needsValue, of.endurance] : [of.isolation];
  return [needsValue, ...blameSettings(context)];
}

/**
 * The rules to blame when the failure needs a setting: a change of layout, or a last command that disturbed the RAM.
 */
function blameSettings({ runner, stream, state, controls }: BlameContext): RuleSet[] {
  const { chip } = runner;
  const effectsOf = (request: Request | undefined): Command['effects'] => {
    const command = chip.commandOf(bytesOf(request));
    return command && !command.form.body ? command.effects : [];
  };
  // A rule about returning from a layout describes this best, even where its own condition was not met.
  const returning = stream
    .flatMap(effectsOf)
    .find(({ guard, rule }) => rule && guard.some(({ setting }) => setting === chip.layoutBy));
  const assignments = stream.flatMap(effectsOf).flatMap((effect) => effect.assignments);
  if (assignments.some(({ setting, value }) => setting === chip.layoutBy && value !== state.valueOf(setting)))
    return [ruleOfLayoutIn(state), returning?.rule ?? 0, layoutRule(chip)];
  const last = stream.findLastIndex(({ kind }) => kind === 'bus');
  const { settings } = runner.predict(stream.slice(0, last)).model.state;
  const leavesAlone = effectsOf(stream[last]).find(
    (effect) => effect.assignments.length === 0 && effect.rule && truthOf(effect.guard, settings) !== NO,
  );
  return controls && leavesAlone ? [leavesAlone.rule & ~mechanismRules(chip)] : [];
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

/** Turns one mask for each grid into one byte for each RAM cell. */
function cellsOf({ ramBytes, bytesPerGrid }: Chip, masks: readonly number[]): number[] {
  return range(ramBytes).map(
    (cell) => ((masks[Math.floor(cell / bytesPerGrid)] ?? 0) >> (8 * (cell % bytesPerGrid))) & 0xff,
  );
}

function firstLed(chip: Chip, masks: readonly number[]): Led | undefined {
  const cells = cellsOf(chip, masks);
  const cell = cells.findIndex(Boolean);
  const bits = cells[cell] ?? 0;
  return cell < 0 ? undefined : { cell, bit: bits & -bits };
}
