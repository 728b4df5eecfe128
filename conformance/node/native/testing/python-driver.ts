import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from '../../../dut/testing/scratch.ts';
import { packageFile } from '../../package-file.ts';
import { preparePython } from '../python.ts';

/** A temporary folder that holds these files, which may lie in folders of their own. */
export function project(files: Record<string, string>): string {
  const folder = join(realpathSync(scratch()('')), 'my driver');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs the built `segcheck run`, and gives its record and its text. */
export function builtRun(cwd: string, args: string[], env: Record<string, string> = {}) {
  const main = packageFile('dist/conformance/cli/main.js');
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env }, maxBuffer: 2 ** 26 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, 'run', '--json', '-', ...args], options);
  return { code: status, record: stdout ? JSON.parse(stdout) : undefined, text: stderr };
}

let launch: ReturnType<typeof preparePython> | undefined;

/** The requests that a program makes of a host that gives these replies, with the call stacks apart. */
export async function transcript(platform: string, source: string, replies: string[] = [], files = {}) {
  const folder = project({ 'main.py': source, ...files });
  const entry = join(folder, 'main.py');
  // Finding Python costs more than a run, so only the settings are made anew.
  launch ??= preparePython({ files: [entry], platform, includeFolders: [], defines: [], args: [] });
  const { command, env } = await launch;
  const settings = JSON.stringify({ platform, entry, folders: [folder], defines: {}, args: [] });
  const { stdout } = spawnSync(command[0] as string, [...command.slice(1, -1), settings], {
    cwd: folder,
    env: { ...process.env, ...env },
    input: replies.map((reply) => `${reply}\n`).join(''),
    encoding: 'utf8',
  });
  const lines = stdout.replaceAll(`${folder}/`, '').split('\n').slice(0, -1);
  return { lines, requests: lines.filter((line) => !/^(at|stack|busy) /.test(line)) };
}
