import { Ajv, type Options } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';

/** TypeScript source that exports `validate`. Compiling a schema at every start would cost half a second. */
export function standaloneValidator(schema: object, options: Options): string {
  const ajv = new Ajv({
    allowUnionTypes: true,
    // Counting characters instead of code units would make the code import part of ajv.
    unicode: false,
    logger: false,
    inlineRefs: false,
    code: { source: true, esm: true },
    ...options,
  });
  const code = standalone.default(ajv, ajv.compile(schema));
  return [
    '// @ts-nocheck',
    "import type { ErrorObject } from 'ajv';",
    code
      .replace('"use strict";', '')
      .replace(/export default \w+;/, '')
      .replace('export const validate =', `export const validate: ${VALIDATOR_TYPE} =`),
  ].join('\n');
}

const VALIDATOR_TYPE = '((data: unknown) => boolean) & { errors?: ErrorObject[] | null }';
