import { parseJson } from '../../spec/base/json.ts';
import { LARGE_FILE, readPipedText, readText } from './read-text.ts';

export { parseJson, requireFormat } from '../../spec/base/json.ts';
export { isJsonObject as isObject } from '../../spec/merge-patch.ts';

/** @deprecated Use `readText` and `parseJson`. */
export async function readJsonFile(path: string, what: string): Promise<unknown> {
  const text = path === '-' ? await readPipedText(process.stdin, path, LARGE_FILE) : readText(path, LARGE_FILE);
  return parseJson(text, path, what);
}
