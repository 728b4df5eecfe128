import { expect } from 'vitest';
import { matchers } from './cosim/virtual/matchers.ts';

export { describeConformance } from './describe-conformance.ts';

expect.extend(matchers);

declare module 'vitest' {
  // biome-ignore lint/suspicious/noExplicitAny: it must repeat vitest's own declaration
  interface Matchers<T = any> {
    /** The virtual chip has been sent at least one frame, and nothing that breaks a rule. `strict` counts warnings. */
    toConform(options?: { readonly strict?: boolean }): T;
    /** The virtual chip's display shows this text. `.` lights the point before it, and `?` is any digit. */
    toShow(text: string): T;
    /** The traffic so far breaks the rule with this id, as an error or as a warning. */
    toBreakRule(id: string): T;
  }
}
