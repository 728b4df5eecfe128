import fc from 'fast-check';
import type { ChipCommand } from '../../model/command-encoder.ts';
import { type ChipSpec, type CommandSchema, commandsOf, type Field, rangeOf } from '../../spec/chip-spec.ts';
import { bursts } from './bursts.ts';

/** Every command that the chip's schema allows. A command shrinks to a legal one of the same name. */
export function commandArbitrary(spec: ChipSpec): fc.Arbitrary<ChipCommand> {
  return fc.oneof(...commandsOf(spec).map(([, schema]) => variantArbitrary(spec, schema)));
}

/** One variant of the schema's tagged union. */
export function variantArbitrary(spec: ChipSpec, schema: CommandSchema): fc.Arbitrary<ChipCommand> {
  const { address: _address, data, ...others } = schema.properties;
  if (schema['x-body'] !== 'data') return fieldsArbitrary(schema.properties);
  // A burst must end inside the RAM, so its address and its data cannot be drawn apart.
  const writes = bursts(spec['x-ram'].bytes, data?.minItems ?? 0, data?.maxItems ?? 1);
  return fc.tuple(fieldsArbitrary(others), writes).map(([fields, burst]) => ({ ...fields, ...burst }));
}

function fieldsArbitrary(fields: Readonly<Record<string, Field>>): fc.Arbitrary<ChipCommand> {
  const model = Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, fieldArbitrary(field)]));
  return fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<ChipCommand>;
}

function fieldArbitrary(field: Field): fc.Arbitrary<string | number | boolean> {
  if (field.const !== undefined) return fc.constant(field.const);
  const { minimum, maximum } = rangeOf(field);
  return field.type === 'boolean' ? fc.boolean() : fc.integer({ min: minimum, max: maximum });
}
