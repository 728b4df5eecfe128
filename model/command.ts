import type { Effect, Trigger } from '../spec/chip-spec.ts';
import type { Fields, Head } from './command-table.ts';
import type { CompiledTrigger } from './points.ts';
import type { RuleNumbering, RuleSet } from './rule-set.ts';
import type { Guard, Settings } from './settings.ts';

export interface Assignment {
  readonly setting: number;
  readonly value: number;
}

interface BoundEffect {
  readonly guard: Guard;
  readonly assignments: readonly Assignment[];
  readonly rule: RuleSet;
}

export interface BoundTrigger extends CompiledTrigger {
  readonly guard: Guard;
}

/** A head with the spec's conditions on its fields already decided, so that only those on the state are left. */
export interface Command extends Head {
  /** The row of the command table. */
  readonly index: number;
  readonly effects: readonly BoundEffect[];
  /** The points that the head alone may depend on. */
  readonly triggers: readonly BoundTrigger[];
}

interface Context {
  readonly settings: Settings;
  readonly rules: RuleNumbering;
  readonly triggers: readonly CompiledTrigger[];
}

export function bindCommand(head: Head, index: number, { settings, rules, triggers }: Context): Command {
  const { form, fields, dontCare } = head;
  const effects = form.effects
    .filter((effect) => fieldsMeet(effect, fields))
    .map((effect) => ({
      guard: bindGuard(effect, fields, settings),
      assignments: bindAssignments(effect.set, fields, settings),
      rule: rules.bit(effect.rule),
    }));
  const bound = triggers
    .filter(({ trigger }) => trigger.on === 'command' || (trigger.on === 'dont-care' && dontCare))
    .filter(({ trigger }) => (trigger.commands?.includes(form.name) ?? true) && fieldsMeet(trigger, fields))
    .map((each) => ({ ...each, guard: bindGuard(each.trigger, fields, settings) }));
  return { ...head, index, effects, triggers: bound };
}

export function bindAssignments(set: Effect['set'], fields: Fields, settings: Settings): Assignment[] {
  return Object.entries(set ?? {}).map(([name, value]) => ({
    setting: settings.indexOf(name),
    value: typeof value === 'string' ? (fields[value] ?? 0) : Number(value),
  }));
}

function fieldsMeet(condition: Effect | Trigger, fields: Fields): boolean {
  return Object.entries(condition.fields ?? {}).every(([name, values]) =>
    values.some((value) => Number(value) === fields[name]),
  );
}

function bindGuard({ when, changes, keeps }: Effect | Trigger, fields: Fields, settings: Settings): Guard {
  const guard = [...settings.guard(when)];
  if (changes) guard.push({ setting: settings.indexOf(changes), values: ~(1 << (fields[changes] ?? 0)) });
  if (keeps) guard.push({ setting: settings.indexOf(keeps), values: 1 << (fields[keeps] ?? 0) });
  return guard;
}
