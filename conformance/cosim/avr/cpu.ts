import { CPU } from 'avr8js';

/** Lets a reset be intercepted. Create every CPU from this class: V8 runs avr8js slower if it meets two classes. */
export class Cpu extends CPU {
  onReset: (() => void) | undefined = undefined;

  override reset(): void {
    if (this.onReset) this.onReset();
    else super.reset();
  }
}
