import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lotHash, lotsOf } from '../../lot/lot.ts';
import { verifyCommand } from '../../record/signature.ts';
import { goodParts, lotRuns } from '../../testing/lots.ts';
import { tempFolder } from '../../testing/temp-folder.ts';
import { ENGLISH } from '../../wording/wording.ts';
import { CHINESE } from '../../wording/zh.ts';
import { renderHtml } from '../render-html.tsx';
import { renderCertificate } from './render-certificate.tsx';

let browser: Browser;
let page: Page;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
  page = await browser.newPage();
});
afterAll(() => browser.close());

/** The text of each printed page. */
async function print(html: string, font?: string): Promise<string[]> {
  const path = tempFolder().path('page.pdf');
  await page.setContent(html);
  if (font) await page.addStyleTag({ content: `body { font-family: "${font}", "Noto Sans CJK SC" }` });
  await page.pdf({ path, format: 'A4', preferCSSPageSize: true });
  return execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1);
}

const stored = JSON.parse(readFileSync(new URL('../../testing/format-1/certify.json', import.meta.url), 'utf8'));
const { chip, spec, rules, brightness, fingerprint, choices, caveats } = stored;
const real = { chip, spec, rules, brightness, fingerprint, choices, caveats };

/** A lot with every kind of remark, in which each label and id is `text`. */
function troubledLot(text: string) {
  const script = Array.from(
    { length: 12 },
    (_, at) => `F${at}:fail E${at}:empty R${at}:fail R${at} U${at} U${at}:fail`,
  );
  const runs = lotRuns(script.join(' '), (at) => ({
    ...real,
    choices: { point: at % 5 === 0 ? 'odd' : 'usual' },
    device: { name: `emulated ${text}${at}`, transport: 'serial', address: text, capabilities: [], resolution: 0 },
    labels: { vendor: text, part: text, lot: text, customer: text, operator: text + at, temperature: text + at },
  }));
  return runs.map((run) => ({ ...run, labels: { ...run.labels, sample: run.labels.sample + text } })).slice(1);
}

describe.each([ENGLISH, CHINESE])('in $tag', (words) => {
  it.each([
    ['short labels', 'A'],
    ['long names', 'Shenzhen Example Microelectronics Technology (Holdings) Company Limited, Second Plant'],
    ['long Chinese names', '深圳市某某微电子科技股份有限公司第二分公司质量保证部'.repeat(2)],
    ['endless wide letters', 'W'.repeat(2000)],
    ['endless Chinese', '微'.repeat(2000)],
  ])('a certificate with %s is one page, in a narrow font and a wide one', async (_, text) => {
    const runs = troubledLot(text);
    const options = { certificateNumber: text, lotSize: '7', fileName: 'certificate.html', signedWith: 'x'.repeat(50) };
    for (const font of [undefined, 'DejaVu Sans']) {
      const pages = await print(renderCertificate(runs, words, options), font);
      expect(pages).toHaveLength(1);
      expect(pages[0]).toContain(lotHash(lotsOf(runs)[0]));
      expect(await page.evaluate('document.querySelector("article").scrollWidth')).toBeLessThanOrEqual(794);
    }
  });

  it("the certificate's command is still one command when it is copied from the printed page", async () => {
    const [text] = await print(renderCertificate(lotRuns('A'), words, { fileName: 'AC1624-2611-certificate.html' }));
    const command = text.slice(text.indexOf('ssh-keygen')).trim();
    expect(command.replaceAll('\\\n', '')).toBe(verifyCommand('AC1624-2611-certificate.html').join(' '));
  });

  it('a thousand good parts have a certificate of one page, and fifty a report of at most ten', async () => {
    const runs = lotRuns(goodParts(1000), () => real);
    expect(await print(renderCertificate(runs, words), 'DejaVu Sans')).toHaveLength(1);
    const pages = await print(renderHtml(runs.slice(0, 50), words), 'DejaVu Sans');
    expect(pages.length).toBeLessThanOrEqual(10);
    expect(pages.join('').match(/\bP\d+\b/g)).toEqual(expect.arrayContaining(goodParts(50).split(' ')));
  });
});
