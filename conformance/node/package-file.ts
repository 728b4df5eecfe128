import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// Resolving the package by its own name finds the same root from the source tree and from dist/.
const require = createRequire(import.meta.url);

/** The absolute path of a file that ships with the package, given relative to its root. */
export function packageFile(...path: string[]): string {
  return join(dirname(require.resolve('segcheck/package.json')), ...path);
}
