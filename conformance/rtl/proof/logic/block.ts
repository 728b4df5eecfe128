import { Aig, type Bit, FALSE } from './aig.ts';

const NOT_YET = -1;

/** Combinational logic in a graph of its own, whose first nodes are its inputs. */
export interface Block {
  readonly aig: Aig;
  readonly inputs: number;
  readonly outputs: readonly Bit[];
}

export function blockOf(inputs: number, build: (aig: Aig, inputs: Bit[]) => readonly Bit[]): Block {
  const aig = new Aig();
  return { aig, inputs, outputs: build(aig, aig.variables(inputs)) };
}

/** Builds a block in `target`, on these inputs, and gives its outputs. */
export function apply(target: Aig, block: Block, inputs: readonly Bit[]): Bit[] {
  return block.outputs.map(copier(target, block.aig, inputs));
}

/** Gives a function that builds any bit of `source` in `target`, with `inputs` in place of its first nodes. */
export function copier(target: Aig, source: Aig, inputs: readonly Bit[]): (bit: Bit) => Bit {
  const copies = new Int32Array(source.size).fill(NOT_YET);
  copies[0] = FALSE;
  copies.set(inputs, 1);
  const copyOf = (bit: Bit): Bit => (copies[bit >> 1] as Bit) ^ (bit & 1);
  return (bit) => {
    if (copies[bit >> 1] !== NOT_YET) return copyOf(bit);
    // Unrolled logic is too deep for recursion.
    const pending = [bit >> 1];
    for (let node = pending.at(-1); node !== undefined; node = pending.at(-1)) {
      const left = source.left[node] as Bit;
      const right = source.right[node] as Bit;
      if (copies[right >> 1] === NOT_YET) pending.push(right >> 1);
      else if (copyOf(right) === FALSE) copies[pending.pop() as number] = FALSE;
      else if (copies[left >> 1] === NOT_YET) pending.push(left >> 1);
      else copies[pending.pop() as number] = target.and(copyOf(left), copyOf(right));
    }
    return copyOf(bit);
  };
}

/**
 * Gives a function that works out a block's outputs from constants, many times faster than `apply`. Each call overwrites
 * the array that the last one gave.
 */
export function evaluator({ aig, outputs }: Block): (inputs: Uint8Array) => Uint8Array {
  const gates = Int32Array.from(aig.cone(outputs).filter((node) => aig.isGate(node)));
  const [left, right] = [gates.map((node) => aig.left[node] as Bit), gates.map((node) => aig.right[node] as Bit)];
  const wanted = Int32Array.from(outputs);
  const [values, results] = [new Uint8Array(aig.size), new Uint8Array(wanted.length)];
  return (inputs) => {
    values.set(inputs, 1);
    for (let at = 0; at < gates.length; at++) {
      values[gates[at] as number] = valueIn(values, left[at] as Bit) & valueIn(values, right[at] as Bit);
    }
    for (let at = 0; at < wanted.length; at++) results[at] = valueIn(values, wanted[at] as Bit);
    return results;
  };
}

function valueIn(values: Uint8Array, bit: Bit): Bit {
  return (values[bit >> 1] as Bit) ^ (bit & 1);
}
