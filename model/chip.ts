import { memoize } from '../spec/base/memoize.ts';
import { type ChipSpec, keysOf } from '../spec/chip-spec.ts';
import { type CommandForm, formsOf } from '../spec/encoding.ts';
import { type Assignment, type BoundTrigger, bindCommand, type Command } from './command.ts';
import { CommandTable } from './command-table.ts';
import { KnowledgeIndex } from './knowledge-index.ts';
import { type CompiledTrigger, compileTriggers, type PointEvent } from './points.ts';
import { RuleNumbering } from './rule-set.ts';
import { type Guard, Settings } from './settings.ts';

export interface Key {
  readonly name: string;
  readonly row: number;
  readonly value: number;
}

/** For each RAM cell, the bits that reach an LED. */
export type Layout = readonly number[];

/** A spec compiled into lookup tables. It holds no state of a run. */
export class Chip {
  readonly spec: ChipSpec;
  readonly settings: Settings;
  readonly rules: RuleNumbering;
  readonly forms: readonly CommandForm[];
  readonly commands: CommandTable<Command>;
  readonly triggers: readonly CompiledTrigger[];
  readonly keys: ReadonlyMap<string, Key>;
  readonly ramBytes: number;
  readonly bytesPerGrid: number;
  readonly grids: number;
  readonly litWhen: Guard;
  readonly scannedWhen: Guard;
  /** This and the next two are the indices of the settings with that job, or -1 where the chip has none. */
  readonly fixedBy: number;
  readonly layoutBy: number;
  readonly brightnessBy: number;
  /** The brightness codes, the dimmest first. */
  readonly brightnessCodes: readonly number[];
  /** How long a change of keys may take to show in a read; 0 on a chip with no keys. */
  readonly settleUs: number;
  /** The layout for each value of the setting `layoutBy`. A chip with one layout has it at index 0. */
  readonly layouts: readonly (Layout | undefined)[];
  /** The bits that have a pin in some layout. */
  readonly wired: Layout;
  readonly states = new KnowledgeIndex();
  private readonly byEvent = new Map<PointEvent, BoundTrigger[]>();

  static readonly of = memoize((spec: ChipSpec) => new Chip(spec));

  private constructor(spec: ChipSpec) {
    const display = spec['x-display'];
    this.spec = spec;
    this.settings = new Settings(spec);
    this.rules = new RuleNumbering(spec);
    this.forms = formsOf(spec);
    this.triggers = compileTriggers(spec, this.settings);
    for (const each of this.triggers) {
      const { on, when } = each.trigger;
      this.byEvent.set(on, [...this.triggersOn(on), { ...each, guard: this.settings.guard(when) }]);
    }
    this.commands = new CommandTable(this.forms, (head) => bindCommand(head, this.forms.indexOf(head.form), this));
    this.keys = new Map(keysOf(spec).map((key) => [key.name, key]));
    this.ramBytes = spec['x-ram'].bytes;
    this.bytesPerGrid = spec['x-ram'].bytesPerGrid;
    this.grids = display.grids;
    this.litWhen = this.settings.guard(display.litWhen);
    this.scannedWhen = this.settings.guard(spec['x-keys']?.scannedWhen);
    this.fixedBy = this.settings.indexOf(spec['x-ram'].fixedBy);
    this.layoutBy = this.settings.indexOf(display.layoutBy);
    this.brightnessBy = this.settings.indexOf(spec['x-brightness'].by);
    this.brightnessCodes = spec['x-brightness'].order;
    this.settleUs = spec['x-keys']?.settleUs ?? 0;
    this.wired = this.layout(display.grids, []);
    const layouts: Layout[] = this.layoutBy < 0 ? [this.wired] : [];
    for (const [value, { grids = display.grids, hides = [] }] of Object.entries(display.layouts ?? {})) {
      layouts[Number(value)] = this.layout(grids, hides);
    }
    this.layouts = layouts;
  }

  /** The triggers of an event that is not a command's head. */
  triggersOn(event: PointEvent): readonly BoundTrigger[] {
    return this.byEvent.get(event) ?? [];
  }

  /** The command that these bytes begin with, if its head is whole. */
  commandOf(bytes: readonly number[]): Command | undefined {
    const decoding = bytes.length > 0 ? this.commands.decode(bytes) : undefined;
    return decoding?.kind === 'command' ? decoding.command : undefined;
  }

  /** Every value that the command in these bytes may give to a setting, whatever the state. */
  assignmentsOf(bytes: readonly number[]): Assignment[] {
    return this.commandOf(bytes)?.effects.flatMap(({ assignments }) => assignments) ?? [];
  }

  /** Whether the command may change a setting that decides if the display is lit. */
  switchesDisplay(bytes: readonly number[]): boolean {
    return this.assignmentsOf(bytes).some(({ setting }) => this.litWhen.some((guard) => guard.setting === setting));
  }

  private layout(grids: number, hides: readonly string[]): Layout {
    const { segments } = this.spec['x-display'];
    const isShown = (pin: string | null): boolean => pin !== null && !hides.includes(pin);
    const row = segments.reduce((mask, pin, bit) => (isShown(pin) ? mask | (1 << bit) : mask), 0);
    return Array.from({ length: this.ramBytes }, (_, cell) =>
      cell < grids * this.bytesPerGrid ? (row >> (8 * (cell % this.bytesPerGrid))) & 0xff : 0,
    );
  }
}
