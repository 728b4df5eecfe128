// The binary AIGER format, which is the only one that ABC reads.
import { type Aig, type Bit, FALSE } from './aig.ts';
import { type Block, blockOf } from './block.ts';
import type { Machine } from './machine.ts';

const NEWLINE = 10;

export function blockToAiger({ aig, inputs, outputs }: Block): Uint8Array {
  const variables = Array.from({ length: inputs }, (_, at) => 2 * (at + 1));
  return encode(aig, variables, new Map(), outputs);
}

/** Keeps every input, so that a witness has them all, and only the registers that `bad` depends on. */
export function machineToAiger({ aig, inputs, registers }: Machine, bad: Bit): Uint8Array {
  return encode(aig, inputs, new Map(registers.map(({ now, next }) => [now, next])), [bad]);
}

function encode(aig: Aig, inputs: readonly Bit[], nextOf: Map<Bit, Bit>, outputs: readonly Bit[]): Uint8Array {
  const cone = aig.cone(outputs, (variable) => nextOf.get(variable));
  const latches = cone.filter((node) => nextOf.has(2 * node));
  const gates = cone.filter((node) => aig.isGate(node));
  const order = [...inputs.map((bit) => bit >> 1), ...latches, ...gates];
  const numbers = new Int32Array(aig.size);
  for (const [at, node] of order.entries()) numbers[node] = at + 1;
  const renamed = (bit: Bit): Bit => 2 * (numbers[bit >> 1] as number) + (bit & 1);
  const lines = [
    `aig ${order.length} ${inputs.length} ${latches.length} ${outputs.length} ${gates.length}`,
    ...[...latches.map((node) => nextOf.get(2 * node) as Bit), ...outputs].map(renamed),
  ];
  const bytes = Array.from(`${lines.join('\n')}\n`, (character) => character.charCodeAt(0));
  const pushDelta = (delta: number): void => {
    let rest = delta;
    for (; rest > 0x7f; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
    bytes.push(rest);
  };
  for (const node of gates) {
    const [a, b] = [renamed(aig.left[node] as Bit), renamed(aig.right[node] as Bit)];
    pushDelta(renamed(2 * node) - Math.max(a, b));
    pushDelta(Math.abs(a - b));
  }
  return Uint8Array.from(bytes);
}

/** Reads a file with no latches. */
export function blockFromAiger(bytes: Uint8Array): Block {
  let at = 0;
  const line = (): string => {
    const start = at;
    at = bytes.indexOf(NEWLINE, at) + 1;
    return String.fromCharCode(...bytes.subarray(start, at - 1));
  };
  const delta = (): number => {
    const byte = bytes[at++] as number;
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * delta();
  };
  const [, , inputs = 0, , outputCount = 0, gates = 0] = line().split(' ').map(Number);
  const outputs = Array.from({ length: outputCount }, () => Number(line()));
  return blockOf(inputs, (aig, variables) => {
    const nodes = [FALSE, ...variables];
    const renamed = (bit: Bit): Bit => (nodes[bit >> 1] as Bit) ^ (bit & 1);
    for (let gate = 0; gate < gates; gate++) {
      const left = 2 * nodes.length - delta();
      nodes.push(aig.and(renamed(left), renamed(left - delta())));
    }
    return outputs.map(renamed);
  });
}
