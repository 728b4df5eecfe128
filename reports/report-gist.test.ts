import { expect, it } from 'vitest';
import { renderHtml } from './html/render-html.tsx';
import { renderJunit } from './junit/render-junit.ts';
import { renderMarkdown } from './markdown/render-markdown.ts';
import { recordText } from './record/record-text.ts';
import { reportGist } from './report-gist.ts';
import { failingRecord, finding } from './testing/records.ts';

const records = [failingRecord([finding()], { labels: { sample: '<A_&"1>' } })];

it.each([
  [recordText, 'vk1624 · my-clone · <A_&"1>: Fail. 1 failure, in mode.change-blanks.'],
  [renderHtml, 'vk1624 · my-clone · <A_&"1>: Fail. 1 failure, in mode.change-blanks.'],
  [renderMarkdown, '❌ Fail: vk1624 · my-clone · <A_&"1>'],
  [renderJunit, 'vk1624.check._A__1_: 2 tests, 1 failure, 0 errors, 0 skipped'],
])('gives the verdict of format %#', (render, line) => {
  expect(reportGist(render(records), 'report')).toContain(line);
});

it.each([
  ['sample,result\r\n"a,""\r\nb",fail\r\nc,pass\r\nd,pass\r\n', ['3 samples: 1 fail, 2 pass']],
  ['<!doctype html><head><title>VK1624 · Pass</title></head><title>a figure</title>', ['VK1624 · Pass']],
  ['{ "format": 1, "waivers": [] }', []],
  ['a letter', []],
  ['', []],
])('reads %j', (text, lines) => {
  expect(reportGist(text, 'report')).toEqual(lines);
});
