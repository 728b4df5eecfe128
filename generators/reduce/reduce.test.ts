import { expect, it } from 'vitest';
import { Chip } from '../../model/chip.ts';
import { builtinSpec } from '../../spec/builtin.ts';
import { formatStream } from '../../spec/bus/format.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { framewise, reduce } from './reduce.ts';

async function reduced(id, text, fails, budget = Number.POSITIVE_INFINITY) {
  const asked = [];
  const { stream, minimal } = await reduce(parseStream(text), Chip.of(builtinSpec(id)), async (candidate) => {
    if (asked.push(formatStream(candidate)) > budget) return 'spent';
    return fails.test(formatStream(candidate)) ? candidate : undefined;
  });
  return { text: formatStream(stream), minimal, asked };
}

it('drops frames, bytes and bits, and asks about no stream twice', async () => {
  const long = '[0x40] [0xC0 0x11 0x22 0x33]; look; [0x8F] [0xC4 0x7E 0x01] [0x03]; look';
  const { text, minimal, asked } = await reduced('vk1624', long, /\[0x8[89A-F]\].*\[0xC. 0x.[4-7C-F]/);
  expect({ text, minimal }).toEqual({ text: '[0x88] [0xC0 0x04]; look', minimal: true });
  expect(new Set(asked).size).toBe(asked.length);
});

it('starts a burst later, so that the byte which matters keeps its cell', async () => {
  const lastCell = /0xC0 (0x.. ){3}0x5A|0xC1 (0x.. ){2}0x5A|0xC2 0x.. 0x5A|0xC3 0x5A/;
  expect((await reduced('vk1624', '[0xC0 0x11 0x22 0x33 0x5A]; look', lastCell)).text).toBe('[0xC3 0x5A]; look');
});

it('drops keys, and shortens waits and cut bytes', async () => {
  const text = 'keys KS1+K0 KS1+K2; wait 90000; [0x3F.6] [0x42 r:4]';
  expect((await reduced('vk1629d', text, /K2; wait \d{5}; \[0x..\.[3-7]\] \[0x42 r/)).text).toBe(
    'keys KS1+K2; wait 10000; [0x00.3] [0x42 r]',
  );
});

it('does without a repeated START where it can', async () => {
  expect((await reduced('vk16d32aq', '[0x20 0x01 [0x84 0x10]; look', /\[0x84 0x10\]/)).text).toBe('[0x84 0x10]; look');
});

it('says so when the budget runs out', async () => {
  const { minimal, text } = await reduced('vk1624', '[0x40] [0x44] [0x8F] [0xC0 0x01]; look', /0x8F/, 2);
  expect(minimal).toBe(false);
  expect(text).toContain('[0x8F]');
});

it('makes one request of each frame', () => {
  expect(framewise(parseStream('0x01 [0x40\n0x02] [\n]')).map((request) => request.tokens)).toEqual([
    [1],
    ['[', 0x40, 2, ']'],
    ['[', ']'],
  ]);
});
