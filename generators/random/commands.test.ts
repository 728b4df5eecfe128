import { readdirSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSpec } from '../../conformance/node/load-spec.ts';
import { packageFile } from '../../conformance/node/package-file.ts';
import type { ChipCommand } from '../../model/command-encoder.ts';
import * as builtinModels from '../../model/generated/index.ts';
import { TypedModel } from '../../model/typed-model.ts';
import type { Request } from '../../spec/bus/stream.ts';
import { commandsOf, rangeOf } from '../../spec/chip-spec.ts';
import { commandSchemaOf } from '../../spec/command-schema.ts';
import { effort } from '../../spec/testing/effort.ts';
import { commandArbitrary } from './commands.ts';

type AnyModel = TypedModel<ChipCommand, unknown>;

function exampleModel(file: string): AnyModel {
  const spec = loadSpec(packageFile('examples', 'specs', file));
  return new TypedModel(() => spec, new Ajv({ discriminator: true }).compile(commandSchemaOf(spec)));
}

/** The bytes that a logic analyser would show, if every byte read were 0. */
function bytesOnTheBus(request: Request): number[] {
  const tokens = request.kind === 'bus' ? request.tokens.slice(1, -1) : [];
  return tokens.map((token) => (typeof token === 'number' ? token : 0));
}

const models = [
  ...Object.entries(builtinModels),
  ...readdirSync(packageFile('examples', 'specs')).map((file) => [file, exampleModel(file)]),
] as [string, AnyModel][];

describe.each(models)('the commands of %s', (_, model) => {
  const commands = commandArbitrary(model.spec);

  it('validate under ajv, and survive encoding and decoding', () => {
    fc.assert(
      fc.property(commands, (command) => {
        expect(model.isLegal(command)).toBe(true);
        expect(model.decode(bytesOnTheBus(model.encode(command)))).toStrictEqual(command);
      }),
      { seed: 1, numRuns: effort(100, 5000) },
    );
  });

  it('reach every variant, and both ends of each range', () => {
    const drawn = fc.sample(commands, { seed: 2, numRuns: 3000 });
    const endsOf = (numbers: number[]): number[] => [Math.min(...numbers), Math.max(...numbers)];
    for (const [name, { properties }] of commandsOf(model.spec)) {
      const { command: _name, data, ...fields } = properties;
      const ofVariant = drawn.filter(({ command }) => command === name);
      expect(ofVariant.length, name).toBeGreaterThan(0);
      for (const [id, field] of Object.entries(fields)) {
        const { minimum, maximum } = rangeOf(field);
        expect(endsOf(ofVariant.map((command) => Number(command[id]))), `${name}.${id}`).toEqual([minimum, maximum]);
      }
      if (!data) continue;
      const bursts = ofVariant.map((command) => command.data as number[]);
      expect(endsOf(bursts.map(({ length }) => length))).toEqual([data.minItems ?? 0, data.maxItems]);
      expect(endsOf(bursts.flat())).toEqual([0x00, 0xff]);
    }
  });
});

it('shrinks a command to the boundary, through legal commands only', () => {
  const { vk1624 } = builtinModels;
  const tried: ChipCommand[] = [];
  const writesBelow0x40 = (command: ChipCommand): boolean => {
    tried.push(command);
    return !Array.isArray(command.data) || command.data.every((byte) => byte < 0x40);
  };
  const { counterexample } = fc.check(fc.property(commandArbitrary(vk1624.spec), writesBelow0x40), { seed: 3 });
  expect(counterexample).toEqual([{ command: 'write', address: 0, data: [0x40] }]);
  expect(tried.filter((command) => !vk1624.isLegal(command))).toEqual([]);
});
