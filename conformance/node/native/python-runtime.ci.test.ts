// What the runtime of the Python shims sends, request by request.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../package-file.ts';
import { transcript } from './testing/python-driver.ts';

const micropython = (source: string, files = {}) => transcript('micropython', source, [], files);

it("sends the driver's own frames before each request, and prints in order", async () => {
  const source = 'import bus, os\nfor _ in "ab": bus.put()\nprint("é\\t\\\\")\nos.write(1, b"junk")';
  const { lines } = await micropython(source, { 'bus.py': 'from machine import Pin\ndef put(): Pin(1, Pin.OUT)' });
  expect(lines.filter((line) => !line.startsWith('busy'))).toEqual(
    expect.arrayContaining(['stack 0 bus.py:2\tmain.py:2', 'at 0']),
  );
  expect(lines.filter((line) => /^(pin|print|junk)/.test(line))).toEqual([
    'pin 1 0',
    'pin 1 0',
    'print é\\t\\\\',
    'print \\n',
  ]);
});

it('sends at most 16 frames', async () => {
  const { lines } = await micropython('import time\ndef f(n): f(n - 1) if n else time.sleep_us(1)\nf(40)');
  expect(lines.find((line) => line.startsWith('stack'))?.split('\t')).toHaveLength(16);
});

it("accepts MicroPython's dialect", async () => {
  const source = readFileSync(packageFile('conformance/node/native/testing/python/dialect.py'), 'utf8');
  expect((await micropython(source)).requests).toEqual(['print done', 'print \\n']);
});

it.each(['while True: pass', 'while 1:\n  ...\n  continue', 'input()', 'import machine\nmachine.reset()'])(
  'halts at %j',
  async (source) => expect((await micropython(source)).requests).toEqual(['halt']),
);

it('exits when segcheck has gone, whatever the driver catches', async () => {
  const source = 'from machine import Pin\nwhile True:\n  try: Pin(1)()\n  except BaseException: pass';
  expect((await micropython(source)).requests).toEqual(['read 1']);
});

it.each([
  ['import bad', 'bad.py:2\tmain.py:1', /SyntaxError/],
  ['import absent', 'main.py:1', /No module named 'absent'.*-I/],
  ['import _thread\n_thread.start_new_thread(lambda: 1 / 0, ())', 'main.py:2', /ZeroDivisionError/],
  ['import sys\ntry: import rp2\nexcept ImportError: sys.exit("no PIO")', 'main.py:3', /no PIO.*looked for rp2/],
  ['import time\ntry: time.nap()\nexcept AttributeError: 1 / 0', 'main.py:3', /looked for time\.nap/],
  ['import time\ntime.sleep_us(0.5)', 'main.py:2', /TypeError/],
  ['import machine\nclass P(machine.Pin): pass\nP(1)._typo', 'main.py:3', /AttributeError/],
])('reports the crash of %j', async (source, stack, text) => {
  const { lines } = await micropython(source, { 'bad.py': '\nprint "a"' });
  expect(lines.slice(-2)).toEqual([`at ${stack}`, expect.stringMatching(/^crash /)]);
  expect(lines.at(-1)).toMatch(text);
});

it('reports an asyncio task that fails unseen', async () => {
  const source = 'import asyncio\nasync def f(): 1 / 0\ntask = asyncio.create_task(f())\nasyncio.run(asyncio.sleep(9))';
  const { requests } = await transcript('micropython', source, Array(50).fill('0'));
  expect(requests.at(-1)).toMatch(/^crash .*ZeroDivisionError/);
});

it.each([
  ['machine.Pin(1).drive()', 'machine.Pin.drive'],
  ['machine.Pin(1, 1).irq(print)', 'machine.Pin.irq(on_an_output)'],
  ['p = machine.Pin(1, 0); p.irq(print); p.init(1)', 'machine.Pin.irq(on_an_output)'],
  ['machine.Pin.IRQ_LOW_LEVEL', 'machine.Pin.IRQ_LOW_LEVEL'],
  ['machine.Pin(1, hold=True)', 'machine.Pin(hold=)'],
  ['machine.SPI(0, bits=9)', 'machine.SPI(bits=9)'],
  ['machine.UART', 'machine.UART'],
  ['UART(1)', 'machine.UART'],
  ['getattr(machine, "UART")', 'machine.UART'],
  ['(lambda: __import__("neopixel"))()', 'neopixel'],
  ['open("/dev/gpiochip-of-this-test")', '/dev/gpiochip-of-this-test'],
])('lets no broad except hide that %s is lacking', async (call, name) => {
  const source = `import machine\nfrom machine import UART\ntry: ${call}\nexcept Exception: pass`;
  const { lines } = await micropython(source);
  expect(lines.at(-2)).toMatch(/^at main\.py:3/);
  expect(lines.at(-1)?.split(' ').slice(0, 2)).toEqual(['lacks', name]);
});

it('names a submodule that a shim lacks', async () => {
  const { requests } = await transcript('raspberry-pi', 'from gpiod.edge_event import EdgeEvent');
  expect(requests).toEqual([expect.stringMatching(/^lacks gpiod\.edge_event .*raspberry_pi\/gpiod\.py/)]);
});

it('takes mixed indents, and `machine` with no import, as a Pico does', async () => {
  expect((await micropython('if True:\n\tn = 7\n        machine.Pin(n, 1)')).requests).toEqual(['pin 7 0']);
});

it('keeps a child in the process group that the run ends', async () => {
  const source = [
    'import os, subprocess',
    'for apart in ({"start_new_session": True}, {"preexec_fn": os.setsid}):',
    '  child = subprocess.Popen(["cat"], stdin=subprocess.PIPE, **apart)',
    '  print(os.getpgid(child.pid) == os.getpgid(0), end="")',
  ];
  expect((await transcript('raspberry-pi', source.join('\n'))).requests).toEqual(['print True', 'print True']);
});

it('lets the usual probes work', async () => {
  const source = [
    'import machine, time',
    'try: import RPi.GPIO\nexcept ImportError: print(1, end="")',
    'try: from machine import I2S\nexcept: print(2, end="")',
    'try: time.monotonic\nexcept AttributeError: print(3, end="")',
    'assert not hasattr(machine, "DAC") and getattr(machine.Pin(1), "drive", 4) == 4',
  ];
  const { requests } = await micropython(source.join('\n'));
  expect(requests.join('').replaceAll('print ', '')).toBe('123');
});

it('takes a stand-in for a module or an attribute', async () => {
  const source = 'import machine, neopixel\nmachine.DAC = neopixel.Fake\nmachine.Pin(machine.DAC(), 1)';
  expect((await micropython(source, { 'neopixel.py': 'def Fake(): return 7' })).requests).toEqual(['pin 7 0']);
});

it('runs exit handlers and finalisers on a Raspberry Pi', async () => {
  const source = [
    'import atexit, time',
    'class Display:\n  def __del__(self): time.sleep(2)',
    'display = Display()\natexit.register(time.sleep, 1)',
  ];
  expect((await transcript('raspberry-pi', source.join('\n'))).requests).toEqual([
    'delay 1000000000',
    'delay 2000000000',
  ]);
});
