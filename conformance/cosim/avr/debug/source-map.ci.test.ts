import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { tempFolder } from '../../../../reports/testing/temp-folder.ts';
import { segcheck } from '../../../cli/testing/segcheck.ts';
import { packageFile } from '../../../node/package-file.ts';
import { sourceMapOf } from './source-map.ts';

const example = (name: string) => packageFile('examples', 'firmware', name);
const lineOf = (name: string, text: string) =>
  `${name}:${
    readFileSync(example(name), 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text)) + 1
  }`;

function build(flags: string[]): string {
  const elf = tempFolder().path('tm1637.elf');
  execFileSync('avr-gcc', [
    '-mmcu=atmega328p',
    '-DF_CPU=16000000L',
    '-DBUGGY',
    '-Os',
    ...flags,
    example('tm1637.c'),
    '-o',
    elf,
  ]);
  return elf;
}

async function blamed(elf: string): Promise<Record<string, string | undefined>> {
  const { stdout } = await segcheck(['firmware', 'tm1637', elf, '--withhold-ack', '3', '--json', '-']);
  const findings: { rule: string; location?: { file: string; line: number } }[] = JSON.parse(stdout).findings;
  return Object.fromEntries(
    findings.map(({ rule, location }) => [rule, location && `${basename(location.file)}:${location.line}`]),
  );
}

it.each([['-gstabs'], ['-gdwarf-2'], ['-gdwarf-4', '-flto']])(
  'firmware built with %s names its lines',
  async (...flags) => {
    expect(await blamed(build(flags))).toMatchObject({
      'bus.contention': expect.stringMatching(/^two-wire\.h:/),
      'firmware.hang': lineOf('two-wire.h', 'while (PIND & DIO)'),
    });
  },
);

it('firmware with no debug data is judged all the same', async () => {
  expect(await blamed(build([]))).toMatchObject({ 'firmware.hang': undefined });
});

const SOURCE = `volatile int pin;
static inline void set(int level) { pin = level; }
static inline void pulse(int n) {
  for (int at = 0; at < n; at++) { set(1); set(0); }
}
__attribute__((noinline)) void send(int n) { pulse(n); if (pin) pulse(2 * n); }
int main(int n, char **args) { send(n); set(2); pulse(n); return 0; }
`;

// Debian's avr-gcc is too old for DWARF 5, so this computer's compiler makes the data.
it.each([2, 4, 5])('DWARF %d gives the lines that addr2line gives, inlined calls included', (version) => {
  const { folder, path, save } = tempFolder();
  const run = (tool: string, ...args: string[]) => execFileSync(tool, args, { cwd: folder, encoding: 'utf8' });
  save('a.c', SOURCE);
  run('gcc', '-O2', `-gdwarf-${version}`, '-no-pie', 'a.c', '-o', 'a');
  const names = [...new Set(run('objdump', '-h', 'a').match(/\.debug_\w+/g))];
  run('objcopy', ...names.map((name) => `--dump-section=${name}=${name}`), 'a', 'copy');
  const sections = new Map(names.map((name) => [name, readFileSync(path(name))]));
  const sourceMap = sourceMapOf(sections);
  const addresses = ['main', 'send'].flatMap(
    (name) => run('objdump', `--disassemble=${name}`, 'a').match(/(?<=^ +)\w+(?=:)/gm) ?? [],
  );
  const ours = addresses.map((address) => sourceMap?.(Number.parseInt(address, 16)).map(({ line }) => line));
  const theirs = run('addr2line', '-a', '-i', '-e', 'a', ...addresses)
    .split(/^0x.*\n/m)
    .slice(1);
  expect(ours).toEqual(theirs.map((lines) => lines.match(/(?<=a\.c:)\d+/g)?.map(Number)));
  expect(ours.some((lines) => lines?.length === 3)).toBe(true);

  for (const [name, bytes] of sections) {
    for (let at = 0; at < bytes.length; at += 3) {
      const damaged = new Map(sections).set(name, Buffer.from(bytes).fill(0xff, at, Math.min(at + 2, bytes.length)));
      expect(() => sourceMapOf(damaged)?.(Number.parseInt(addresses[1] as string, 16))).not.toThrow();
    }
  }
});

const ENDS_WITH_A_JUMP = `#include <avr/io.h>
#define APART __attribute__((noinline, noclone))
void set(uint8_t pin, uint8_t high);
APART void send(uint8_t byte) { for (uint8_t bit = 1; bit; bit <<= 1) set(4, 0), set(8, byte & bit), set(4, 1); }
APART void write(void) {
  set(16, 0);
  send(0xDF);
  set(16, 1);
}
int main(void) { PORTD = DDRD = 28; write(); for (;;); }
#line 1 "/arduino/cores/pins.c"
APART void set(uint8_t pin, uint8_t high) { PORTD = high ? PORTD | pin : PORTD & ~pin; __builtin_avr_delay_cycles(32); }
`;

it('blames the line that sent a byte, when the frame is closed by a jump that leaves no caller on the stack', async () => {
  const source = tempFolder().save('main.c', ENDS_WITH_A_JUMP);
  const elf = `${source}.elf`;
  execFileSync('avr-gcc', ['-mmcu=atmega328p', '-std=gnu11', '-Os', '-gdwarf-2', source, '-o', elf]);
  const { stdout } = await segcheck(['firmware', 'tm1638', elf, '--pins', 'CLK=2,DIO=3,STB=4', '--json', '-']);
  expect(JSON.parse(stdout).findings[0]).toMatchObject({ rule: 'address.out-of-range', location: { line: 7 } });
});
