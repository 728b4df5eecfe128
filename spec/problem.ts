/** A mistake in a spec. */
export interface SpecProblem {
  /** Where it is, as a JSON Pointer. */
  readonly pointer: string;
  readonly message: string;
}
