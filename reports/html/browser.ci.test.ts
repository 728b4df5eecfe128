import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { renderJunit } from '../junit/render-junit.ts';
import { renderMarkdown } from '../markdown/render-markdown.ts';
import { recordHash, recordText } from '../record/record-text.ts';
import { markupRecords, sampleRecord } from '../testing/records.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { chipText } from '../text/chip-text.ts';
import { CHINESE } from '../wording/zh.ts';
import { renderHtml } from './render-html.tsx';

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
});
afterAll(() => browser.close());

async function show(records, language = 'en') {
  const { path, save } = tempFolder();
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  const events: string[] = [];
  for (const event of ['request', 'console', 'pageerror', 'dialog']) page.on(event, () => events.push(event));
  await page.goto(
    pathToFileURL(save('report.html', renderHtml(records, language === 'zh' ? CHINESE : undefined))).href,
  );
  return { page, events, path };
}

const stored = (name) => JSON.parse(readFileSync(new URL(`../testing/format-1/${name}.json`, import.meta.url), 'utf8'));
const overflow = (page) => page.evaluate('document.documentElement.scrollWidth - innerWidth');

describe.each([
  ['en', 'Fail', 'Limits of this verdict'],
  ['zh', '不合格', '结论的适用范围'],
])('in %s', (language, verdict, limits) => {
  const records = () => ['check', 'trace', 'firmware'].map((name) => [stored(name)]);

  it('shows the verdict and its limits at once, loads nothing, and fits a phone', async () => {
    for (const some of records()) {
      const { page, events } = await show(some, language);
      expect(await page.locator('.verdict strong').innerText()).toBe(verdict);
      expect((await page.getByRole('heading', { name: limits }).boundingBox()).y).toBeLessThan(500);
      expect(events).toEqual(['request']);
      expect(await overflow(page)).toBe(0);
      await page.setViewportSize({ width: 380, height: 700 });
      expect(await overflow(page)).toBe(0);
    }
  });

  it('prints to a PDF with the verdict on its first page, and every rule', async () => {
    for (const some of records()) {
      const { page, path } = await show(some, language);
      await page.pdf({ path: path('report.pdf'), format: 'A4' });
      const text = execFileSync('pdftotext', [path('report.pdf'), '-'], { encoding: 'utf8' });
      for (const part of [verdict, limits, recordHash(some[0])]) expect(text.split('\f')[0]).toContain(part);
      for (const { id } of some[0].rules) expect(text).toContain(id);
    }
  });
});

it("a certificate's link saves the very record that its hash is of", async () => {
  const { page } = await show([sampleRecord('A')]);
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save the record').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(recordText([sampleRecord('A')]));
});

it('markup in outside text is shown, and makes no element', async () => {
  const { page, events } = await show(markupRecords());
  expect(await page.locator('img, script, [onerror]').count()).toBe(0);
  expect(await page.locator('.serial pre').innerText()).toContain('<img src=x onerror=alert(1)></title></style>');
  expect(events).toEqual(['request']);
});

it('an XML parser reads that text back from the JUnit report', () => {
  const xpath = 'string(//property[@name="lot"]/@value)';
  const lot = execFileSync('xmllint', ['--xpath', xpath, '-'], {
    input: renderJunit(markupRecords()),
    encoding: 'utf8',
  });
  expect(lot).toContain('<img src=x onerror=alert(1)></title></style>]]>&amp;&foo;"\'|`\n');
});

it('the reports run in a browser, and give the text that they give on Node', async () => {
  const contents = `
    export * from './record/parse-records.ts';
    export * from './waivers/parse-waivers.ts';
    export * from './html/render-html.tsx';
    export * from './markdown/render-markdown.ts';
    export * from './junit/render-junit.ts';
    export * from './text/chip-text.ts';
    export * from './wording/zh.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    platform: 'browser',
    globalName: 'reports',
    write: false,
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const records = [stored('check'), stored('certify'), stored('firmware')];
  const inBrowser = await page.evaluate((text) => {
    const { parseRecords, renderHtml, renderMarkdown, renderJunit, chipText, CHINESE } = globalThis.reports;
    const all = parseRecords(text, 'records.json');
    return [renderHtml(all, CHINESE), renderMarkdown(all), renderJunit(all), chipText(all[0])];
  }, recordText(records));
  expect(inBrowser).toEqual([
    renderHtml(records, CHINESE),
    renderMarkdown(records),
    renderJunit(records),
    chipText(records[0]),
  ]);
});
