import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { effort } from '../../spec/testing/effort.ts';
import { segcheck } from '../cli/testing/segcheck.ts';
import { packageFile } from '../node/package-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'segcheck-page-'));
const PAGE = join(folder, 'my page.html');
const example = (name: string) => packageFile('examples', name);
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000 });
let browser: Browser;

beforeAll(async () => {
  expect((await segcheck(['web', '--out', PAGE])).code).toBe(0);
  browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
});
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Every test also checks that the page asked for nothing and threw nothing. */
async function open(options = {}): Promise<Page> {
  const page = await browser.newPage(options);
  const problems: string[] = [];
  page.setDefaultTimeout(60_000);
  await page.goto(pathToFileURL(PAGE).href);
  page.on('request', (request) => request.url().startsWith('blob:') || problems.push(request.url()));
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => problems.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  return page;
}

const status = (page: Page) => page.getByRole('status').innerText();
const reading = (page: Page) => page.locator('.reading').innerText();
const click = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).first().click();

async function give(page: Page, file: Parameters<Page['setInputFiles']>[1], chip?: string): Promise<string> {
  if (chip) await page.selectOption('select[name=chip]', chip);
  await page.locator('input[type=file]').first().setInputFiles(file);
  await soon(() => status(page)).toMatch(/^(Pass|Fail|No verdict)/);
  return status(page);
}

async function saved(page: Page, button: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, button)]);
  return readFileSync(await download.path(), 'utf8');
}

it('is under 1.5 MB', () => {
  expect(statSync(PAGE).size).toBeLessThan(1.5e6);
});

it('gives the findings that the command line gives', async () => {
  const page = await open();
  const chips = effort(['tm1637', 'vk1624'], ['tm1637', 'vk1624', 'vk1629d', 'vk1q60', 'vk16d32aq']);
  const inputs = [
    ['trace', 'vk1624', example('captures/vk1624.vcd')],
    ['trace', 'vk1624', example('captures/vk1624-buggy.vcd')],
    ['trace', 'tm1650', example('captures/desk.stream')],
    ['trace', 'vk1q60', packageFile('../shared/traces/vk1q60_arkhipenko_wire_por_nack.vcd')],
    ...chips.flatMap((chip) =>
      ['', '-buggy'].map((build) => ['firmware', chip, example(`firmware/${chip}${build}.hex`)]),
    ),
  ];
  for (const [command, chip, file] of inputs) {
    const { verdict, findings } = JSON.parse((await segcheck([command, chip, file, '--json', '-'])).stdout);
    expect(await give(page, file, chip), file).toMatch({ pass: /^Pass/, fail: /^Fail/ }[verdict]);
    expect(await page.locator('.findings code:not(dd *)').allInnerTexts()).toEqual(findings.map(({ rule }) => rule));
    if (command === 'trace') expect(JSON.parse(await saved(page, 'Record')).findings).toEqual(findings);
  }
});

it.each([
  ['vk16d32_tuct_softwire_scan', 'vk16d32aq'],
  ['vk1q60_arkhipenko_wire_por_nack', 'tm1650'],
])('guesses the chip of %s, in which frames go unanswered', async (name, chip) => {
  const page = await open();
  const buffer = readFileSync(packageFile(`../shared/traces/${name}.vcd`));
  await give(page, { name: 'bus.vcd', mimeType: '', buffer });
  expect(await page.inputValue('select[name=chip]')).toBe(chip);
});

it('follows the timeline by keyboard, and jumps to a finding', async () => {
  const page = await open();
  await click(page, /^A capture/);
  await soon(() => reading(page)).toBe('"12.34"');
  expect(await page.locator(':focus').getAttribute('role')).toBe('status');
  await click(page, /frame\.too-long/);
  await soon(() => page.locator('tr:has([aria-current=true])').innerText()).toContain('write 16 bytes');
  expect(await reading(page)).toBe('""');
  const drawn = () => page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await drawn();
  await page.keyboard.press('+');
  await soon(drawn).not.toBe(before);
  for (const _ of [4, 5]) await page.keyboard.press('ArrowRight');
  await soon(() => reading(page)).toBe('"12.34"');
});

it('takes a dropped log, pages through its readings, and keeps the keyboard in a field', async () => {
  const page = await open();
  const log = ['40', '8F', ...Array.from({ length: 200 }, (_, at) => `C0 ${at % 2 ? '06' : '5B'} 00 00 00 00 00`)];
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'bytes.hex'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, log.join('\n'));
  await click(page, /140 earlier/);
  await page.getByRole('button', { name: '31 later' }).waitFor();
  await page.getByText('Channels and options').click();
  await page.locator('[name=expect]').fill('7');
  await page.keyboard.press('Enter');
  await soon(() => status(page)).toMatch(/^Fail/);
  expect(await page.locator(':focus').getAttribute('name')).toBe('expect');
});

