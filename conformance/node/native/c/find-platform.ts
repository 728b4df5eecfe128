import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../../../spec/base/input-error.ts';
import type { DriverSources } from '../launch.ts';
import { isFile, projectFolders } from './folders.ts';
import { PLATFORMS, type Platform } from './platforms.ts';
import { isSketch, readSource } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';

const IDS = PLATFORMS.map(({ id }) => id).join(', ');

function platformWithId(id: string): Platform {
  const platform = PLATFORMS.find((known) => known.id === id.toLowerCase());
  if (platform === undefined) throw new InputError(`"${id}" is not a platform for C or C++. Use one of ${IDS}.`);
  return platform;
}

/** The ESP that the project's own files build for, if they name no other board. */
function projectsEsp(entry: string): string | undefined {
  const targets = projectFolders(dirname(resolve(entry)))
    .flatMap((folder) => [join(folder, 'platformio.ini'), join(folder, 'library.properties')])
    .filter(isFile)
    .flatMap((file) => [...readSource(file).matchAll(/^(?:platform|architectures)\s*=(.*)/gm)])
    .flatMap(([, names = '']) => names.split(','))
    .map((name) => /esp(?:ressif)?(32|8266)/i.exec(name)?.[1]);
  return targets.length > 0 && targets.every(Boolean) ? `ESP${targets[0]}` : undefined;
}

/** The boards differ in what `pinMode` does to a pin's level, so the choice can change a verdict. */
function arduinoBoard({ defines, files }: DriverSources): Platform {
  const defined = defines.map((define) => /^(?:ARDUINO_ARCH_)?(ESP32|ESP8266)\b/.exec(define)?.[1]).find(Boolean);
  const board = defined ?? projectsEsp(files[0] ?? '.');
  return platformWithId(board === undefined ? 'arduino' : `arduino-${board}`);
}

/** A portable library names several platforms, so the sign that is nearest to the entry decides. */
export function findPlatform(sources: DriverSources, tree: SourceTree): Platform {
  if (sources.platform !== undefined) return platformWithId(sources.platform);
  const [entry = ''] = tree.code.values();
  if (sources.files.some(isSketch) || (/^void\s+loop\s*\(/m.test(entry) && !/\b(app_)?main\s*\(/.test(entry)))
    return arduinoBoard(sources);

  const byInclude = (names: Iterable<string>): Platform | undefined =>
    [...names].map((name) => PLATFORMS.find(({ includeSign }) => includeSign?.test(name))).find(Boolean);
  const platform =
    byInclude(tree.entryIncludes) ??
    PLATFORMS.find(({ codeSign }) => codeSign?.test(entry)) ??
    byInclude(tree.includes) ??
    PLATFORMS.find(({ codeSign }) => codeSign !== undefined && tree.mentions(codeSign));
  if (platform !== undefined) return platform.id === 'arduino' ? arduinoBoard(sources) : platform;

  const isAvr = [...tree.includes].some((name) => name.startsWith('avr/'));
  const advice = isAvr
    ? 'For bare AVR code, build it and use "segcheck firmware".'
    : `Give the folder of the driver's header with -I, or name the platform with --platform: ${IDS}.`;
  throw new InputError(`cannot tell the platform of ${sources.files[0]} from its includes. ${advice}`);
}
