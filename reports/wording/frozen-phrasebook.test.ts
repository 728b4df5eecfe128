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
  ['It sleeps', '进入休眠'],
  [
    'no chip, or miswired: SEG1 (pin 5, D22), K1 (pin 2) and 3 more do not reach the chip.\nIf everything is as "segcheck wiring" shows it, set X=1 to have the chip judged as it is.',
    '没有芯片，或接线有误：SEG1（第 5 脚，D22）、K1（第 2 脚） 和 另外 3 个引脚 未连通到芯片。\n如果接线与“segcheck wiring”所示完全一致，可设置 X=1，按现状判定芯片。',
  ],
  ['constructor', 'constructor'],
])('%s', (english, chinese) => {
  expect(translateStored(english, [{ statement: 'It starts off', zh: '上电时为关' }])).toBe(chinese);
});

it('has frozen English: a new sentence belongs in reports/messages', () => {
  expect(sha256(JSON.stringify(Object.keys(phrases)))).toBe(
    '4367da67b1327cb5666a838da4f21f7263310b234a14e49e679488788bc6383a',
  );
});
