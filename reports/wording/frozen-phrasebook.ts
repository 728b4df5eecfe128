import type { Statement } from '../record/base-record.ts';
import phrases from './frozen-phrasebook.json' with { type: 'json' };

const SLOT = /\{(#?)(\w+)\}/g;
/** Matching a longer text against every pattern could take seconds. */
const LONGEST_SENTENCE = 600;

const entries = Object.entries(phrases);
const fixed = new Map(entries.filter(([english]) => !english.includes('{')));
const patterns = entries
  .filter(([english]) => english.includes('{'))
  .map(([english, chinese]) => [patternOf(english), chinese] as const);

/**
 * Translates a sentence that was stored before messages had ids, by matching its English. The phrasebook holds the
 * wording of those releases, so never change it. `statements` are those of the record, which the sentence may quote.
 */
export function translateStored(sentence: string, statements: readonly Statement[]): string {
  const quoted = statements.find(({ statement }) => sentence.includes(`${statement}. `));
  return lookUp(quoted ? sentence.replace(quoted.statement, () => quoted.zh ?? quoted.statement) : sentence);
}

/** The first entry that fits wins, and a sentence that fits none stays in English. */
function lookUp(sentence: string): string {
  const whole = fixed.get(sentence);
  if (whole !== undefined || sentence.length > LONGEST_SENTENCE) return whole ?? sentence;
  for (const [pattern, chinese] of patterns) {
    const slots = pattern.exec(sentence)?.groups;
    if (!slots) continue;
    return chinese.replace(SLOT, (_, _numeric, name: string) => {
      const text = slots[name] ?? '';
      return /^[A-Z]/.test(name) ? lookUp(text) : text;
    });
  }
  return sentence;
}

/** `{name}` is text that is copied, `{Name}` is text that is looked up, `{#name}` is a number, and `(s)` is a plural. */
function patternOf(english: string): RegExp {
  const source = english
    .replace(/[.*+?^$()|[\]\\]/g, '\\$&')
    .replaceAll('\\(s\\)', 's?')
    .replace(SLOT, (_, numeric, name) => `(?<${name}>${numeric ? '-?[\\d.]+' : '.+?'})`);
  return new RegExp(`^${source}$`);
}
