import { ENGLISH_TEMPLATES } from '../../reports/messages/english.ts';
import specTexts from '../../reports/messages/spec-texts.zh.json' with { type: 'json' };

/** The ids and slots by which stored records are translated. The wording is free to change. */
export function messageReport(): string {
  const templates = Object.entries(ENGLISH_TEMPLATES).map(([id, template]) => {
    const slots = new Set(template.match(/(?<=\{)\w+/g)?.sort());
    return [id, ...slots].join(' ');
  });
  return `${[...templates, ...Object.keys(specTexts).map((key) => `spec ${key}`)].sort().join('\n')}\n`;
}
