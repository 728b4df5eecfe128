import type { Statement } from '../record/base-record.ts';
import { ENGLISH, type Wording } from './en.ts';
import { CHINESE } from './zh.ts';

export type Language = 'en' | 'zh';

export function wordingOf(language: Language): Wording {
  return language === 'zh' ? CHINESE : ENGLISH;
}

/** A spec's sentence in the report's language, or in English where the spec has no translation. */
export function statementIn(words: Wording, { statement, zh }: Statement): string {
  return words === CHINESE ? (zh ?? statement) : statement;
}
