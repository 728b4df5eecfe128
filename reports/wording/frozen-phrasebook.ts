import { inLabTerms } from '../messages/chinese-terms.ts';
import type { Statement } from '../record/base-record.ts';
import fixturePhrases from './frozen-fixture-phrases.json' with { type: 'json' };
import phrases from './frozen-phrasebook.json' with { type: 'json' };

const SLOT = /\{(#?)(\w+)\}/g;
/** Matching a longer text against every pattern could take seconds. */
const LONGEST_SENTENCE = 600;

const entries = Object.entries({ ...phrases, ...fixturePhrases });
const fixed = new Map(entries.filter(([english]) => !english.includes('{')));
const patterns = entries
  .filter(([english]) => english.includes('{'))
  .map(([english, chinese]) => [patternOf(english), chinese] as const);

/**
 * Translates a sentence that was stored before messages had ids, by matching its English. The phrasebook holds the
 * wording of those releases, so never change its English. `statements` are the record's, which the sentence may quote.
 */
export function translateStored(sentence: string, statements: readonly Statement[]): string {
  const quoted = statements.find(({ statement }) => sentence.includes(`${statement}. `));
  return lookUp(
    quoted ? sentence.replace(quoted.statement, () => inLabTerms(quoted.zh ?? quoted.statement)) : sentence,
  );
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
      if (name === 'wires') return wiresInChinese(text);
      return /^[A-Z]/.test(name) ? lookUp(text) : text;
    });
  }
  return sentence;
}

/** Such as "SEG3 (pin 7, D24), SEG4 (pin 8, D25) and 2 more". */
function wiresInChinese(list: string): string {
  return list
    .replace(/ \(pin (\d+), (\w+)\)/g, '（第 $1 脚，$2）')
    .replace(/ \(pin (\d+)\)/g, '（第 $1 脚）')
    .replace(/(\d+) more$/, '另外 $1 个引脚')
    .replace(' and ', ' 和 ')
    .replaceAll(', ', '、');
}

/** `{name}` is text that is copied, `{Name}` is text that is looked up, `{#name}` is a number, and `(s)` is a plural. */
function patternOf(english: string): RegExp {
  const source = english
    .replace(/[.*+?^$()|[\]\\]/g, '\\$&')
    .replaceAll('\\(s\\)', 's?')
    .replace(SLOT, (_, numeric, name) => `(?<${name}>${numeric ? '-?[\\d.]+' : '.+?'})`);
  return new RegExp(`^${source}$`);
}
