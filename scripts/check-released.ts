// Holds what users program against to the reports in scripts/released/: the library's exports with every type that
// they reach, each command's arguments and options, and the message ids that records store. `--update` rewrites the
// reports after a planned change.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { apiReport } from './guard/api-report.ts';
import { commandReport } from './guard/command-report.ts';
import { messageReport } from './guard/message-report.ts';

const REPORTS = {
  'segcheck.api.md': apiReport('dist/conformance/index.d.ts'),
  'segcheck-vitest.api.md': apiReport('dist/conformance/vitest.d.ts'),
  'commands.txt': await commandReport(),
  'messages.txt': messageReport(),
};

for (const [name, text] of Object.entries(REPORTS)) {
  const file = fileURLToPath(new URL(`released/${name}`, import.meta.url));
  if (process.argv.includes('--update')) writeFileSync(file, text);
  if (readFileSync(file, 'utf8') === text) continue;
  console.error(`scripts/released/${name} no longer holds. To see how, run "npm run api -- --update" and "git diff".`);
  process.exitCode = 1;
}
