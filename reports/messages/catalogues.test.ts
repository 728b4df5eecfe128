import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CHINESE_TEMPLATES } from './chinese.ts';
import { ENGLISH_TEMPLATES } from './english.ts';

/** A slot that only chooses a plural shows no value, and Chinese needs none. */
const shownSlots = (template) => [...new Set(template.match(/(?<=\{)\w+(?=[+}])/g))].sort();

it('every translation shows the values that its English shows', () => {
  const slots = (templates) =>
    Object.fromEntries(Object.entries(templates).map(([id, each]) => [id, shownSlots(each)]));
  expect(slots(CHINESE_TEMPLATES)).toEqual(slots(ENGLISH_TEMPLATES));
});

it('every id starts with the name of its catalogue, so that no catalogue can replace the sentence of another', async () => {
  for (const file of readdirSync(new URL('catalogues', import.meta.url)).filter((name) => name.endsWith('.ts'))) {
    const name = file.slice(0, -'.ts'.length);
    const { default: templates } = await import(`./catalogues/${name}.ts`);
    expect(Object.keys(templates).filter((id) => !id.startsWith(`${name}.`))).toEqual([]);
  }
});
