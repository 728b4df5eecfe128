import { expect, it } from 'vitest';
import { sha256 } from '../../spec/base/sha256.ts';
import phrases from './frozen-phrasebook.json' with { type: 'json' };
import { translateStored } from './frozen-phrasebook.ts';

it.each([
  ['Slow the clock down.', '降低时钟频率。'],
  ['read keys, 1 byte', '读键，1 个字节'],
  ['read keys, 4 bytes', '读键，4 个字节'],
  ['Supply voltage (absolute maximum): -0.3 to 7 V', '电源电压（极限值）：-0.3 至 7 V'],
  ['The display should show "$&", but shows sleep', '应显示 "$&"，实际显示 sleep'],
  ['It starts off. Expected dark; observed GRID1 SEG1 lit.', '上电时为关。预期：全灭；实际：GRID1 SEG1 亮。'],
  ['the link: failed to open it', 'the link: failed to open it'],
  ['constructor', 'constructor'],
])('%s', (english, chinese) => {
  expect(translateStored(english, [{ statement: 'It starts off', zh: '上电时为关' }])).toBe(chinese);
});

it('is frozen: a new sentence belongs in reports/messages', () => {
  expect(sha256(JSON.stringify(phrases))).toBe('db1ec5ab8468a37c61526e475623ef4e439877716bdf8f0ecf000ddd319fb1d6');
});
