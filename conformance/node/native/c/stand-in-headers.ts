import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Platform } from './platforms.ts';
import { sdkconfigHeader } from './sdkconfig.ts';
import { shimFolders, shimHeader, shimPath } from './shim-files.ts';
import { isStandardHeader } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';
import { setupNamesHeader } from './stm32-setup-names.ts';

/** Room above a folder of stand-ins for includes that start with "../". */
const DEPTH = 'a/b/c/d';

/** Where the headers that lead to the shim go, and those that it needs generated. */
export const firstStandIns = (folder: string): string => join(folder, 'first', DEPTH);

const forwardTo = (file: string): string => `#include "${file}"\n`;

/** Tells the 8051's register header whose names to add. */
function vendorMark(include: string): string {
  if (/^(stc|iap|\d\d[cflw])/i.test(include)) return '#define SEGCHECK_STC\n';
  return /^(regx|at89x)/i.test(include) ? '#define SEGCHECK_ATMEL\n' : '';
}

/**
 * Writes small headers that lead from each include, as it is spelt, to the shim or to the driver's own file. Gives the
 * compiler's flags for them. The shim comes before any copy of the platform's library, and a guess after the system.
 */
export function writeStandInHeaders(
  folder: string,
  tree: SourceTree,
  platform: Platform,
  defines: readonly string[],
  emptiesLackingHeaders = false,
): string[] {
  const [first, last] = [firstStandIns(folder), join(folder, 'last', DEPTH)];
  const write = (into: string, name: string, text: string): void => {
    const path = join(into, name);
    if (relative(folder, path).startsWith('..')) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };

  for (const name of tree.includes) {
    const [shim, own] = [shimHeader(platform, name), tree.headerFiles.get(name)];
    // A Keil project's own copy of a register header says more about its chip than the shim's.
    const isOwnBetter = platform.id === 'c51' && own !== undefined && shim?.endsWith('mcs51.h');
    if (shim !== undefined && !isOwnBetter) write(first, name, vendorMark(name) + forwardTo(shim));
    else if (own !== undefined) write(last, name, forwardTo(own));
    else if (emptiesLackingHeaders && platform.ownNames.test(name)) write(last, name, '');
    else if (name !== name.toLowerCase() && isStandardHeader(name))
      write(last, name, `#include <${name.toLowerCase()}>\n`);
  }
  if (platform.folders.includes('esp-idf')) write(first, 'sdkconfig.h', sdkconfigHeader(tree, platform, defines));
  if (platform.id === 'stm32') {
    write(first, 'stm32-setup-names.h', setupNamesHeader(tree));
    // STM32Cube generates these, so a driver's repository seldom has them.
    for (const name of ['main.h', 'gpio.h', 'i2c.h', 'spi.h', 'tim.h', 'usart.h', 'rtc.h', 'adc.h', 'dma.h'])
      if (!tree.headerFiles.has(name)) write(last, name, forwardTo(shimPath('stm32', 'stm32-hal.h')));
  }
  // The shim's own file names come late, so that they do not hide the driver's.
  const libc = platform.folders.includes('libc') ? [shimPath('libc')] : [];
  const searched = [first, ...tree.includeFolders, ...libc].map((path) => `-I${path}`);
  return [
    ...searched,
    ...[...shimFolders(platform).filter((path) => !libc.includes(path)), last].flatMap((path) => ['-idirafter', path]),
  ];
}
