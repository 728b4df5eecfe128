import { InputError } from '../../../../spec/base/input-error.ts';
import type { DriverSources } from '../launch.ts';
import { PLATFORMS, type Platform } from './platforms.ts';
import { isSketch } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';

const IDS = PLATFORMS.map(({ id }) => id).join(', ');

function platformWithId(id: string): Platform {
  const platform = PLATFORMS.find((known) => known.id === id.toLowerCase());
  if (platform === undefined) throw new InputError(`"${id}" is not a platform for C or C++. Use one of ${IDS}.`);
  return platform;
}

function arduinoBoard(defines: readonly string[]): Platform {
  const board = defines.map((define) => /^(?:ARDUINO_ARCH_)?(ESP32|ESP8266)\b/.exec(define)?.[1]).find(Boolean);
  return platformWithId(board === undefined ? 'arduino' : `arduino-${board}`);
}

/** A portable library names several platforms, so the sign that is nearest to the entry decides. */
export function findPlatform(sources: DriverSources, tree: SourceTree): Platform {
  if (sources.platform !== undefined) return platformWithId(sources.platform);
  const [entry = ''] = tree.code.values();
  if (sources.files.some(isSketch) || (/^void\s+loop\s*\(/m.test(entry) && !/\b(app_)?main\s*\(/.test(entry)))
    return arduinoBoard(sources.defines);

  const byInclude = (names: Iterable<string>): Platform | undefined =>
    [...names].map((name) => PLATFORMS.find(({ includeSign }) => includeSign?.test(name))).find(Boolean);
  const platform =
    byInclude(tree.entryIncludes) ??
    PLATFORMS.find(({ codeSign }) => codeSign?.test(entry)) ??
    byInclude(tree.includes) ??
    PLATFORMS.find(({ codeSign }) => codeSign !== undefined && tree.mentions(codeSign));
  if (platform !== undefined) return platform.id === 'arduino' ? arduinoBoard(sources.defines) : platform;

  const isAvr = [...tree.includes].some((name) => name.startsWith('avr/'));
  const advice = isAvr
    ? 'For bare AVR code, build it and use "segcheck firmware".'
    : `Name it with --platform: ${IDS}.`;
  throw new InputError(`cannot tell the platform of ${sources.files[0]} from its includes. ${advice}`);
}
