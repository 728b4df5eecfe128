import { readText, SCENARIO_FILE, WIRING_FILE } from './read-text.ts';

/** @deprecated Use `readText`. */
export function readSmallFile(path: string, what: string): string {
  return readText(path, what === 'the scenario' ? SCENARIO_FILE : WIRING_FILE);
}
