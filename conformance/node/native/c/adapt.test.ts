// The parts of a build that need no compiler.
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { project } from '../testing/python-driver.ts';
import { buildFailure } from './build-failure.ts';
import { findPlatform } from './find-platform.ts';
import { resolveKconfig } from './kconfig.ts';
import { adaptKeil } from './keil.ts';
import { espBoardFor, PLATFORMS, type Platform } from './platforms.ts';
import { addPrototypes } from './sketch.ts';
import { SourceTree } from './source-tree.ts';
import { writeStandInHeaders } from './stand-in-headers.ts';

it('declares a function on the line that first uses it', () => {
  const sketch = '# 1 "a.ino"\nstruct P { int x; };\nvoid setup() { show("}"); }\nstatic int show(\n P *p) { }';
  expect(addPrototypes(sketch).split('\n')[2]).toBe('static int show( P *p); void setup() { show("}"); }');
});

it.each([
  [
    'unsigned long int code x; unsigned y; char *s = "int code";',
    'unsigned  int x; unsigned short y; char *s = "int code";',
  ],
  ['do { f(); } while (1);', 'do { f(); } while (segcheck_turn(), 1);'],
  ['if (x) { f(); } while (1);', 'if (x) { f(); } segcheck_idle();'],
  ['{ x <<= 1; y = CY; }', '{ segcheck_carry(x >> (8 * sizeof x - 1) & 1), x <<= 1; y = CY; }'],
])("adapts Keil's %s", (keil, standard) => {
  expect(adaptKeil(keil, () => true)).toBe(standard);
});

it("resolves Kconfig's choices, conditions and help", () => {
  const kconfig = `choice KIND\n default B\n config A\n  bool "a"\n config B\n  bool "b"\nendchoice
config N\n int\n help\n  default 9\n default 1 if A && !(M > 2)\n default M\nconfig M\n int\n default 2`;
  const settings = (...chosen: [string, string][]) => Object.fromEntries(resolveKconfig([kconfig], new Map(chosen)));
  expect(settings()).toEqual({ A: 'n', B: 'y', N: '2', M: '2' });
  expect(settings(['A', 'y'])).toEqual({ A: 'y', B: 'n', N: '1', M: '2' });
});

it.each([
  ['#include <Arduino.h>', 'arduino'],
  ['#include "driver/gpio.h"', 'esp-idf'],
  ['GPIO_TypeDef *port;', 'stm32'],
  ['// #include <Wire.h>\n#include "pico/stdlib.h"', 'pico'],
  ['sbit CLK = P1^0;', 'c51'],
])("finds a library's files from its example, and its platform from %s", (header, id) => {
  const folder = project({ 'examples/a/main.c': '#include "LED.h"', 'include/led.h': header, 'src/led.c': '' });
  const files = [join(folder, 'examples/a/main.c')];
  const tree = new SourceTree(files, []);
  const platform = findPlatform({ files, includeFolders: [], defines: [], args: [] }, tree);
  expect(platform.id).toBe(id);
  expect(tree.companions.map((file) => basename(file))).toEqual(['led.c']);
  expect(writeStandInHeaders(join(folder, 'build'), tree, platform, [])).toContain(`-I${join(folder, 'examples/a')}`);
});

it.each([
  ["a.ino:3:1: error: 'pulseIn' was not declared in this scope", 'pulseIn'],
  ["a.ino:3:1: error: 'class TwoWire' has no member named 'onReceive'", 'TwoWire::onReceive'],
  ["a.ino:3:1: error: 'digitalWirte' was not declared in this scope", undefined],
])('tells what the shim lacks from %s', (output, lacks) => {
  const failure = buildFailure(output, PLATFORMS[0] as Platform, (file, line) => ({ file, line }));
  expect([failure.lacks, failure.location]).toEqual([lacks, { file: 'a.ino', line: 3 }]);
});

it('finds a header anywhere in the project, unless several folders have it', () => {
  const folder = project({
    'Core/Src/main.c': '#include "led/led.h"\n#include "port.h"\n#include "string.h"',
    'board.ioc': '',
    'Hardware/led/led.h': '',
    'Hardware/led/led.c': '#ifdef SELF_TEST\nint main() {}\n#endif',
    'Hardware/libc/string.h': '',
    'ports/a/port.h': '',
    'ports/b/port.h': '',
  });
  const tree = new SourceTree([join(folder, 'Core/Src/main.c')], []);
  expect([...tree.code.keys()].map((file) => basename(file))).toEqual(['main.c', 'led.h', 'led.c']);
});

it.each([
  ['platformio.ini', '[env:d1]\nplatform = espressif8266', 'arduino-esp8266'],
  ['platformio.ini', '[env:a]\nplatform = espressif32\n[env:b]\nplatform = atmelavr', 'arduino'],
  ['library.properties', 'architectures=esp32,esp8266', 'arduino-esp32'],
  ['library.properties', 'architectures=*', 'arduino'],
])("takes a sketch's board from %s: %j", (name, text, id) => {
  const files = [join(project({ [name]: text, 'examples/a/a.ino': '' }), 'examples/a/a.ino')];
  expect(findPlatform({ files, includeFolders: [], defines: [], args: [] }, new SourceTree(files, [])).id).toBe(id);
});

it("takes a sketch that calls Serial.printf for an ESP's", () => {
  const output = "a.ino:3:1: error: 'class HardwareSerial' has no member named 'printf'";
  const { lacks = '' } = buildFailure(output, PLATFORMS[0] as Platform, () => undefined);
  expect(espBoardFor(lacks)?.id).toBe('arduino-esp32');
});

it.each([
  ["a.ino:3:1: error: call of overloaded 'encode(byte)' is ambiguous", 'int16_t and int32_t are short and int here'],
  ["a.ino:3: Error: no such instruction: `sbi 5,1'", "The board's assembly does not run here"],
])('says when an error may come from this computer and not from the driver: %s', (output, hint) => {
  expect(buildFailure(output, PLATFORMS[0] as Platform, () => undefined).text).toContain(hint);
});
