import type { Compiler, Language } from './compiler.ts';
import type { Platform } from './platforms.ts';

/** Unoptimised code keeps every call on the stack and every address on its line. Old addr2lines misread DWARF 5. */
const COMMON = [
  '-O0',
  '-gdwarf-4',
  '-fno-omit-frame-pointer',
  '-funwind-tables',
  '-fno-pie',
  '-U_FORTIFY_SOURCE',
  '-pipe',
];

export const LINK_FLAGS = ['-no-pie', '-Wl,--gc-sections', '-lm', '-ldl', '-pthread'];

const LINUX_MACROS = ['linux', '__linux', '__linux__', '__gnu_linux__', 'unix', '__unix', '__unix__'];

/** What older compilers only warned of. Embedded toolchains are often old. */
const OLD_C = ['implicit-function-declaration', 'implicit-int', 'int-conversion', 'incompatible-pointer-types'];

function leniency({ isClang, major }: Compiler, language: Language): string[] {
  if (language === 'C') {
    const allowed = isClang ? [...OLD_C, 'return-type', 'incompatible-function-pointer-types'] : OLD_C;
    return [
      '-std=gnu17',
      '-fcommon',
      ...allowed.map((name) => `-Wno-${name}`),
      ...(!isClang && major >= 14 ? ['-fpermissive'] : []),
    ];
  }
  // A function that forgets its `return` works on the boards, and must not trap here.
  if (isClang)
    return ['-fno-strict-return', '-Wno-c++11-narrowing', '-Wno-register', '-Wno-reserved-user-defined-literal'];
  return ['-fpermissive', '-Wno-narrowing', ...(major >= 13 ? ['-fno-unreachable-traps'] : [])];
}

function cppStandard({ major }: Compiler, platform: Platform): string {
  return major >= 11 && !platform.id.startsWith('arduino') ? '-std=gnu++20' : '-std=gnu++17';
}

export function driverFlags(compiler: Compiler, language: Language, platform: Platform): string[] {
  const { isClang, major } = compiler;
  const registerHooks = [
    '-fsanitize=thread',
    '-U__SANITIZE_THREAD__',
    ...(isClang ? ['-mllvm', '-tsan-instrument-read-before-write'] : []),
  ];
  return [
    ...COMMON,
    '-w',
    '-fdiagnostics-color=never',
    // As on the boards, a function that is never called may use what does not exist.
    '-ffunction-sections',
    '-fdata-sections',
    ...leniency(compiler, language),
    ...(language === 'C++' ? [cppStandard(compiler, platform), '-fno-threadsafe-statics'] : []),
    // Leftovers on the stack would differ from run to run.
    ...(major >= (isClang ? 16 : 12) ? ['-ftrivial-auto-var-init=zero'] : []),
    // A portable library must not take its branch for Linux.
    ...(platform.isBareMetal ? LINUX_MACROS.map((name) => `-U${name}`) : []),
    ...(platform.hasRegisters ? registerHooks : []),
    ...platform.flags,
  ];
}

export function shimFlags(language: Language, platform: Platform): string[] {
  return [
    ...COMMON,
    language === 'C' ? '-std=gnu17' : '-std=gnu++17',
    '-D_GNU_SOURCE=1',
    '-includestdbool.h',
    // The linker can then drop Arduino's `main`, and its call of `setup`, from a program that has its own.
    '-ffunction-sections',
    ...(platform.isBareMetal ? ['-DSEGCHECK_BARE_METAL'] : []),
    ...platform.flags,
  ];
}
