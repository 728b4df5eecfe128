import { range } from '../../../generators/patterns.ts';
import type { Chip, Layout } from '../../../model/chip.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { wrongLeds } from '../../../reports/text/divergence.ts';
import { type Case, endsInCommandLikeData, isCommandLike } from './case.ts';
import { type Controls, type Write, writeIn } from './controls.ts';

/** The first LED that is wrong, as the RAM bit behind it. */
interface Led {
  readonly cell: number;
  readonly bit: number;
}

/** The suspects for a wrong picture on a display that should be lit, the likeliest first. */
export async function blamePicture(at: Case): Promise<RuleSet[]> {
  const { examiner, mismatch, state, controls } = at;
  const { chip } = examiner;
  const { of } = chip.rules;
  const led = mismatch.divergence.kind === 'lit' ? firstLed(chip, wrongLeds(mismatch.divergence)) : undefined;
  if (!led) return [];
  const byDefault = state.settingRules.some((rules) => rules & of.powerDefaults);
  if (byDefault && (await controls?.curedBySettingDefaults())) return [of.powerDefaults];
  if (!((state.layout?.[led.cell] ?? 0) & led.bit))
    return [(chip.wired[led.cell] ?? 0) & led.bit ? layoutRule(chip) : 0];

  if (await controls?.staysDark()) {
    return [
      state.disturbances & ~mechanismRules(chip),
      endsInCommandLikeData(at) ? of.dataNotCommand : 0,
      of.displayOn,
    ];
  }

  const plainly = await controls?.wrongAfterWriting(new Map([[led.cell, state.ram[led.cell] as number]]));
  if (controls && plainly && firstLed(chip, plainly)) return blamePlainWrite(at, controls, led);
  return blameContext(at, led);
}

/** One write to a freshly set-up chip fails too. */
async function blamePlainWrite(at: Case, controls: Controls, { cell, bit }: Led): Promise<RuleSet[]> {
  const { examiner, state } = at;
  const { chip } = examiner;
  const { of } = chip.rules;
  const layout = state.layout ?? chip.wired;
  const unlit = cellsOf(
    chip,
    await controls.wrongAfterWriting(new Map(range(chip.ramBytes).map((each) => [each, 0xff]))),
  );

  const showing = chip.layouts.flatMap((other, view) => (other && (other[cell] as number) & bit ? [view] : []));
  const value = state.ram[cell] as number;
  for (const view of showing.filter((each) => each !== controls.view).slice(-2)) {
    if (!firstLed(chip, await controls.wrongAfterWriting(new Map([[cell, value]]), view))) return [layoutRule(chip)];
  }
  // Where only this layout has the LED, a whole dark grid or segment line is the layout's doing.
  const isOwn = showing.length === 1 && chip.layouts.filter(Boolean).length > 1;
  if (isOwn && isLineDark(chip, layout, unlit, { cell, bit })) return [layoutRule(chip)];
  return [valueRule(at, value), of.ramMap];
}

/** The cell works on its own, so something else in the stream is to blame. */
async function blameContext(at: Case, { cell }: Led): Promise<RuleSet[]> {
  const { examiner, stream, state, controls } = at;
  const { chip } = examiner;
  const { of } = chip.rules;
  const writes = stream.flatMap((request): Write[] => [writeIn(examiner, request) ?? []].flat());
  const disturbance = (state.ramRules[cell] as number) & state.disturbances & ~mechanismRules(chip);
  if (disturbance) return [disturbance];
  if (writes.length > 0 && (await controls?.curedByLightingFirst())) return [of.writeWhileOff];
  if (state.history & of.fixedAddress) return [of.fixedAddress];
  if (writes.some(({ data }) => data.length > 1) && ((await controls?.curedBySplittingBursts()) ?? true)) {
    const setsAddressing = chip.fixedBy >= 0 && stream.length > 3;
    return [setsAddressing && (await controls?.curedByRepeatingAddressing()) ? of.settingLasts : 0, of.autoIncrement];
  }
  const cells = writes.flatMap(({ address, data }) => range(data.length, address));
  if (cells.length > 1) return [cells.at(-1) === cell ? of.endurance : of.isolation];
  // Whatever else it needs is a setting, which should have left the RAM alone.
  const last = stream.findLast((request) => request.kind === 'bus' && !writeIn(examiner, request));
  const bytes = last?.kind === 'bus' ? last.tokens.filter((token) => typeof token === 'number') : [];
  const effects = chip.commandOf(bytes)?.effects ?? [];
  const leavesAlone = effects.find(({ assignments }) => assignments.length === 0)?.rule ?? 0;
  const changesLayout = stream.length > 3 && effects.some(({ rule }) => rule === layoutRule(chip));
  return [
    valueRule(at, state.ram[cell] as number),
    state.disturbances & ~mechanismRules(chip) & ~leavesAlone,
    controls ? (changesLayout ? layoutRule(chip) : leavesAlone & ~mechanismRules(chip)) : 0,
  ];
}

/** A value that could not be brought down to one bit is what the fault needs. */
function valueRule({ examiner }: Case, value: number): RuleSet {
  const { of } = examiner.chip.rules;
  return value & (value - 1) ? (isCommandLike(examiner, value) && of.dataNotCommand) || of.anyValue : 0;
}

function mechanismRules({ rules }: Chip): RuleSet {
  return Object.values(rules.of).reduce((all, rule) => all | rule, 0);
}

function layoutRule({ forms, spec, rules }: Chip): RuleSet {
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

/** One mask a grid, as one byte a cell. */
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
