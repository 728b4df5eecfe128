// Rebuilds the HEX files: node examples/firmware/build.mjs [OUTPUT_FOLDER]
// Needs avr-gcc, avr-libc and the Arduino AVR core (Debian: gcc-avr avr-libc arduino-core-avr).
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ARDUINO = process.env.ARDUINO_AVR ?? '/usr/share/arduino/hardware/arduino/avr';
const BOARDS = { uno: ['atmega328p', 'standard'], mega: ['atmega2560', 'mega'] };
const LIBRARIES = ['cores/arduino', 'libraries/Wire/src', 'libraries/Wire/src/utility', 'libraries/SPI/src'];

/** Compiles `.c` files and `.ino` sketches for one board. The Arduino core is built once, in the folder `work`. */
export function compiler(board, work) {
  const [mcu, variant] = BOARDS[board];
  const run = (tool, ...args) => execFileSync(tool, args, { cwd: work, stdio: ['ignore', 'ignore', 'pipe'] });
  const common = [`-mmcu=${mcu}`, '-Os', '-DF_CPU=16000000L', '-ffunction-sections', '-fdata-sections'];
  const includes = [...LIBRARIES, 'libraries/EEPROM/src', `variants/${variant}`].map((to) => `-I${join(ARDUINO, to)}`);
  // The core expects DECIMAL_DIG, which avr-gcc 5 leaves out of C++.
  const arduino = [...common, ...includes, '-DARDUINO=10819', '-DDECIMAL_DIG=__DECIMAL_DIG__', '-w'];
  const cpp = ['-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics'];
  let core;

  function buildCore() {
    const sources = LIBRARIES.flatMap((folder) =>
      readdirSync(join(ARDUINO, folder))
        .sort()
        .filter((name) => /\.(c|cpp|S)$/.test(name))
        .map((name) => join(ARDUINO, folder, name)),
    );
    const objects = sources.map((source) => {
      const object = `${board}-${basename(source)}.o`;
      run('avr-gcc', ...arduino, ...(source.endsWith('.cpp') ? cpp : []), '-c', source, '-o', object);
      return object;
    });
    run('avr-ar', 'rcs', `${board}-core.a`, ...objects);
    return `${board}-core.a`;
  }

  /** Writes `output`.hex, and gives the path of the ELF file. */
  return (source, output, defines = []) => {
    const elf = join(work, `${basename(output)}.elf`);
    const isSketch = source.endsWith('.ino');
    if (isSketch) core ??= buildCore();
    const inputs = isSketch
      ? [...arduino, ...cpp, '-x', 'c++', source, '-x', 'none', core]
      : [...common, '-std=gnu11', '-Wall', '-Werror', source];
    run('avr-gcc', ...defines.map((name) => `-D${name}`), ...inputs, '-Wl,--gc-sections', '-o', elf);
    run('avr-objcopy', '-O', 'ihex', '-R', '.eeprom', elf, `${output}.hex`);
    return elf;
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const here = fileURLToPath(new URL('.', import.meta.url));
  const work = mkdtempSync(join(tmpdir(), 'segcheck-'));
  try {
    const compile = compiler('uno', work);
    for (const name of readdirSync(here).filter((file) => /\.(c|ino)$/.test(file))) {
      const output = resolve(process.argv[2] ?? here, basename(name, extname(name)));
      compile(join(here, name), output);
      compile(join(here, name), `${output}-buggy`, ['BUGGY']);
    }
  } finally {
    rmSync(work, { recursive: true });
  }
}
