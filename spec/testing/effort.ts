/** Set by `npm run test:exhaustive`, which runs the same tests on every seed, fault and chip. */
export const EXHAUSTIVE = process.env.SEGCHECK_EXHAUSTIVE === '1';

/** What a test uses in CI, and what it uses in the exhaustive run. */
export function effort<T>(usual: T, exhaustive: T): T {
  return EXHAUSTIVE ? exhaustive : usual;
}
