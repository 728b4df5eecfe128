import type { CPU } from 'avr8js';

/** A waveform: it sets pins, and yields the number of cycles until its next step. */
export type Steps = Generator<number, void>;

/** Plays a peripheral's waveform alongside the program. */
export class Sequencer {
  /** While a step runs, this is the cycle at which it was due. Events wait for an instruction to end, so they run late. */
  stepCycle: number | undefined;

  private readonly cpu: CPU;
  private steps: Steps | undefined;
  private due = 0;

  constructor(cpu: CPU) {
    this.cpu = cpu;
  }

  get busy(): boolean {
    return this.steps !== undefined;
  }

  play(steps: Steps): void {
    this.cancel();
    this.steps = steps;
    this.due = this.cpu.cycles + 2;
    this.cpu.addClockEvent(this.advance, 2);
  }

  cancel(): void {
    if (this.steps) this.cpu.clearClockEvent(this.advance);
    this.steps = undefined;
  }

  private readonly advance = (): void => {
    while (this.steps && this.due <= this.cpu.cycles) {
      this.stepCycle = this.due;
      const step = this.steps.next();
      this.stepCycle = undefined;
      if (step.done) this.steps = undefined;
      else this.due += step.value;
    }
    if (this.steps) this.cpu.addClockEvent(this.advance, this.due - this.cpu.cycles);
  };
}
