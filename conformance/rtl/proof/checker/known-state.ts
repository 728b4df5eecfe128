import { range } from '../../../../generators/patterns.ts';
import type { Chip } from '../../../../model/chip.ts';
import type { Assignment, Command } from '../../../../model/command.ts';
import type { CompiledReach, PointEvent } from '../../../../model/points.ts';
import type { Guard } from '../../../../model/settings.ts';
import { type Aig, type Bit, constant, not, TRUE, type Word } from '../logic/aig.ts';
import { type Machine, type Register, setWord } from '../logic/machine.ts';
import { equals } from '../logic/words.ts';

interface Cell {
  readonly known: Register;
  readonly bits: readonly Register[];
}

/** The model's `ChipState` as registers. Conditions see the state before the step. Each change has a condition. */
export class KnownState {
  readonly chip: Chip;
  /** Nothing is known until the next power cycle, so nothing is judged. */
  readonly lost: Register;
  readonly cells: readonly Cell[];
  /** For each setting and value, whether the setting may hold that value. */
  private readonly settings: readonly ReadonlyMap<number, Register>[];
  private readonly aig: Aig;

  constructor(machine: Machine, chip: Chip, commands: readonly Command[]) {
    this.chip = chip;
    this.aig = machine.aig;
    this.lost = machine.register();
    this.cells = range(chip.ramBytes).map(() => ({ known: machine.register(), bits: machine.registerWord(8) }));
    // An irregular command can give a setting a value beyond its legal ones.
    const values = chip.settings.unknown.slice();
    for (const { setting, value } of commands.flatMap(({ effects }) => effects.flatMap((each) => each.assignments))) {
      values[setting] = (values[setting] as number) | (1 << value);
    }
    this.settings = Array.from(
      values,
      (set) => new Map(range(32).flatMap((value) => ((set >> value) & 1 ? [[value, machine.register()]] : []))),
    );
  }

  mayHold(guard: Guard): Bit {
    return this.aig.all(...guard.map(({ setting, values }) => this.mayBeIn(setting, values)));
  }

  mustHold(guard: Guard): Bit {
    return this.aig.all(...guard.map(({ setting, values }) => not(this.mayBeIn(setting, ~values))));
  }

  /** The setting is known to have this value. One that the chip lacks (-1) is 0. */
  is(setting: number, value: number): Bit {
    return setting < 0 ? constant(value === 0) : this.mustHold([{ setting, values: 1 << value }]);
  }

  assign(when: Bit, { setting, value }: Assignment): void {
    for (const [each, register] of this.settings[setting] ?? []) register.set(when, constant(each === value));
  }

  /** The setting may now also hold any value in this set. */
  widen(when: Bit, setting: number, values: number): void {
    for (const [value, register] of this.settings[setting] ?? []) if ((values >> value) & 1) register.set(when);
  }

  forgetSetting(when: Bit, setting: number): void {
    this.widen(when, setting, this.chip.settings.unknown[setting] as number);
  }

  forget(when: Bit, reach: CompiledReach): void {
    for (const setting of reach.settings) this.forgetSetting(when, setting);
    if (reach.ram) for (const { known } of this.cells) known.clear(when);
    if (reach.everything) this.lost.set(when);
  }

  store(when: Bit, address: Word, byte: Word, isKnown: Bit): void {
    for (const [at, { known, bits }] of this.cells.entries()) {
      const isHit = this.aig.and(when, equals(this.aig, address, at));
      known.set(isHit, isKnown);
      setWord(bits, isHit, byte);
    }
  }

  /** Forgets what the points on this event reach. An event that no point describes loses everything. */
  irregular(when: Bit, event: PointEvent): void {
    const triggers = this.chip.triggersOn(event);
    for (const { guard, reach } of triggers) this.forget(this.aig.and(when, this.mayHold(guard)), reach);
    this.lost.set(this.aig.all(when, ...triggers.map(({ guard }) => not(this.mayHold(guard)))));
  }

  /** Starts afresh, with the set of values that each setting may have. */
  restart(when: Bit, settings: Int32Array): void {
    this.lost.clear(when);
    for (const { known } of this.cells) known.clear(when);
    for (const [setting, registers] of this.settings.entries()) {
      for (const [value, register] of registers) register.set(when, ((settings[setting] as number) >> value) & TRUE);
    }
  }

  private mayBeIn(setting: number, values: number): Bit {
    const registers = [...(this.settings[setting] ?? [])].filter(([value]) => (values >> value) & 1);
    return this.aig.any(...registers.map(([, { now }]) => now));
  }
}