it('finds a wiring by eye, takes an edit by hand, and saves a file for --wiring', async () => {
  const page = await open();
  const readings = () => page.locator('.readings button').allInnerTexts();
  await click(page, /^Wiring by eye/);
  await page.getByLabel('What the real display showed').fill('91.0');
  await page.keyboard.press('Enter');
  await soon(readings).toEqual(['"72.5"', '"73.6"', '"74.8"', '"91.0"']);
  const wiring = tempFolder().save('wiring.json', await saved(page, 'Save the wiring'));
  expect(
    (await segcheck(['trace', 'tm1650', example('captures/desk.stream'), '--wiring', wiring, '--expect', '91.0'])).code,
  ).toBe(0);
  await page.getByText('Assign segments').click();
  await page.getByLabel('Digit 1').selectOption('GRID1');
  await soon(() => reading(page)).toBe('"01.9"');
  await give(page, wiring);
  await soon(() => reading(page)).toBe('"91.0"');
});

it('runs firmware live, with keys and serial output', async () => {
  const page = await open();
  await click(page, /^Firmware/);
  await page.getByRole('button', { name: 'KS2+K0' }).press('Space');
  await soon(() => reading(page)).toBe('"0008"');
  await soon(() => page.locator('.serial pre').innerText()).toBe('key 08');
  await click(page, /^Stop/);
  await page.getByRole('button', { name: 'Run again' }).waitFor();
  expect(JSON.parse(await saved(page, 'Record')).firmware.serial).toContain('key 08');
  await page.getByText('Assign segments').click();
  await page.getByLabel('Digit 1').press('ArrowDown');
  await page.getByRole('button', { name: /^Stop/ }).waitFor();
  expect(await page.locator('select:focus').inputValue()).toBe('GRID2');
});

it('explains a typed stream, with citations', async () => {
  const page = await open();
  await page.selectOption('select[name=chip]', 'vk1624');
  await page.locator('textarea').fill('[0x03] [0x40] [0xC0 0x06 0x00:14] [0x8F]');
  await soon(() => status(page)).toMatch(/^Fail.*frame\.too-long/s);
  await soon(() => page.locator('main').innerText()).toMatch(/stored for GRID1.*burst\.past-end.*VK1624 Rev 1\.3/s);
  await page.locator('textarea').fill('[0x03 0xZZ]');
  await soon(() => status(page)).toMatch(/^No verdict.*line 1/s);
});

it('shows a lot, and keeps the text of a file as text', async () => {
  const page = await open();
  const markup = '<img src=x onerror=alert(1)>';
  const file = tempFolder().path('lot.json');
  await segcheck(['lot', 'vk1624', '--level', 'quick', '--vendor', markup, '--json', file], { stdin: 'A1\nA2\n' });
  expect(await give(page, file)).toMatch(/^Pass.*2 of 2/s);
  expect(await page.locator('.report').innerText()).toContain(markup);
  expect(await saved(page, 'HTML report')).toContain('<!doctype html>');
  const vcd = readFileSync(example('captures/vk1624.vcd'), 'utf8').replace('CLK', '<img/src=x>');
  expect(await give(page, { name: `${markup}.vcd`, mimeType: '', buffer: Buffer.from(vcd) }, 'vk1624')).toContain(
    markup,
  );
  expect(await page.locator('img').count()).toBe(0);
});

it("gives the command line's message for a bad file, and can be cancelled", async () => {
  const page = await open();
  const file = tempFolder().save('bad.hex', ':020000000000FF\n');
  const { stderr } = await segcheck(['firmware', 'tm1637', file]);
  expect(await give(page, file)).toContain(stderr.slice(stderr.indexOf('bad.hex')).trim());

  await page.setInputFiles('input[type=file]', {
    name: 'long',
    mimeType: '',
    buffer: Buffer.from('[0x40 0x00:60000]\n'.repeat(1500)),
  });
  await click(page, 'Cancel');
  expect(await status(page)).toMatch(/^No verdict.*cancelled/s);
});

it('fits a narrow screen in Chinese, in every example', async () => {
  const page = await open({ viewport: { width: 360, height: 700 }, locale: 'zh-CN' });
  for (let at = 0; at < 5; at++) {
    await page.locator('.examples button').nth(at).click();
    await soon(() => status(page)).toMatch(/^不?合格/);
    await page.locator('canvas, .keys, .report').waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await click(page, '重新开始');
  }
});
