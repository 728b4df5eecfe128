// Each platform's I2C and SPI controllers, and forks, through the built command.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../package-file.ts';
import { builtRun, project } from '../testing/python-driver.ts';

const DRIVERS = packageFile('conformance/node/native/c/testing/drivers');

function runWithKey(chip: string, file: string, key: string) {
  const folder = project({ 'key.scenario': `at 0 press ${key}\n` });
  const args = [chip, `${DRIVERS}/${file}`, '--expect', '1234', '--scenario', 'key.scenario', '--strict'];
  return builtRun(folder, args);
}

it.each(['arduino-spi.ino', 'esp-idf-spi.c', 'stm32-spi.c', 'pico-spi.c', 'wiringpi-spi.c'])(
  'shows digits and reads a key with %s',
  (file) => {
    const { code, text } = runWithKey('tm1638', file, 'KS2+K3');
    expect(text).toContain('keys 10 00 00 00');
    expect(code).toBe(0);
  },
);

it.each([
  ['esp8266-i2c.ino', 2],
  ['esp-idf-i2c.c', -1],
  ['stm32-i2c.c', 1],
  ['wiringpi-i2c.cpp', -1],
])('shows digits and reads a key with %s, which gives %i for a NAK', (file, nak) => {
  const { code, text } = runWithKey('tm1650', file, 'KS2+GRID1');
  expect(text).toContain(`key 4c, ack 0, nak ${nak}`);
  expect(code).toBe(0);
});

it.each([
  ['a child that only waits', 'if (fork() == 0) for (;;) pause();', 0, 'PASS'],
  ['a child that drives the pins', 'if (fork() != 0) return 0; sleep(1);', 3, 'lacks fork'],
  ['an ioctl on a device', 'ioctl(wiringPiI2CSetup(0x24), 0x0707, 0);', 3, 'lacks ioctl'],
])('gives no wrong verdict on %s', (_, statement, exitCode, words) => {
  const example = readFileSync(packageFile('examples/native/wiringpi/main.c'), 'utf8');
  const source = `#include <sys/ioctl.h>\n#include <unistd.h>\n${example.replace('send((uint8_t[]){0x40}', `${statement} $&`)}`;
  const { code, text } = builtRun(project({ 'main.c': source }), ['vk1624', 'main.c', '--expect', '1234']);
  expect(text).toContain(words);
  expect(code).toBe(exitCode);
});
