import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { plainPunctuation } from '../../../../spec/base/punctuation.ts';
import { unitNs } from '../../../../spec/base/quantity.ts';
import { didYouMean } from '../../../../spec/base/suggest.ts';
import { parseExpectedText } from '../../../driver/display/expected-text.ts';
import { findKeys } from '../../virtual/keys.ts';
import { parseTime } from '../parse-time.ts';

const FORMAT = '1';
const VERBS = ['press', 'release', 'expect'];
/** This matches a text in straight quotes, one in curly or mixed quotes, a comment, or a word. */
const WORD = /"(?:[^"\\]|\\.)*"|[“”„＂「"](?:[^“”＂」"\\]|\\.)*[“”＂」"]|[‘’][^‘’]*[‘’]|[#＃].*|[^\s\u200b]+/g;
const QUOTED = /^[“”„＂「‘’"](.*)[“”＂」‘’"]$/;

type Action =
  | { readonly kind: 'press' | 'release'; readonly keys: readonly string[] }
  | { readonly kind: 'display' | 'serial'; readonly text: string };

type ScenarioStep = Action & { readonly timeNs: number; readonly line: number };

export interface Scenario {
  readonly name: string;
  /** They are in the order of their times. */
  readonly steps: readonly ScenarioStep[];
}

/** Reads a scenario for a chip with these keys. `name` is for messages and for the record. */
export function parseScenario(text: string, name: string, keyNames: readonly string[]): Scenario {
  const steps: ScenarioStep[] = [];
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const words = (content.match(WORD) ?? []).filter((word) => !/^[#＃]/.test(word));
    if (words.length === 0) return;
    try {
      if (keyword(words[0]) === 'scenario') checkFormat(words.map(keyword));
      else steps.push({ ...parseStep(words, steps.at(-1)?.timeNs ?? 0, keyNames), line: index + 1 });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}, line ${index + 1}: ${error.message}`) : error;
    }
  });
  if (steps.length === 0) throw new InputError(`${name} has no step, such as: at 500ms expect display 1234`);
  return { name, steps };
}

/** Letter case is ignored, because word processors and phones begin a line with a capital. */
function keyword(word = ''): string {
  return plainPunctuation(word).toLowerCase();
}

function checkFormat([, version = '']: readonly string[]): void {
  if (version === FORMAT) return;
  throw new InputError(`this segcheck reads scenario format ${FORMAT}, not "${printable(version, 20)}"`);
}

function parseStep(words: readonly string[], lastNs: number, keyNames: readonly string[]): Action & { timeNs: number } {
  const [first, ...others] = words;
  const when = keyword(first);
  const time = plainPunctuation(others.splice(0, unitNs(keyword(others[1])) === undefined ? 1 : 2).join(''));
  const [verb, rest] = [keyword(others[0]), others.slice(1)];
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
  return { kind: verb, keys: findKeys(rest.map(plainPunctuation), keyNames), timeNs };
}

function parseExpectation([first, text, ...extra]: readonly string[]): Action {
  const subject = keyword(first);
  if ((subject !== 'display' && subject !== 'serial') || text === undefined) {
    throw new InputError('write "expect display TEXT" or "expect serial TEXT"');
  }
  if (extra.length > 0) throw new InputError('put double quotes round a text that has spaces');
  // A firmware may well print full-width punctuation, but no display shows it.
  const unquoted = subject === 'serial' ? unquote(text) : plainPunctuation(unquote(text));
  if (subject === 'serial' && unquoted === '') throw new InputError('an empty text is found in any serial output');
  if (subject === 'display') parseExpectedText(unquoted);
  return { kind: subject, text: unquoted };
}

function unquote(text: string): string {
  if (!plainPunctuation(text).startsWith('"') && !/^[‘’]/.test(text)) return text;
  try {
    return JSON.parse(text.replace(QUOTED, '"$1"')) as string;
  } catch {
    throw new InputError(`cannot read ${printable(text, 40)}: close the quotes, and write \\\\ for a backslash`);
  }
}
