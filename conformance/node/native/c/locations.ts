import { spawnSync } from 'node:child_process';
import { isAbsolute, relative, resolve } from 'node:path';
import type { SourceLocation } from '../../../../reports/record/driver-record.ts';

/** Gives the location of a line, if it is in the driver's own source. */
export type Locate = (file: string, line: number) => SourceLocation | undefined;

export function locator(isOwnFile: (path: string) => boolean): Locate {
  return (file, line) => {
    const path = resolve(file);
    if (!isOwnFile(path) || !(line > 0)) return undefined;
    const near = relative(process.cwd(), path);
    return { file: near.startsWith('../') || isAbsolute(near) ? path : near, line };
  };
}

const SYMBOLISERS = ['addr2line', 'llvm-addr2line', 'eu-addr2line'];

/** The driver's own lines at each address of a program. With no tool to read them, there are none. */
export function symbolise(
  program: string,
  addresses: readonly string[],
  locate: Locate,
): Map<string, SourceLocation[]> {
  const lines = new Map(addresses.map((address): [string, SourceLocation[]] => [address, []]));
  const valid = [...lines.keys()].filter((address) => /^0x[\da-f]+$/i.test(address));
  for (const tool of SYMBOLISERS) {
    const { status, stdout } = spawnSync(tool, ['-a', '-i', '-e', program], {
      input: `${valid.join('\n')}\n`,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) continue;
    // Each address is echoed, and its lines follow.
    for (const [position, answer] of stdout
      .split(/^0x[\da-f]+$/m)
      .slice(1)
      .entries())
      for (const [, file = '', line] of answer.matchAll(/^(.+?):(\d+)(?::\d+| \(.*\))?$/gm)) {
        const location = locate(file, Number(line));
        if (location !== undefined) lines.get(valid[position] ?? '')?.push(location);
      }
    break;
  }
  return lines;
}
