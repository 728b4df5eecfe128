import { expect, it } from 'vitest';
import { Target } from '../../../generators/target.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { witnessStream } from './confirm.ts';
import { type Operation, operationsOf } from './operations.ts';

const SPEC = builtinSpec('vk16d32aq');
const [POWER, OPEN]: readonly [Operation, Operation] = [{ kind: 'power' }, { kind: 'open' }];

const steps = (text: string): Operation[] => operationsOf(parseStream(text), SPEC['x-bus']);

function streamFor(...operations: Operation[]): string {
  return formatStream(witnessStream(new Target(SPEC, ['power']), [POWER, ...operations], false, 1000));
}

it('closes the frame that the last START of a witness opens', () => {
  expect(streamFor(...steps('[0xC6]').slice(0, -1), OPEN)).toBe('[0xC6 []');
});

it('keeps what came before a power cycle, unless no host may send it', () => {
  const after = steps('power; [0xC6]');
  expect(streamFor(...steps('[0x84]'), ...after)).toMatch(/^\[0x84\]; power;.* \[0xC6\]$/);
  expect(streamFor({ kind: 'cut', clocks: 0 }, ...after)).toMatch(/^power;/);
  expect(streamFor(OPEN, POWER, ...after)).toBe('[0xC6]');
});
