import readingNames from './reading-names.zh.json' with { type: 'json' };

const READING_NAMES = new Map(Object.entries(readingNames));

/** Gives a spec's Chinese the reports' one word for sleep. Rewording the spec itself would change its hash. */
export function inLabTerms(chinese: string): string {
  return chinese.replace(/睡眠|待机/g, '休眠');
}

/** The id stays beside the name, because records and the emulator's settings know a reading by it. */
export function readingInChinese(id: string): string {
  const name = READING_NAMES.get(id);
  return name === undefined ? id : `${name}（${id}）`;
}
