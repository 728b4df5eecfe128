import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileKind } from '../../../spec/base/file-kinds.ts';
import { readText } from '../read-text.ts';

export const PYTHON_FILE: FileKind = {
  mostBytes: 16 * 2 ** 20,
  label: (path) => path,
  tooLarge: (path) => `cannot read ${path}: it is over 16 MiB, which is too large for Python source`,
};

/** One module that a file may import. */
export interface PythonImport {
  /** Dotted, with a leading dot for each level of a relative import. */
  readonly module: string;
  /** An indented import may be a probe, such as `try: import machine`. A local `board.py` may be anything. */
  readonly isDoubtful: boolean;
}

const STRING_OR_COMMENT = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*/g;
const IMPORT = /(^[ \t]*|[:;][ \t]*)(?:from[ \t]+([\w.]+)[ \t]+)?import\b[ \t]*(\([^)]*\)|[^\n;]+)/gm;

/** The imports of a file. This is no parser, so that a file with a syntax error still shows its platform. */
export function importsOf(source: string): PythonImport[] {
  const code = source.replace(STRING_OR_COMMENT, '').replace(/\\\r?\n/g, ' ');
  return [...code.matchAll(IMPORT)].flatMap(([, before = '', from, list = '']) => {
    const names = list.split(',').flatMap((item) => /[\w.]+/.exec(item) ?? []);
    // In `from a import b`, b may be a module too.
    const modules =
      from === undefined ? names : [from, ...names.map((name) => (from.endsWith('.') ? from : `${from}.`) + name)];
    return modules.map((module) => ({ module, isDoubtful: before !== '' && !before.startsWith(';') }));
  });
}

/** The imports of the files and of the local modules that they reach, nearest first. */
export function reachedImports(files: readonly string[], folders: readonly string[]): PythonImport[] {
  const imports: PythonImport[] = [];
  const reached = new Set(files);
  for (const file of reached) {
    for (const found of importsOf(readText(file, PYTHON_FILE))) {
      const locals = filesOf(found.module, file, folders);
      imports.push({ ...found, isDoubtful: found.isDoubtful || locals.length > 0 });
      for (const local of locals) reached.add(local);
    }
  }
  return imports;
}

/** The local files that run when a module is imported: its own, and those of the packages round it. */
function filesOf(module: string, importer: string, folders: readonly string[]): string[] {
  const name = module.replace(/^\.+/, '');
  const level = module.length - name.length;
  const roots = level === 0 ? folders : [join(dirname(importer), '../'.repeat(level - 1))];
  const parts = name.split('.');
  const stems = roots.flatMap((root) => parts.map((_, last) => join(root, ...parts.slice(0, last + 1))));
  return stems.flatMap((stem) => [join(stem, '__init__.py'), `${stem}.py`]).filter(isFile);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
