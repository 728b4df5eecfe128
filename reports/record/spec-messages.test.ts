import { expect, it } from 'vitest';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import { formsOf } from '../../spec/encoding.ts';
import { CHINESE } from '../wording/zh.ts';
import {
  breaksMessage,
  commandMessage,
  irregularMessage,
  provisionalMessage,
  readingMessage,
  specSummary,
} from './spec-messages.ts';

const messagesOf = (spec) =>
  [
    provisionalMessage(spec),
    ...specSummary(spec).electrical,
    ...formsOf(spec).map(({ name }) => commandMessage(name)),
    ...Object.keys(spec['x-irregular'] ?? {}).map((name) => irregularMessage(spec, name)),
    ...Object.entries(spec['x-points']).flatMap(([point, { readings }]) => [
      breaksMessage(spec, point),
      ...readings.map(({ id }) => readingMessage(spec, point, id)),
    ]),
  ].filter(Boolean);

it('spec-texts.zh.json has all that the built-in specs say only in English', () => {
  const messages = builtinIds().map(builtinSpec).flatMap(messagesOf);
  expect(messages.filter((message) => /[a-z]{3}/.test(CHINESE.message(message)))).toEqual([]);
});

it("a user's spec gets the Chinese of a reading only while it keeps the reading's text", () => {
  const spec = structuredClone({ ...builtinSpec('vk1624'), $id: 'mine' });
  const chinese = () => CHINESE.message(readingMessage(spec, 'power.display', 'off'));
  expect(chinese()).toMatch(/\p{Script=Han}/u);
  spec['x-points']['power.display'].readings[0].means = 'It blinks once';
  expect(chinese()).toBe('It blinks once');
});
