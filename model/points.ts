import type { ChipSpec, HostRule, Point, Reading, Trigger } from '../spec/chip-spec.ts';
import type { Settings } from './settings.ts';

export type PointEvent = Trigger['on'];

/** What a stimulus may make unknown. */
export interface CompiledReach {
  readonly everything: boolean;
  readonly ram: boolean;
  /** The cells and settings that the frame itself would have set. */
  readonly written: boolean;
  readonly read: boolean;
  readonly acks: boolean;
  /** Bits of each grid's row. */
  readonly shown: number;
  readonly settings: readonly number[];
}

export interface CompiledTrigger {
  readonly id: string;
  readonly trigger: Trigger;
  readonly reach: CompiledReach;
  readonly host: HostRule | undefined;
}

/** Point id to the reading that a model takes for granted. What any other point may reach becomes unknown. */
export type Assumptions = ReadonlyMap<string, Reading>;

export function compileReach(names: readonly string[], spec: ChipSpec, settings: Settings): CompiledReach {
  const { segments } = spec['x-display'];
  const has = (name: string | null): boolean => name !== null && names.includes(name);
  return {
    everything: has('everything'),
    ram: has('ram'),
    written: has('written'),
    read: has('read'),
    acks: has('acks'),
    shown: has('shown') ? -1 : segments.reduce((mask, pin, bit) => mask | (Number(has(pin)) << bit), 0),
    settings: settings.names.flatMap((name, index) => (has(name) || has('settings') ? [index] : [])),
  };
}

export function compileTriggers(spec: ChipSpec, settings: Settings): CompiledTrigger[] {
  return Object.entries(spec['x-points']).flatMap(([id, point]) =>
    point.triggers.map((trigger) => {
      const reach = compileReach(trigger.reach ?? point.reach, spec, settings);
      return { id, trigger, reach, host: trigger.host };
    }),
  );
}

/** The first reading of every point, or of every point of one grade. */
export function firstReadings(spec: ChipSpec, grade?: Point['grade']): Map<string, Reading> {
  const points = Object.entries(spec['x-points']).filter(([, point]) => !grade || point.grade === grade);
  return new Map(points.map(([id, point]) => [id, point.readings[0] as Reading]));
}
