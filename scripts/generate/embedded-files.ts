import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { packageFile } from '../../conformance/node/package-file.ts';

const BANNER = '// Written by `npm run generate`. Change the JSON, not this file.\n';

/** The modules that give the core the package's version and the built-in specs, since the core cannot read files. */
export function embeddedFiles(): Map<string, string> {
  const json = (...path: string[]): Record<string, unknown> => JSON.parse(readFileSync(packageFile(...path), 'utf8'));
  const ids = readdirSync(packageFile('spec/chips'))
    .flatMap((file) => (file.endsWith('.json') ? [basename(file, '.json')] : []))
    .sort();
  // Each spec stays a string, so that a run parses only the chips that it uses.
  const texts = ids.map((id) => `  '${id}': ${JSON.stringify(JSON.stringify(json('spec/chips', `${id}.json`)))},\n`);
  return new Map([
    ['spec/base/generated/version.ts', `${BANNER}export const VERSION: string = '${json('package.json').version}';\n`],
    [
      'spec/chips/generated/spec-texts.ts',
      `${BANNER}export const SPEC_TEXTS: Readonly<Record<string, string>> = {\n${texts.join('')}};\n`,
    ],
  ]);
}
