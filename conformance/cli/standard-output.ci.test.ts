import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { packageFile } from '../node/package-file.ts';

const TRACE = `node '${packageFile('dist/conformance/cli/main.js')}' trace vk1624 '${packageFile('examples/captures/vk1624.vcd')}'`;

it.each([
  [`${TRACE} --json - > out`, 0, /PASS/],
  [`ulimit -f 1; ${TRACE} --json - > out`, 2, /--json: cannot write -: file too large/],
  [`ulimit -f 1; ${TRACE} --frames > out`, 2, /standard output is cut short: file too large/],
  [`${TRACE} > /dev/full`, 2, /standard output is cut short: no space left/],
  [`set -o pipefail; ${TRACE} | true`, 0, /^$/],
])('run %# exits by whether its output was lost', (script, code, message) => {
  const { status, stderr } = spawnSync('bash', ['-c', script], { cwd: tempFolder().folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
});
