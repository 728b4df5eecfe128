import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SLOT = /\{(#?)(\w+)\}/g;
const LONGEST_SENTENCE = 600;

/**
 * Translates the sentences of a record, which holds only English. Each file in the folder maps a sentence to its
 * translation. `{name}` stands for text that is copied, `{#name}` for a number, `{Name}` for text that is looked up
 * in turn, and `(s)` for an optional plural. The first entry that fits wins; a sentence that fits none stays in English.
 */
export function phrasebook(folder: string): (sentence: string) => string {
  let book: Book | undefined;
  const translate = (sentence: string): string => {
    book ??= readBook(folder);
    const whole = book.fixed.get(sentence);
    if (whole !== undefined || sentence.length > LONGEST_SENTENCE) return whole ?? sentence;
    for (const [pattern, translation] of book.patterns) {
      const slots = pattern.exec(sentence)?.groups;
      if (!slots) continue;
      return translation.replace(SLOT, (_, _numeric, name: string) => {
        const text = slots[name] ?? '';
        return /^[A-Z]/.test(name) ? translate(text) : text;
      });
    }
    return sentence;
  };
  return translate;
}

interface Book {
  readonly fixed: ReadonlyMap<string, string>;
  readonly patterns: readonly (readonly [RegExp, string])[];
}

function readBook(folder: string): Book {
  const entries = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort()
    .flatMap((name) => Object.entries<string>(JSON.parse(readFileSync(join(folder, name), 'utf8'))));
  return {
    fixed: new Map(entries.filter(([english]) => !english.includes('{'))),
    patterns: entries
      .filter(([english]) => english.includes('{'))
      .map(([english, other]) => [patternOf(english), other]),
  };
}

function patternOf(english: string): RegExp {
  const source = english
    .replace(/[.*+?^$()|[\]\\]/g, '\\$&')
    .replaceAll('\\(s\\)', 's?')
    .replace(SLOT, (_, numeric, name) => `(?<${name}>${numeric ? '-?[\\d.]+' : '.+?'})`);
  return new RegExp(`^${source}$`);
}
