import type { ChipSpec } from '../spec/chip-spec.ts';

/** Required rules as bits, in the order of the spec. */
export type RuleSet = number;

/** The rules that the engine's own mechanisms put to the test. A spec opts in to one by having a rule of that id. */
export const MECHANISM_RULES = {
  ramMap: 'ram.map',
  anyValue: 'ram.any-value',
  isolation: 'ram.isolation',
  endurance: 'ram.endurance',
  dataNotCommand: 'ram.data-not-command',
  writeWhileOff: 'ram.write-while-off',
  autoIncrement: 'address.auto-increment',
  fixedAddress: 'address.fixed',
  pastEndDropped: 'address.past-end',
  settingLasts: 'data.setting-lasts',
  displayOn: 'display.on',
  brightnessOrder: 'brightness.order',
  powerDefaults: 'power.defaults',
  cutByte: 'frame.cut-byte',
  emptyFrame: 'frame.empty',
  deselected: 'bus.deselected',
  ack: 'bus.ack',
  foreignAddress: 'bus.foreign-address',
  repeatedStart: 'bus.repeated-start',
  singleKey: 'keys.single',
  chord: 'keys.same-line',
  combination: 'keys.combination',
  scanStops: 'keys.need-display',
  release: 'keys.release',
  readRestarts: 'keys.restart',
  keysDisturb: 'keys.no-disturb',
  keyHeld: 'keys.held',
  retention: 'ram.retention',
  pause: 'frame.pause',
} as const;

export class RuleNumbering {
  readonly ids: readonly string[];
  /** The bit of each mechanism's rule; 0 where the chip has no such rule. */
  readonly of: Readonly<Record<keyof typeof MECHANISM_RULES, RuleSet>>;

  constructor(spec: ChipSpec) {
    this.ids = Object.keys(spec['x-rules']);
    const bits = Object.entries(MECHANISM_RULES).map(([mechanism, id]) => [mechanism, this.bit(id)]);
    this.of = Object.fromEntries(bits) as typeof this.of;
  }

  bit(id: string | undefined): RuleSet {
    const index = id === undefined ? -1 : this.ids.indexOf(id);
    return index < 0 ? 0 : 1 << index;
  }

  idsIn(rules: RuleSet): string[] {
    return this.ids.filter((_, index) => rules & (1 << index));
  }
}
