import { basename, dirname, join } from 'node:path';
import { isFile, pathsIn, projectFolders } from './folders.ts';
import { resolveKconfig } from './kconfig.ts';
import type { Platform } from './platforms.ts';
import { readSource } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';

function savedSettings(folder: string): [string, string][] {
  return ['sdkconfig.defaults', 'sdkconfig']
    .map((name) => join(folder, name))
    .filter(isFile)
    .flatMap((file) => [...readSource(file).matchAll(/^CONFIG_(\w+)=(.*)|^# CONFIG_(\w+) is not set/gm)])
    .map(([, name, value = 'n', unset = '']) => [name ?? unset, value.trim() || '""']);
}

function definedSettings(defines: readonly string[]): [string, string][] {
  return defines
    .flatMap((define) => [...define.matchAll(/^CONFIG_(\w+)(?:=(.*))?$/g)])
    .map(([, name = '', value = 'y']) => [name, value]);
}

/** ESP-IDF's `sdkconfig.h`. A value comes from `-D`, or else from the project's sdkconfig, or else from Kconfig. */
export function sdkconfigHeader(tree: SourceTree, platform: Platform, defines: readonly string[]): string {
  const folders = [...new Set([...tree.code.keys()].map((file) => dirname(file)))];
  const [entryFolder = '.'] = folders;
  const saved = [...projectFolders(entryFolder), dirname(entryFolder)]
    .map(savedSettings)
    .find((found) => found.length > 0);
  const kconfigs = [
    ...new Set(
      folders.flatMap((folder) => (/^(include|src)$/.test(basename(folder)) ? [folder, dirname(folder)] : [folder])),
    ),
  ]
    .flatMap(pathsIn)
    .filter((file) => /^Kconfig(\.projbuild)?$/.test(basename(file)) && isFile(file))
    .map(readSource);

  // `-D CONFIG_X=1` turns a bool on, as it does in the header.
  const isBool = (name: string): boolean =>
    name.startsWith('IDF_TARGET_') ||
    kconfigs.some((text) => new RegExp(String.raw`config\s+${name}\s+bool`).test(text));
  const given = definedSettings(defines).map(([name, value]): [string, string] => [
    name,
    isBool(name) ? (/^[0n]$/.test(value) ? 'n' : 'y') : value,
  ]);
  const chosen = new Map([
    ['FREERTOS_HZ', platform.id === 'esp-idf' ? '100' : '1000'],
    ['LOG_DEFAULT_LEVEL', '3'],
    ...(saved ?? []),
    ...given,
  ]);
  const target = [...chosen]
    .findLast(([name, value]) => /^IDF_TARGET_ESP/.test(name) && value === 'y')?.[0]
    .slice('IDF_TARGET_'.length);
  const chip = target ?? chosen.get('IDF_TARGET')?.replaceAll('"', '').toUpperCase() ?? 'ESP32';
  for (const name of chosen.keys()) if (name.startsWith('IDF_TARGET_ESP')) chosen.delete(name);
  chosen.set(`IDF_TARGET_${chip}`, 'y').set('IDF_TARGET', `"${chip.toLowerCase()}"`);

  return [...resolveKconfig(kconfigs, chosen)]
    .map(
      ([name, value]) =>
        `#undef CONFIG_${name}\n${value === 'n' ? '' : `#define CONFIG_${name} ${value === 'y' ? 1 : value}\n`}`,
    )
    .join('');
}
