// In the docs, an `sh` block is run, and a line in it that must fail ends in `# exit N`. A `shell` block is not run.
// An `output` block quotes what the last `sh` block before it printed, with `…` for any text that is left out.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import { packageFile } from '../node/package-file.ts';

const DOCS = readdirSync(packageFile('docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));
const PAGES = ['README.md', ...DOCS];
const BLOCK = /^```(\w*)\n(.*?)^```/gms;
const LINK = /\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g;
/** A path into one of the project's folders, which starts a word or a code span. */
const PATH =
  /(?<=[\s`:])(?:\.ci|bench|conformance|dist|docs|examples|generators|model|reports|scripts|shims|spec)\/[\w./-]*[\w/]/g;

const textOf = (page: string): string => readFileSync(packageFile(page), 'utf8');

/** Runs a command in a folder that has the examples, with segcheck on the path. Checks its exit code and gives its output. */
function createShell(): (command: string) => string {
  const { folder, path, save } = tempFolder();
  cpSync(packageFile('examples'), path('examples'), { recursive: true });
  mkdirSync(path('bin'));
  const main = shellCommand(['node', packageFile('dist/conformance/cli/main.js')]);
  chmodSync(save('bin/segcheck', `#!/bin/sh\nexec ${main} "$@"\n`), 0o755);
  const env = { ...process.env, NO_COLOR: '1', PATH: path('bin') + delimiter + process.env.PATH };
  return (command) => {
    const options = { cwd: folder, env, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], options);
    expect(status, `${command}\n${stdout}${stderr}`).toBe(Number(/# exit (\d)$/.exec(command)?.[1] ?? 0));
    return stdout + stderr;
  };
}

function expectQuoted(printed: string, quotation: string): void {
  let rest = printed;
  for (const part of quotation.split('…')) {
    expect(rest).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  const headings =
    textOf(page)
      .replace(BLOCK, '')
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(PAGES)('%s', (page) => {
  const text = textOf(page);

  if (/^```(sh|output)$/m.test(text)) {
    it('has commands that exit and print as it says', () => {
      const run = createShell();
      let printed = '';
      for (const [, language, block = ''] of text.matchAll(BLOCK)) {
        if (language === 'sh') printed = block.replaceAll('\\\n', '').trim().split('\n').map(run).join('');
        if (language === 'output') expectQuoted(printed, block);
      }
    });
  }

  it('has links that lead somewhere', () => {
    const dead = [...text.matchAll(LINK)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(packageFile(target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });

  it('names only paths that exist', () => {
    expect((text.match(PATH) ?? []).filter((path) => !existsSync(packageFile(path)))).toEqual([]);
  });
});

it('the README links to every page', () => {
  expect(DOCS.filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});

it('the glossary defines each term once', () => {
  const terms = (textOf('docs/glossary.md').match(/(?<=^\| )[^|]+(?= \|)/gm) ?? []).filter((term) => term !== 'Term');
  expect(terms).toContain('Stream');
  expect(terms).toEqual([...new Set(terms)]);
});
