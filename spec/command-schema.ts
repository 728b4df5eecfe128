import { type ChipSpec, commandsOf } from './chip-spec.ts';
import type { JsonObject } from './merge-patch.ts';

/** A schema that a command meets exactly when it is legal: the spec's own, with bursts kept inside the RAM. */
export function commandSchemaOf(spec: ChipSpec): JsonObject {
  const { bytes } = spec['x-ram'];
  const burstLimits = Array.from({ length: bytes }, (_, address) => ({
    if: { properties: { address: { const: address } } },
    // biome-ignore lint/suspicious/noThenProperty: JSON Schema's keyword
    then: { properties: { data: { type: 'array', maxItems: bytes - address } } },
  }));
  return {
    type: 'object',
    required: ['command'],
    discriminator: { propertyName: 'command' },
    oneOf: commandsOf(spec).map(([, { properties, 'x-body': body }]) => ({
      additionalProperties: false,
      required: Object.keys(properties),
      properties,
      ...(body === 'data' && { allOf: burstLimits }),
    })),
  };
}
