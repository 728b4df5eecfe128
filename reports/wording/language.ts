import { ENGLISH, type Wording } from './en.ts';

export type Language = 'en' | 'zh';

/** The Chinese labels, catalogues and phrasebook are loaded only for a report that is in Chinese. */
export async function loadWording(language: Language): Promise<Wording> {
  return language === 'zh' ? (await import('./zh.ts')).CHINESE : ENGLISH;
}
