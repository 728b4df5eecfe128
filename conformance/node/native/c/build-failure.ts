import type { BuildFailure } from '../../../cosim/native/judge-native.ts';
import type { Locate } from './locations.ts';
import type { Platform } from './platforms.ts';

const MOST_LINES = 12;

const MISSING_HEADER = /error: (?:(.+): No such file or directory|'(.+)' file not found)/;
const MISSING_NAME = [
  /'(\w+)' (?:was not declared|undeclared|does not name a type|has not been declared)/,
  /(?:undeclared identifier|unknown type name) '(\w+)'/,
];
const MISSING_MEMBER = [
  /'(?:class |struct |const )*(?<type>\w+)'(?: \{aka[^}]*\})? has no (?:non-static data )?member named '(?<member>\w+)'/,
  /no member named '(?<member>\w+)' in '(?:class |struct )?(?<type>\w+)'/,
];
const FOREIGN_ASSEMBLY =
  /no such instruction|invalid instruction|unknown mnemonic|constraint.* 'asm'|constraint.* in asm/;
const CLASH_OF_TYPES = /is ambiguous|cannot be overloaded|no declaration matches|conflicting types/;
const UNDEFINED_SYMBOL = /undefined (?:reference to [`']|symbol: )(.+?)'?$/;

/** The functions and variables that the linker could not find, as `name` or `Class::name`. */
export function undefinedSymbols(linkerText: string): string[] {
  const symbols = linkerText.split('\n').flatMap((line) => UNDEFINED_SYMBOL.exec(line)?.[1] ?? []);
  return [
    ...new Set(symbols.map((symbol) => symbol.replace(/^(vtable|typeinfo) for |^__real_|\[abi:\w+\]|\(.*/g, ''))),
  ];
}

function missingName(complaint: string): string | undefined {
  const member = MISSING_MEMBER.map((pattern) => pattern.exec(complaint)?.groups).find(Boolean);
  if (member !== undefined) return `${member.type}::${member.member}`;
  return MISSING_NAME.map((pattern) => pattern.exec(complaint)?.[1]).find(Boolean) ?? undefinedSymbols(complaint)[0];
}

function adviceFor(name: string, platform: Platform): string {
  const shim = `segcheck's shims/c/${platform.folders[0]}/`;
  if (name.startsWith('CONFIG_')) return `No sdkconfig or Kconfig file gives it a value. Add -D ${name}=VALUE.`;
  if (name.includes('::')) return `Add it to its type in ${shim}.`;
  if (/\.h(pp)?$/.test(name))
    return `Write a header of that name with what the driver uses from it, and give its folder with -I. Or add it to ${shim}.`;
  return `Declare and define it in a header of your own, and name that header after the driver's files. Or add it to ${shim}.`;
}

/** Explains the first error of the compiler or the linker. */
export function buildFailure(output: string, platform: Platform, locate: Locate): BuildFailure {
  const lines = output.trimEnd().replaceAll(`${process.cwd()}/`, '').split('\n');
  const first = Math.max(
    0,
    lines.findIndex(
      (line) =>
        /\berror\b:|undefined reference|multiple definition/i.test(line) &&
        !/^collect2|linker command failed/.test(line),
    ),
  );
  const complaint = lines[first] ?? '';
  // An error inside a header of the shim or the system is placed at the nearest line of the driver that led to it.
  const location = [complaint, ...lines.slice(0, first).reverse(), ...lines.slice(first + 1)]
    .map((line) => /^(?:\S*\bld(?:\.\w+)?: |In file included from |\s+from )?(.+?):(\d+)[:,]/.exec(line))
    .map((found) => (found === null ? undefined : locate(found[1] ?? '', Number(found[2]))))
    .find(Boolean);

  const header = MISSING_HEADER.exec(complaint)?.slice(1).find(Boolean);
  const name = header ?? missingName(complaint);
  if (name !== undefined && platform.ownNames.test(name))
    return { lacks: name, text: adviceFor(name, platform), location };

  const words = lines
    .slice(first)
    .filter(
      (line) =>
        !/^(collect2|compilation terminated|clang.*linker command|\d+ errors? generated)|: in function [`']/i.test(
          line,
        ),
    );
  const hints = [
    ...(header === undefined ? [] : [`If ${header} belongs to a library, give its folder with -I.`]),
    ...(UNDEFINED_SYMBOL.test(complaint) ? [`If another file defines ${name}, name that file too.`] : []),
    ...(FOREIGN_ASSEMBLY.test(complaint) ? ["The board's assembly does not run here, but for NOPs."] : []),
    ...(platform.widerTypes.length > 0 && CLASH_OF_TYPES.test(complaint)
      ? ['If it builds for the board, the cause may be that int16_t and int32_t are short and int here.']
      : []),
  ];
  return {
    text: [...words.slice(0, MOST_LINES).map((line) => line.replace(/^\S*\bld(\.\w+)?: /, '')), ...hints].join('\n'),
    location,
  };
}
