import { expect, it } from 'vitest';
import { ENGLISH } from './wording.ts';
import { CHINESE } from './zh.ts';

const leaves = (value, path = '') =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, each]) => leaves(each, `${path}.${key}`))
    : [[path, value]];

it('every Chinese label is Chinese, and states the figures that the English one does', () => {
  const english = new Map(leaves(ENGLISH));
  // A list of one figure serves the labels that take a list, and those that take a number.
  const said = (label) => (typeof label === 'function' ? label([11], 22, 33) : label);
  const figures = (text) => (text.match(/11|22|33/g) ?? []).sort();
  for (const [path, label] of leaves(CHINESE).filter(
    ([path]) => !/^\.(tag|colon|comma|pause|fullStop|sentence|message|statement|reading|wiring)$/.test(path),
  )) {
    expect(said(label), path).toMatch(/\p{Script=Han}/u);
    expect(figures(said(label)), path).toEqual(figures(said(english.get(path))));
  }
});
