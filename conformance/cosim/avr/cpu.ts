import { CPU } from 'avr8js';

/** avr8js's CPU, whose reset can be taken over. Every CPU is of this class: a second shape slows the interpreter. */
export class Cpu extends CPU {
  onReset: (() => void) | undefined = undefined;

  override reset(): void {
    if (this.onReset) this.onReset();
    else super.reset();
  }
}
