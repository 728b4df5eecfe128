/** Bounds a search by its steps and not by a clock, so that every machine finds the same wiring. */
export class Budget {
  private left: number;
  private readonly parent: Budget | undefined;

  /** Steps that are spent here also count against `parent`. */
  constructor(steps: number, parent?: Budget) {
    this.left = steps;
    this.parent = parent;
  }

  get isSpent(): boolean {
    return this.left < 0 || this.parent?.isSpent === true;
  }

  /** Tells whether there were that many steps left. */
  spend(steps: number): boolean {
    this.left -= steps;
    this.parent?.spend(steps);
    return !this.isSpent;
  }
}
