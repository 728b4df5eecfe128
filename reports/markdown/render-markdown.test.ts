import { expect, it } from 'vitest';
import {
  chipRecord,
  driverRecord,
  failingRecord,
  finding,
  markupRecords,
  sampleRecord,
  WAIVER,
} from '../testing/records.ts';
import { applyWaivers } from '../waivers/apply-waivers.ts';
import { CHINESE } from '../wording/zh.ts';
import { renderMarkdown } from './render-markdown.ts';
import { plain } from './syntax.ts';

it('leads with the verdict, and shows a failure with its stream', () => {
  const text = renderMarkdown([failingRecord()]);
  expect(text).toMatch(/^## ❌ Fail: vk1624 · my-clone\n/);
  expect(text).toMatch(/```text\nStream +\[0xC0 0x01\]/);
  expect(renderMarkdown([failingRecord()], CHINESE)).toContain('mode.change-blanks 的说明');
  expect(renderMarkdown([driverRecord()])).toContain('The display: "1?"');
});

it('shows a waiver with its reason', () => {
  expect(renderMarkdown(applyWaivers([failingRecord()], [WAIVER]))).toContain(
    '| Applied | mode.change-blanks | stays lit | fixed in rev B |',
  );
});

it('has a row for each run, and tells a failure that several seeds found once', () => {
  const text = renderMarkdown([failingRecord(), failingRecord([finding()], { seed: 2 }), chipRecord({ seed: 3 })]);
  expect(text).toContain('| vk1624 · my-clone | 3 | ✅ Pass | 2 | 0 | 0 | 0 | 0 |');
  expect(text.match(/segcheck replay/g)).toHaveLength(1);
  expect(renderMarkdown([sampleRecord('A'), sampleRecord('B', 'wraps')])).toContain(
    'fingerprint of sample B (my-clone) differs',
  );
});

it('fits a comment on GitHub, and says when it had to leave some out', () => {
  const many = Array.from({ length: 500 }, (_, at) => finding({ signature: `${at}`, stream: '[0x88]'.repeat(900) }));
  const runs = Array.from({ length: 3000 }, (_, seed) => chipRecord({ seed }));
  for (const text of [renderMarkdown([failingRecord(many)]), renderMarkdown([...runs, failingRecord()])]) {
    expect(text.length).toBeLessThan(65_536);
    expect(text).toMatch(/The rest is left out.*\n$/);
    expect(text).toContain('Stream');
  }
});

it('lets outside text out only escaped or inside a fence that it cannot close', () => {
  const outside = renderMarkdown(markupRecords()).replace(/^(`{3,})text\n[\s\S]*?\n\1`*$/gm, '');
  expect(outside).toContain('&lt;img');
  expect(outside).not.toMatch(/<|(?<!\\)[[`]|@all|^# /m);
});

it.each([
  ['a|b', 'a\\|b'],
  ['https://x.test www.x.test', 'https\\://x.test www\\.x.test'],
  ['/close', '\\/close'],
  ['1. one', '1\\. one'],
  ['#12 @me', '\\#&#8203;12 @&#8203;me'],
])('writes %s as plain text', (text, written) => {
  expect(plain(text)).toBe(written);
});
