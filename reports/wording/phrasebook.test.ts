import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadSpec } from '../../conformance/node/load-spec.ts';
import { packageFile } from '../../conformance/node/package-file.ts';
import { summaryOf } from '../../spec/summary.ts';
import { CHINESE } from './zh.ts';

it.each([
  ['Slow the clock down.', '降低时钟频率。'],
  ['read keys, 1 byte', '读键，1 个字节'],
  ['read keys, 4 bytes', '读键，4 个字节'],
  ['Supply voltage (absolute maximum): -0.3 to 7 V', '电源电压（极限值）：-0.3 至 7 V'],
  ['The display should show "$&", but shows sleep', '应显示 "$&"，实际显示 sleep'],
  ['the link: failed to open it', 'the link: failed to open it'],
  ['constructor', 'constructor'],
])('%s', (english, chinese) => {
  expect(CHINESE.phrase(english)).toBe(chinese);
});

it('every translation has the slots of its sentence', () => {
  const slots = (text) => (text.match(/\{#?\w+\}/g) ?? []).sort();
  for (const file of readdirSync(packageFile('reports/wording/zh-phrases'))) {
    const entries = Object.entries(JSON.parse(readFileSync(packageFile('reports/wording/zh-phrases', file), 'utf8')));
    for (const [english, chinese] of entries) expect(slots(chinese), english).toEqual(slots(english));
  }
});

it.each(['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'])(
  'zh-phrases has what the %s spec says only in English',
  (chip) => {
    const spec = loadSpec(chip);
    const sentences = [
      ...summaryOf(spec).electrical.map((limit) => limit.split(':')[0]),
      ...Object.values(spec['x-points']).flatMap(({ breaks, readings }) => [
        breaks,
        ...readings.map(({ means }) => means),
      ]),
    ];
    expect(sentences.filter((sentence) => /[a-z]{3}/.test(CHINESE.phrase(sentence ?? '')))).toEqual([]);
  },
);
