import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { packageFile } from './node/package-file.ts';
import { tourTheCore } from './testing/core-tour.ts';

// The linter sees our own imports. This also catches a library that needs Node.
it('check, trace, firmware and the reports give in a browser what they give in Node', async () => {
  const files = {
    capture: [...gzipSync(readFileSync(packageFile('examples/captures/vk1624-buggy.vcd')))],
    firmware: [...readFileSync(packageFile('examples/firmware/vk1624-buggy.hex'))],
  };
  const entryPoints = [packageFile('conformance/testing/core-tour.ts')];
  const options = {
    bundle: true,
    platform: 'browser',
    globalName: 'core',
    jsx: 'automatic',
    jsxImportSource: 'preact',
  };
  const { outputFiles } = await build({ ...options, entryPoints, write: false });
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });

  const inBrowser = await page.evaluate((given) => core.tourTheCore(given), files);
  expect(inBrowser.records.map(({ verdict }) => verdict)).toEqual(['fail', 'fail', 'fail']);
  expect(inBrowser).toEqual(await tourTheCore(files));
});
