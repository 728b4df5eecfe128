import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import { packageFile } from '../node/package-file.ts';

it.each([
  ['main.py', 0, /✅/, /^TM1637/],
  [
    'buggy.py',
    1,
    /\[tm1637\.py:\d+\]\(https:\/\/git\.example\/a\/b\/blob\/c0ffee\/tm1637\.py#L\d+\)/,
    /^::error file=tm1637\.py,line=\d+/,
  ],
])('the one line of the CI example judges %s', (demo, code, summary, printed) => {
  const { folder, path } = tempFolder();
  cpSync(packageFile('examples/native/micropython'), folder, { recursive: true });
  cpSync(path(demo), path('demo.py'));
  const [, line] =
    /run: npx .* segcheck (.*)/.exec(readFileSync(packageFile('examples/ci/micropython.yml'), 'utf8')) ?? [];
  const github = {
    ACTIONS: 'true',
    WORKSPACE: folder,
    SERVER_URL: 'https://git.example',
    REPOSITORY: 'a/b',
    SHA: 'c0ffee',
    STEP_SUMMARY: path('summary'),
  };
  const env = {
    ...process.env,
    ...Object.fromEntries(Object.entries(github).map(([name, value]) => [`GITHUB_${name}`, value])),
  };
  const segcheck = shellCommand(['node', packageFile('dist/conformance/cli/main.js')]);
  const { status, stdout } = spawnSync('bash', ['-c', `${segcheck} ${line}`], { cwd: folder, env, encoding: 'utf8' });
  expect([status, readFileSync(path('summary'), 'utf8'), stdout]).toEqual([
    code,
    expect.stringMatching(summary),
    expect.stringMatching(printed),
  ]);
});
