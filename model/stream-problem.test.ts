import { expect, it } from 'vitest';
import { builtinSpec } from '../spec/builtin.ts';
import { parseStream } from '../spec/bus/parse.ts';
import { Chip } from './chip.ts';
import { streamProblem } from './stream-problem.ts';

const problem = (id, text) => streamProblem(Chip.of(builtinSpec(id)), parseStream(text));

it.each([
  ['vk1624', '[0x40 [0x44]', /no repeated START/],
  ['vk1624', '[0xC0; look; ]', /look comes inside a frame/],
  ['vk1624', '[0x8F] [0xC0', /not closed/],
  ['vk1624', 'keys KS1+K1', /VK1624 has no key "KS1\+K1"/],
  ['vk1629d', 'keys KS9+K1', /Did you mean/],
  ['vk1q60', '[0x4F]', /must be followed by r/],
  ['vk16d32aq', '[0x85]', /must be followed by r/],
  ['vk1q60', '[0x48 0x01.7]', /six bits at most/],
])('%s refuses %s', (id, text, message) => {
  expect(problem(id, text)?.message).toMatch(message);
});

it.each([
  ['vk1629d', '[0x42] [0x42; wait 5; r r]; keys KS8+K0; 0x01.7'],
  ['vk16d32aq', '[0x84 0x00 0x01 [0x84 0x01.6]'],
  ['vk1q60', '[0x4F r]'],
])('%s takes %s', (id, text) => {
  expect(problem(id, text)).toBeUndefined();
});
