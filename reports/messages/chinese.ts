import byEye from './catalogues/by-eye.zh.json' with { type: 'json' };
import capture from './catalogues/capture.zh.json' with { type: 'json' };
import circuit from './catalogues/circuit.zh.json' with { type: 'json' };
import device from './catalogues/device.zh.json' with { type: 'json' };
import driver from './catalogues/driver.zh.json' with { type: 'json' };
import fixture from './catalogues/fixture.zh.json' with { type: 'json' };
import native from './catalogues/native.zh.json' with { type: 'json' };
import proof from './catalogues/proof.zh.json' with { type: 'json' };
import record from './catalogues/record.zh.json' with { type: 'json' };
import simulation from './catalogues/simulation.zh.json' with { type: 'json' };
import stimulus from './catalogues/stimulus.zh.json' with { type: 'json' };
import { inLabTerms, readingInChinese } from './chinese-terms.ts';
import type { MessageId } from './english.ts';
import type { Message, MessageValue } from './message.ts';
import specTexts from './spec-texts.zh.json' with { type: 'json' };
import { fillTemplate } from './template.ts';

/** The type makes an id with no translation a compile error. */
export const CHINESE_TEMPLATES: Readonly<Record<MessageId, string>> = {
  ...capture,
  ...device,
  ...driver,
  ...fixture,
  ...byEye,
  ...circuit,
  ...native,
  ...proof,
  ...record,
  ...simulation,
  ...stimulus,
};

const TEMPLATES = new Map(Object.entries(CHINESE_TEMPLATES));
const SPEC_TEXTS = new Map<unknown, string>(Object.entries(specTexts));

/**
 * A message in Chinese. It may come from any file, so an unknown id or a damaged value leaves it in English.
 * `withoutId` translates the sentences that were stored before messages had ids.
 */
export function inChinese(message: Message, withoutId: (text: string) => string): string {
  const show = (value: MessageValue): string => {
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    if (typeof value?.text !== 'string') throw new TypeError('a slot has no value');
    return inChinese(value, withoutId);
  };
  try {
    const { id, text } = message;
    const values = message.values ?? {};
    if (id === 'unidentified') return withoutId(text);
    if (id === 'spec') return SPEC_TEXTS.get(values.key) ?? text;
    if (id === 'quote') return inLabTerms(fillTemplate('{zh}', values, '、', show));
    if (id === 'reading') return readingInChinese(text);
    const template = TEMPLATES.get(id);
    return template === undefined ? text : fillTemplate(template, values, '、', show);
  } catch {
    return message.text;
  }
}
