import { type ChipSpec, type CommandSchema, type Field, rangeOf } from '../../../spec/chip-spec.ts';

/** One small mistake in a spec. */
export interface Mutation {
  /** Dotted, from its family down, as in `encoding.write.byte1.bit7-flipped`. */
  readonly name: string;
  readonly description: string;
  /** Changes a copy of the spec in place. */
  apply(copy: ChipSpec): void;
}

export type Value = number | boolean;

export function mutation(name: string, description: string, apply: Mutation['apply']): Mutation {
  return { name, description, apply };
}

export function commandIn(spec: ChipSpec, name: string): CommandSchema {
  return spec.definitions[name] as CommandSchema;
}

/** The least and the greatest value of a setting. */
export function endsOf(spec: ChipSpec, setting: string): Value[] {
  const field = spec.definitions.state.properties[setting] as Field;
  const { minimum, maximum } = rangeOf(field);
  return field.type === 'boolean' ? [false, true] : [...new Set([minimum, maximum])];
}

/** The settings that the outputs depend on. A spec may keep others only to remember what has happened. */
export function visibleSettings(spec: ChipSpec): string[] {
  const { litWhen, layoutBy } = spec['x-display'];
  const names = [...Object.keys(litWhen), layoutBy, spec['x-brightness'].by, spec['x-ram'].fixedBy];
  return [...new Set(names)].filter((name) => name !== undefined);
}
