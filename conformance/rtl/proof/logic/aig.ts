/** A signal of an `Aig`: twice its node's number, plus 1 when inverted, as in the AIGER format. */
export type Bit = number;
/** The bits of a number, the least significant first. */
export type Word = readonly Bit[];

export const FALSE: Bit = 0;
export const TRUE: Bit = 1;

/** More gates than this would take gigabytes here, and no prover would finish on them. */
const MOST_NODES = 4_000_000;

export class TooLargeError extends Error {}

export function not(bit: Bit): Bit {
  return bit ^ 1;
}

export function constant(value: number | boolean): Bit {
  return value ? TRUE : FALSE;
}

/**
 * An and-inverter graph. It folds constants and shares equal gates, so the code that builds a circuit from variables
 * also simulates it when given constants.
 */
export class Aig {
  /** The two operands of each gate. Both are 0 for a variable, and for node 0, which is the constant. */
  readonly left: Bit[] = [0];
  readonly right: Bit[] = [0];
  private readonly gates = new Map<number, Bit>();

  get size(): number {
    return this.left.length;
  }

  isGate(node: number): boolean {
    return this.left[node] !== 0;
  }

  variable(): Bit {
    return this.add(0, 0);
  }

  variables(count: number): Bit[] {
    return Array.from({ length: count }, () => this.variable());
  }

  and(a: Bit, b: Bit): Bit {
    if (a < b) return this.and(b, a);
    if (b === FALSE || a === not(b)) return FALSE;
    if (b === TRUE || a === b) return a;
    const key = a * 2 * MOST_NODES + b;
    let gate = this.gates.get(key);
    if (gate === undefined) {
      gate = this.add(a, b);
      this.gates.set(key, gate);
    }
    return gate;
  }

  or(a: Bit, b: Bit): Bit {
    return not(this.and(not(a), not(b)));
  }

  all(...bits: Bit[]): Bit {
    return bits.reduce((all, bit) => this.and(all, bit), TRUE);
  }

  any(...bits: Bit[]): Bit {
    return bits.reduce((any, bit) => this.or(any, bit), FALSE);
  }

  xor(a: Bit, b: Bit): Bit {
    return this.mux(a, not(b), b);
  }

  mux(when: Bit, then: Bit, otherwise: Bit): Bit {
    if (then === otherwise) return then;
    if (then === TRUE) return this.or(when, otherwise);
    if (otherwise === TRUE) return this.or(not(when), then);
    return this.or(this.and(when, then), this.and(not(when), otherwise));
  }

  /** The nodes that these bits depend on, in rising order, which puts every gate after its operands. */
  cone(bits: readonly Bit[], behind: (variable: Bit) => Bit | undefined = () => undefined): number[] {
    const isNeeded = new Uint8Array(this.size);
    const pending = [...bits];
    for (let bit = pending.pop(); bit !== undefined; bit = pending.pop()) {
      const node = bit >> 1;
      if (node === 0 || isNeeded[node]) continue;
      isNeeded[node] = 1;
      if (this.isGate(node)) pending.push(this.left[node] as Bit, this.right[node] as Bit);
      else pending.push(behind(2 * node) ?? FALSE);
    }
    const nodes: number[] = [];
    for (let node = 1; node < isNeeded.length; node++) if (isNeeded[node]) nodes.push(node);
    return nodes;
  }

  private add(left: Bit, right: Bit): Bit {
    if (this.size >= MOST_NODES) throw new TooLargeError();
    this.right.push(right);
    return 2 * (this.left.push(left) - 1);
  }
}
