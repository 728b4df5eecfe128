import type { Chip, Key, Layout } from './chip.ts';
import type { Assignment } from './command.ts';
import type { BodyJournal } from './frame.ts';
import type { CompiledReach } from './points.ts';
import type { RuleSet } from './rule-set.ts';
import { type Knowledge, soleValue, type Truth, truthOf } from './settings.ts';

/**
 * What is known of a chip since it was last powered. Each cell and setting also carries the rules that its value
 * depends on, so that a look can tell which rules it really observed.
 */
export class ChipState {
  readonly chip: Chip;
  readonly settings: Knowledge;
  readonly settingRules: Int32Array;
  /** The last byte sent to each cell, even where that no longer says what it holds. */
  readonly ram: Uint8Array;
  readonly ramKnown: Uint8Array;
  readonly ramWritten: Uint8Array;
  readonly ramRules: Int32Array;
  pointer = 0;
  writes = 0;
  /** Whether a frame has come between the last data setting and now. */
  settingIsOld = false;
  /** When this is true, nothing is known until the next power cycle. */
  lost = false;
  /** Every rule put to the test so far. */
  history: RuleSet = 0;
  /** The tested rules that say a stimulus leaves the display alone. */
  disturbances: RuleSet = 0;

  /** While this is set, each frame records here what it did with its body. */
  journal: BodyJournal | undefined;

  held: readonly Key[] = [];
  /** Time since the keys or the display switch last changed. */
  quietUs = 0;
  /** Time since the last frame. */
  idleUs = 0;
  /** A frame came while the keys were settling, and the bus has not been quiet for that long since. */
  busyWhileSettling = false;
  lastCodeRead: number | null = null;
  keyReads = 0;
  /** The keys may have been read since power-on. */
  mayHaveRead = true;
  /** No key can have been scanned since power-on. */
  noKeySeen = false;

  constructor(chip: Chip, settings: Knowledge) {
    this.chip = chip;
    this.settings = settings.slice();
    this.settingRules = new Int32Array(settings.length);
    this.ram = new Uint8Array(chip.ramBytes);
    this.ramKnown = new Uint8Array(chip.ramBytes);
    this.ramWritten = new Uint8Array(chip.ramBytes);
    this.ramRules = new Int32Array(chip.ramBytes);
  }

  get lit(): Truth {
    return truthOf(this.chip.litWhen, this.settings);
  }

  get layout(): Layout | undefined {
    const { layoutBy, layouts } = this.chip;
    return layouts[layoutBy < 0 ? 0 : (this.valueOf(layoutBy) ?? -1)];
  }

  /** The rules that the cells and the settings now depend on. */
  get pendingRules(): RuleSet {
    let rules = 0;
    for (const each of this.ramRules) rules |= each;
    for (const each of this.settingRules) rules |= each;
    return rules;
  }

  /** Null when it is not known. */
  valueOf(setting: number): number | null {
    return this.lost ? null : soleValue(this.settings[setting] as number);
  }

  assign({ setting, value }: Assignment, rules: RuleSet): void {
    this.settings[setting] = 1 << value;
    this.settingRules[setting] = rules;
  }

  /** The setting has the new value or its old one. */
  mayAssign({ setting, value }: Assignment): void {
    this.settings[setting] = (this.settings[setting] as number) | (1 << value);
  }

  forgetSetting(setting: number): void {
    this.settings[setting] = (this.settings[setting] as number) | (this.chip.settings.unknown[setting] as number);
    this.settingRules[setting] = 0;
  }

  forget(reach: CompiledReach): void {
    for (const setting of reach.settings) this.forgetSetting(setting);
    if (reach.ram) this.ramKnown.fill(0);
  }

  forgetAll(): void {
    for (let setting = 0; setting < this.settings.length; setting++) this.forgetSetting(setting);
    this.ramKnown.fill(0);
  }

  /** Takes on every value of another state of the same chip. The two share no array afterwards. */
  copyFrom(other: ChipState): void {
    const { settings, settingRules, ram, ramKnown, ramWritten, ramRules, ...scalars } = other;
    Object.assign(this, scalars);
    this.settings.set(settings);
    this.settingRules.set(settingRules);
    this.ram.set(ram);
    this.ramKnown.set(ramKnown);
    this.ramWritten.set(ramWritten);
    this.ramRules.set(ramRules);
  }

  /** Gives a function that puts the settings and the RAM back as they are now. */
  checkpoint(): () => void {
    const arrays = [this.settings, this.ram, this.ramKnown, this.ramWritten];
    const saved = arrays.map((array) => array.slice());
    const { pointer, lost } = this;
    return () => {
      for (const [at, array] of arrays.entries()) array.set(saved[at] as ArrayLike<number>);
      this.pointer = pointer;
      this.lost = lost;
    };
  }

  /** Notes a stimulus that must change nothing. The next look that shows a cell known now has observed it. */
  disturb(rules: RuleSet): void {
    if (rules === 0) return;
    const { ramRules } = this;
    for (let cell = 0; cell < ramRules.length; cell++) ramRules[cell] = (ramRules[cell] as number) | rules;
    this.history |= rules;
  }
}
