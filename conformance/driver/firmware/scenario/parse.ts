import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { didYouMean } from '../../../../spec/base/suggest.ts';
import { parseExpectedText } from '../../display/expected-text.ts';
import { unitNs } from '../../quantity.ts';
import { readSmallFile } from '../../small-file.ts';
import { findKeys } from '../../virtual/keys.ts';
import { parseTime } from '../time-and-clock.ts';

const FORMAT = '1';
const VERBS = ['press', 'release', 'expect'];
/** A quoted text, a comment, or a word. */
const WORD = /"(?:[^"\\]|\\.)*"|#.*|\S+/g;

export type Action =
  | { readonly kind: 'press' | 'release'; readonly keys: readonly string[] }
  | { readonly kind: 'display' | 'serial'; readonly text: string };

export type Step = Action & { readonly timeNs: number; readonly line: number };

export interface Scenario {
  readonly name: string;
  /** In the order of their times. */
  readonly steps: readonly Step[];
}

export function loadScenario(path: string, keyNames: readonly string[]): Scenario {
  return parseScenario(readSmallFile(path, 'the scenario'), path, keyNames);
}

/** Reads a scenario for a chip with these keys. `name` is for messages and for the record. */
export function parseScenario(text: string, name: string, keyNames: readonly string[]): Scenario {
  const steps: Step[] = [];
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const words = (content.match(WORD) ?? []).filter((word) => !word.startsWith('#'));
    if (words.length === 0) return;
    try {
      if (words[0] === 'scenario') checkFormat(words);
      else steps.push({ ...parseStep(words, steps.at(-1)?.timeNs ?? 0, keyNames), line: index + 1 });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}, line ${index + 1}: ${error.message}`) : error;
    }
  });
  if (steps.length === 0) throw new InputError(`${name} has no step, such as: at 500ms expect display 1234`);
  return { name, steps };
}

function checkFormat([, version = '']: readonly string[]): void {
  if (version === FORMAT) return;
  throw new InputError(`this segcheck reads scenario format ${FORMAT}, not "${printable(version, 20)}"`);
}

function parseStep(words: readonly string[], lastNs: number, keyNames: readonly string[]): Action & { timeNs: number } {
  const [when = '', ...others] = words;
  const time = others.splice(0, unitNs(others[1] ?? '') === undefined ? 1 : 2).join('');
  const [verb = '', ...rest] = others;
  if (when !== 'at' && when !== 'after') {
    throw new InputError(
      `a step starts with its time, such as "at 500ms" or "after 200ms", not "${printable(when, 30)}"`,
    );
  }
  const timeNs = parseTime(time) + (when === 'after' ? lastNs : 0);
  if (timeNs < lastNs) throw new InputError(`${time} is earlier than the step before it`);
  if (verb === 'expect') return { ...parseExpectation(rest), timeNs };
  if (verb !== 'press' && verb !== 'release') {
    throw new InputError(`"${printable(verb, 30)}" is not press, release or expect.${didYouMean(verb, VERBS)}`);
  }
  if (verb === 'press' && rest.length === 0) throw new InputError('press needs a key');
  return { kind: verb, keys: findKeys(rest, keyNames), timeNs };
}

function parseExpectation([subject, text, ...extra]: readonly string[]): Action {
  if ((subject !== 'display' && subject !== 'serial') || text === undefined) {
    throw new InputError('write "expect display TEXT" or "expect serial TEXT"');
  }
  if (extra.length > 0) throw new InputError('put double quotes round a text that has spaces');
  const unquoted = text.startsWith('"') ? unquote(text) : text;
  if (subject === 'serial' && unquoted === '') throw new InputError('an empty text is found in any serial output');
  if (subject === 'display') parseExpectedText(unquoted);
  return { kind: subject, text: unquoted };
}

function unquote(text: string): string {
  try {
    return JSON.parse(text) as string;
  } catch {
    throw new InputError(`cannot read ${printable(text, 40)}: close the quotes, and write \\\\ for a backslash`);
  }
}
