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

/** Gives a function that works out a block's outputs from constants, many times faster than `apply`. */
export function evaluator({ aig, outputs }: Block): (inputs: ArrayLike<Bit>) => Bit[] {
  const gates = Int32Array.from(aig.cone(outputs).filter((node) => aig.isGate(node)));
  const [left, right] = [Int32Array.from(aig.left), Int32Array.from(aig.right)];
  const values = new Uint8Array(aig.size);
  const valueAt = (bit: Bit): Bit => (values[bit >> 1] as Bit) ^ (bit & 1);
  return (inputs) => {
    values.set(inputs, 1);
    for (let at = 0; at < gates.length; at++) {
      const node = gates[at] as number;
      values[node] = valueAt(left[node] as Bit) & valueAt(right[node] as Bit);
    }
    return outputs.map(valueAt);
  };
}
