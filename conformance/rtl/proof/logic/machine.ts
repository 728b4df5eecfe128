import { Aig, type Bit, FALSE, TRUE, type Word } from './aig.ts';

/** One bit of a machine's state. It starts at 0, and keeps its value through a step unless it is set. */
export class Register {
  readonly now: Bit;
  next: Bit;
  private readonly aig: Aig;

  constructor(aig: Aig) {
    this.aig = aig;
    this.now = aig.variable();
    this.next = this.now;
  }

  /** A later call outranks an earlier one. */
  set(when: Bit, value: Bit = TRUE): void {
    this.next = this.aig.mux(when, value, this.next);
  }

  clear(when: Bit): void {
    this.set(when, FALSE);
  }
}

export function wordIn(registers: readonly Register[]): Word {
  return registers.map(({ now }) => now);
}

export function setWord(registers: readonly Register[], when: Bit, word: Word): void {
  for (const [at, register] of registers.entries()) register.set(when, word[at] ?? FALSE);
}

/** A sequential circuit under construction. The prover chooses its inputs afresh at each step. */
export class Machine {
  readonly aig = new Aig();
  readonly inputs: Bit[] = [];
  readonly registers: Register[] = [];

  input(): Bit {
    const input = this.aig.variable();
    this.inputs.push(input);
    return input;
  }

  inputWord(width: number): Bit[] {
    return Array.from({ length: width }, () => this.input());
  }

  register(): Register {
    const register = new Register(this.aig);
    this.registers.push(register);
    return register;
  }

  registerWord(width: number): Register[] {
    return Array.from({ length: width }, () => this.register());
  }
}
