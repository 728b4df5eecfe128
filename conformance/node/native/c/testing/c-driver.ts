import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { project } from '../../testing/python-driver.ts';
import { prepareC } from '../prepare-c.ts';

/** Builds a project whose first file is the entry. */
export function prepared(files: Record<string, string>, defines: string[] = []) {
  const entry = join(project(files), Object.keys(files)[0] ?? '');
  return prepareC({ files: [entry], includeFolders: [], defines, args: [] });
}

/** The pin and delay requests of a program that waits for no reply, and what it prints. */
export async function transcript(files: Record<string, string>) {
  const { command, failure, dispose } = await prepared(files);
  try {
    if (failure !== undefined) throw new Error(failure.text);
    const lines = spawnSync(command[0] as string, { encoding: 'utf8' }).stdout.split('\n');
    return {
      requests: lines.filter((line) => /^(pin|latch|delay|halt|crash|lacks)\b/.test(line)),
      printed: lines.map((line) => /^print (.*)/.exec(line)?.[1] ?? '').join(''),
    };
  } finally {
    dispose?.();
  }
}
