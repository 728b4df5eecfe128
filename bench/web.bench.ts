import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { packageFile } from '../conformance/node/package-file.ts';
import { median, type Ratio } from './benchmark.ts';
import { CLI, runNode } from './node-run.ts';
import { BUSES, writeCapture } from './trace/captures.ts';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
const EDGES = 2_000_000;
const MOST_TIMES_CLI = 3;
const TURNS = 5;
const STEPS = 120;

/** How long the page takes to give a large capture's verdict, and how fast its timeline then follows the cursor. */
export async function measure(): Promise<Ratio[] | { skipped: string }> {
  if (!existsSync(CHROMIUM)) return { skipped: 'chromium' };
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-bench-'));
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  const ratios: Ratio[] = [];
  try {
    const page = await browser.newPage();
    for (const bus of BUSES) {
      for (const kind of ['vcd', 'sr'] as const) {
        const file = join(folder, `capture.${kind}`);
        writeCapture(file, bus, kind, EDGES);
        const turns: (readonly [number, number])[] = [];
        for (let turn = 0; turn < TURNS; turn++) {
          turns.push([runNode([CLI, 'trace', bus.chip, file]).wallSeconds, await verdictSeconds(page, bus.chip, file)]);
        }
        const ratio = median(turns.map(([cli, own]) => own / cli));
        const [cli, own] = [0, 1].map((side) => median(turns.map((turn) => turn[side] as number)).toFixed(2));
        const detail = `${own} s against ${cli} s; the timeline draws ${(1000 / (await stepMs(page))).toFixed(0)} times a second`;
        const name = `the page / the command line, ${bus.chip}, ${kind}`;
        ratios.push({ name, ratio, target: `at most ${MOST_TIMES_CLI}`, met: ratio <= MOST_TIMES_CLI, detail });
      }
    }
    return ratios;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

/** It ends only once the page is idle again, so that the command line's next turn has the machine to itself. */
async function verdictSeconds(page: Page, chip: string, file: string): Promise<number> {
  await page.goto(pathToFileURL(packageFile('dist', 'conformance', 'web', 'segcheck.html')).href);
  await page.selectOption('select[name=chip]', chip);
  const startMs = performance.now();
  await page.setInputFiles('input[type=file]', file);
  await page.waitForFunction("/^(Pass|Fail)/.test(document.querySelector('[role=status]').textContent)");
  const seconds = (performance.now() - startMs) / 1000;
  await page.locator('canvas').waitFor();
  return seconds;
}

/** Moves the cursor once for each frame of the screen, with the whole capture in view. */
async function stepMs(page: Page): Promise<number> {
  const totalMs = await page.evaluate<number>(`(async () => {
    const [slider, startMs] = [document.querySelector('input[type=range]'), performance.now()];
    for (let step = 0; step < ${STEPS}; step++) {
      slider.value = (step / ${STEPS}) * slider.max;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
    return performance.now() - startMs;
  })()`);
  return totalMs / STEPS;
}
