import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import { packageFile } from '../node/package-file.ts';

const PAGES = [
  'README.md',
  ...readdirSync(packageFile('docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const textOf = (page) => readFileSync(packageFile(page), 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, block]) => block);
const commandsOf = (page) => blocksOf(page, 'sh').join('').replaceAll('\\\n', '').split('\n').filter(Boolean);

/** Runs a page's commands in turn, in a folder with the examples and with segcheck on the path. */
function run(page) {
  const { folder, path, save } = tempFolder();
  for (const copied of ['examples', 'conformance/rtl']) cpSync(packageFile(copied), path(copied), { recursive: true });
  mkdirSync(path('bin'));
  const main = shellCommand(['node', packageFile('dist/conformance/cli/main.js')]);
  chmodSync(save('bin/segcheck', `#!/bin/sh\nexec ${main} "$@"\n`), 0o755);
  const env = { ...process.env, PATH: path('bin') + delimiter + process.env.PATH };
  return commandsOf(page).map((command) => {
    const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    expect(status, `${command}\n${stdout}${stderr}`).toBe(Number(/# exit (\d)$/.exec(command)?.[1] ?? 0));
    return stdout;
  });
}

it('README.md: its commands exit as it says, and the first prints the failure shown', () => {
  expect(run('README.md')[0]).toContain(blocksOf('README.md', 'text')[0]);
});

it.each(PAGES.slice(1).filter((page) => commandsOf(page).length > 0))('%s: its commands exit as it says', (page) => {
  run(page);
});

describe('links', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  it.each(PAGES)('of %s lead somewhere', (page) => {
    const dead = [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(packageFile(target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });

  it('of the README reach every page', () => {
    expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
  });
});
