/** Real records nest about 20 deep, in their messages. Writing or hashing a value takes stack for each level. */
const DEEPEST = 100;

/** Why a parsed file cannot be hashed and written again as it was read, if it cannot. */
export function plainDataProblem(value: unknown, depth = 0): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > DEEPEST) return 'is nested too deeply';
  // The lenient parser makes such a field the prototype, whose fields a report would show and the hash would miss.
  const prototype = Array.isArray(value) ? Array.prototype : Object.prototype;
  if (Object.getPrototypeOf(value) !== prototype) return 'has a field named __proto__';
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    const problem = plainDataProblem(inner, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}
