import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import { effort } from '../../spec/testing/effort.ts';
import { packageFile } from '../node/package-file.ts';

const FAULTY = `exec:${shellCommand(['node', packageFile('../shared/clones/clone.mjs'), 'vk1624', 'mode-change-stays-lit'])}`;

/** The shell scripts of an example's two jobs, without their indentation. */
function scriptsOf(example: string): string[] {
  const yaml = readFileSync(packageFile('examples/ci', example), 'utf8');
  return [...yaml.matchAll(/\|\n(( +).*\n(?:\2.*\n)*)/g)].map(([, script = '']) => script.replace(/^ +/gm, ''));
}

/** A repository with segcheck installed, in which the example's own scripts run as its CI would run them. */
function repository(example: string) {
  const { folder, path, save } = tempFolder();
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  save('package.json', {});
  const main = shellCommand(['node', packageFile('dist/conformance/cli/main.js')]);
  chmodSync(save('node_modules/.bin/segcheck', `#!/bin/sh\nexec ${main} "$@"\n`), 0o755);
  copyFileSync(packageFile('examples/ci/waivers.json'), path('waivers.json'));
  const [check = '', report = ''] = scriptsOf(example);
  const checkAtLevel = effort(check.replace('--seed', '--level quick --seed'), check);
  const run = (script: string, variables: NodeJS.ProcessEnv): number | null =>
    spawnSync('bash', ['-eo', 'pipefail', '-c', script], { cwd: folder, env: { ...process.env, ...variables } }).status;
  return {
    path,
    save,
    check: (CHIP: string, SEED: string, DUT = 'emulator') => run(checkAtLevel, { CHIP, SEED, DUT }),
    segcheck: (line: string) => run(`node_modules/.bin/segcheck ${line}`, {}),
    report: () => run(report, { GITHUB_STEP_SUMMARY: path('report/summary.md') }),
    read: (name: string) => readFileSync(path(`report/${name}`), 'utf8'),
  };
}

it('the GitHub example goes red on a fault, and green on its waiver or baseline', () => {
  const { check, report, segcheck, read, save, path } = repository('github-actions.yml');
  expect([check('vk1629d', '1'), check('vk1624', '1'), report()]).toEqual([0, 0, 0]);
  expect(read('summary.md')).toContain('2 of 2 runs passed');

  expect([check('vk1624', '1', FAULTY), check('vk1624', '2', FAULTY), report()]).toEqual([0, 0, 1]);
  expect(read('junit.xml')).toContain('<failure');
  const failed = read('record.json');

  // The waivers are taken from one seed, and must hold for the other.
  expect(segcheck('waive records/vk1624-1.json --reason known --out waivers.json')).toBe(0);
  expect(report()).toBe(0);
  expect(read('report.html')).toContain('Pass with waivers');

  copyFileSync(packageFile('examples/ci/waivers.json'), path('waivers.json'));
  save('baseline.json', failed);
  expect(report()).toBe(0);
  expect(read('summary.md')).toContain('Still failing');

  expect(check('vk1624', '3', 'exec:false')).not.toBe(0);
  expect(report()).toBe(3);
});

it('a failing stream is run first next time, until it is waived', () => {
  const { check, report, segcheck, path } = repository('github-actions.yml');
  const firstFinding = () => {
    expect(check('vk1624', '1', 'emulator:fault=fixed-sticks')).toBe(0);
    return JSON.parse(readFileSync(path('records/vk1624-1.json'), 'utf8')).findings[0];
  };
  const first = firstFinding();
  expect(readdirSync(path('failures'))).toEqual([expect.stringContaining(first.signature)]);
  copyFileSync(path('records/vk1624-1.json'), path('first.json'));
  expect(firstFinding().benchSeconds).toBeLessThan(first.benchSeconds / 2);

  // This fault has another signature when its saved stream finds it. A waiver of either must last.
  for (const record of ['records', 'first.json']) {
    expect(segcheck(`waive ${record} --reason known --out waivers.json`)).toBe(0);
    for (let run = 0; run < effort(1, 2); run++) firstFinding();
    expect(report()).toBe(0);
  }
});

it.each([
  ['github-actions.yml', /cache\/restore@.*\n.*\n +path: failures\n[\s\S]*cache\/save@.*\n.*\n.*\n +path: failures\n/],
  ['gitlab-ci.yml', /cache:\n.*\n +paths: \[failures\/\]\n +when: always/],
])('%s keeps the folder of failing streams from run to run', (example, caching) => {
  expect(readFileSync(packageFile('examples/ci', example), 'utf8')).toMatch(caching);
});

it('the GitLab example has the same scripts, but writes its summary to a file', () => {
  const [check, report = ''] = scriptsOf('github-actions.yml');
  expect(scriptsOf('gitlab-ci.yml')).toEqual([check, report.replace('"$GITHUB_STEP_SUMMARY"', 'report/summary.md')]);
});
