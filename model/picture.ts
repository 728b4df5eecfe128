import type { Layout } from './chip.ts';
import type { ChipState } from './chip-state.ts';
import { isOpenChord } from './keypad.ts';
import { decisive, type OpenPointResolver, settle } from './open-point-resolver.ts';
import type { RuleSet } from './rule-set.ts';
import { MAYBE, NO } from './settings.ts';

/** A mask of every bit in a row. It includes the bits with no pin, which are known to be dark. */
const WHOLE_ROW = -1;

/** What a look must show. */
export interface Picture {
  /** One mask a grid, GRID1 first. Bits outside `known` are 0. */
  readonly lit: readonly number[];
  readonly known: readonly number[];
  /** Present when the display is switched off, as against showing an empty RAM: the rules that say so. */
  readonly darkenedBy?: RuleSet;
  /** The brightness code that anything lit must have; null when it is unknown or nothing should be lit. */
  readonly brightness: number | null;
  /** What is scanned. A chip may be brighter in one layout than in another. */
  readonly layout?: Layout;
  /** The rules that a look at `lit` observes. */
  readonly rules: RuleSet;
  /** The rules that a measurement of the brightness observes, beside those of its value. */
  readonly brightnessRules: RuleSet;
}

export function pictureOf(state: ChipState, resolver: OpenPointResolver): Picture {
  const { chip } = state;
  // Keys held on different lines short their segments together, so the picture is then unknown.
  if (state.lost || isOpenChord(state)) return blank(state, 0, 0);
  const resolution = resolver.on('look', state);
  settle(resolution, state);
  const unsure = resolution.open.reduce((mask, { reach }) => mask | reach.shown, 0);
  const does = decisive(resolution)?.does;
  const { lit, layout } = state;
  if (lit === NO || does === 'ignore') {
    const darkenedBy = rulesThatDarken(state).reduce((all, rules) => all | rules, 0);
    return { ...blank(state, ~unsure, unsure === WHOLE_ROW ? 0 : darkeningRules(state)), darkenedBy };
  }
  if (lit === MAYBE || !layout || unsure === WHOLE_ROW) return blank(state, 0, 0);
  const glowing = does === 'light' ? chip.triggersOn('look').reduce((mask, { reach }) => mask | reach.shown, 0) : 0;
  return shown(state, layout, unsure, glowing);
}

/** For each setting that keeps the display dark, the rules that its value depends on. */
function rulesThatDarken({ chip, settings, settingRules }: ChipState): RuleSet[] {
  return chip.litWhen
    .filter(({ setting, values }) => ((settings[setting] as number) & values) === 0)
    .map(({ setting }) => settingRules[setting] as number);
}

/** Darkness proves a rule only if nothing else explains it: neither another switch nor an empty RAM. */
function darkeningRules(state: ChipState): RuleSet {
  const layout = state.layout ?? state.chip.wired;
  const wouldShow = layout.some((bits, cell) => bits & (state.ram[cell] as number));
  const [first = 0, ...others] = rulesThatDarken(state);
  return wouldShow ? others.reduce((all, rules) => all & rules, first) : 0;
}

function blank({ chip }: ChipState, known: number, rules: RuleSet): Picture {
  const rows = (mask: number): number[] => new Array<number>(chip.grids).fill(mask);
  return { lit: rows(0), known: rows(known), brightness: null, rules, brightnessRules: 0 };
}

function shown(state: ChipState, layout: Layout, unsure: number, glowing: number): Picture {
  const { chip, ram, ramKnown, ramRules, settingRules } = state;
  const lit: number[] = [];
  const known: number[] = [];
  let rules = 0;
  let anyLit = 0;
  for (let grid = 0, cell = 0; grid < chip.grids; grid++) {
    let row = glowing;
    let unknown = unsure;
    for (let shift = 0; shift < 8 * chip.bytesPerGrid; shift += 8, cell++) {
      const bits = layout[cell] as number;
      if (!ramKnown[cell]) unknown |= bits << shift;
      else if (bits !== 0) {
        row |= ((ram[cell] as number) & bits) << shift;
        rules |= ramRules[cell] as number;
      }
    }
    lit.push(row & ~unknown);
    known.push(~unknown);
    anyLit |= row & ~unknown;
  }
  // With nothing lit, a display that is wrongly off would look the same.
  if (anyLit === 0) rules = 0;
  else {
    for (const { setting } of chip.litWhen) rules |= settingRules[setting] as number;
    if (chip.layoutBy >= 0) rules |= settingRules[chip.layoutBy] as number;
  }
  const brightnessRules = settingRules[chip.brightnessBy] as number;
  return { lit, known, brightness: state.valueOf(chip.brightnessBy), layout, rules, brightnessRules };
}
