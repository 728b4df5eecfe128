import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { preparePython } from './python.ts';
import { importsOf, reachedImports } from './python-imports.ts';
import { platformOf } from './python-platform.ts';
import { project } from './testing/python-driver.ts';

const modulesOf = (source: string) => importsOf(source).map(({ module }) => module);

it('reads every form of import, and none from a string or a comment', () => {
  expect(modulesOf('import a.b as c, d; import e\r\nfrom f import (g,\n  h as i)\nfrom .. import \\\n j')).toEqual([
    'a.b',
    'd',
    'e',
    'f',
    'f.g',
    'f.h',
    '..',
    '..j',
  ]);
  expect(modulesOf('"""\nimport a\n"""\n# import b\nx = "; import c"\nimportant = 1')).toEqual([]);
});

describe('the platform', () => {
  it.each([
    ['from machine import Pin', 'micropython'],
    ['from microbit import *', 'micropython'],
    ['from time import sleep_us', 'micropython'],
    ['from micropython import const\nimport digitalio', 'circuitpython'],
    ['from RPi import GPIO', 'raspberry-pi'],
    ['import board\nimport RPi.GPIO', 'raspberry-pi'],
    ['try: import machine\nexcept ImportError: pass\nimport smbus', 'raspberry-pi'],
    ['try:\n  import gpiod\nexcept ImportError:\n  import machine', 'raspberry-pi'],
    ['import Adafruit_BBIO.GPIO as IO', 'raspberry-pi'],
    ['import machinery, time', undefined],
  ])('of %j is %s', (source, id) => {
    expect(platformOf(importsOf(source))?.id).toBe(id);
  });

  it("is not CircuitPython for a board.py of the driver's own", () => {
    const folder = project({ 'main.py': 'import board', 'board.py': 'from machine import Pin' });
    expect(platformOf(reachedImports([join(folder, 'main.py')], [folder]))?.id).toBe('micropython');
  });

  it('is found through packages, relative imports and cycles', () => {
    const folder = project({
      'main.py': 'from display.seven import Digits',
      'display/__init__.py': 'import main',
      'display/seven.py': 'from .bus import pins',
      'display/bus/pins.py': 'import gpiod',
      'unused.py': 'import machine',
    });
    expect(platformOf(reachedImports([join(folder, 'main.py')], [folder]))?.id).toBe('raspberry-pi');
  });
});

it.each([
  ['import time', {}, /show no platform.*-I.*--platform/],
  ['import machine', { platform: 'pico' }, /"pico" is not a platform for Python/],
  ['import machine', { defines: ['1=2'] }, /-D takes NAME or NAME=VALUE, not "1=2"/],
])('refuses %j with %j', async (source, options, message) => {
  const files = [join(project({ 'main.py': source }), 'main.py')];
  await expect(preparePython({ files, includeFolders: [], defines: [], args: [], ...options })).rejects.toThrow(
    message,
  );
});
