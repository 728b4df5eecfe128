import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { packageFile } from '../conformance/node/package-file.ts';
import { STYLE } from '../reports/html/style.ts';

const EXAMPLES = {
  capture: 'captures/vk1624-buggy.vcd',
  wiring: 'captures/desk.stream',
  firmware: 'firmware/vk1629d.hex',
  records: 'records/vk1q60-faulty.json',
};

/** Nothing may be fetched or sent. Ajv and WebAssembly need `unsafe-eval`, and the workers are made from a blob. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:",
  'worker-src blob:',
  "style-src 'unsafe-inline'",
  'img-src data:',
  "form-action 'none'",
  "base-uri 'none'",
].join('; ');

/** The browser page, as one file with everything in it. */
export async function buildPage(): Promise<string> {
  const read = (...path: string[]): string => readFileSync(packageFile(...path), 'utf8');
  const files = Object.entries(EXAMPLES).map(([name, path]) => [name, [basename(path), read('examples', path)]]);
  const { outputFiles, metafile } = await build({
    absWorkingDir: packageFile(),
    entryPoints: ['conformance/web/main.tsx'],
    tsconfig: 'tsconfig.web.json',
    define: { EXAMPLE_FILES: JSON.stringify(Object.fromEntries(files)) },
    bundle: true,
    minify: true,
    charset: 'utf8',
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  // esbuild escapes "</script", but "<!--" too would change how the HTML parser finds the script's end.
  const script = outputFiles[0]?.text.replaceAll('<!--', '\\x3C!--');
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const licences = ['.', ...packages].flatMap((folder) => {
    const name = readdirSync(packageFile(folder)).find((each) => /^licen[cs]e/i.test(each));
    return name
      ? `${folder === '.' ? 'segcheck' : folder.replace(/.*node_modules\//, '')}\n\n${read(folder, name)}`
      : [];
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>segcheck</title>
<link rel="icon" href="data:,">
<style>${STYLE}${read('conformance', 'web', 'page.css')}</style>
</head>
<body>
<noscript>This page needs JavaScript. 本页面需要 JavaScript。</noscript>
<main id="app"></main>
<script>${script}</script>
<!-- The licences of the code in this file.

${licences.join('\n\n').replaceAll('--', '—')}
-->
</body>
</html>
`;
}
