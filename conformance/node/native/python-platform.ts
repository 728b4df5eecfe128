import type { PythonImport } from './python-imports.ts';

export interface PythonPlatform {
  readonly id: string;
  readonly title: string;
  /** Matches the imports that point to it, including some that have no shim. */
  readonly imports: RegExp;
}

const anyOf = (modules: string): RegExp => new RegExp(`^(${modules.split(' ').join('|')})(\\.|$)`);

const MICROPYTHON: PythonPlatform = {
  id: 'micropython',
  title: 'MicroPython',
  imports: anyOf('u?machine utime uasyncio microbit pyb rp2 esp esp32 time.sleep_[mu]s time.ticks_[mu]s'),
};
const CIRCUITPYTHON: PythonPlatform = {
  id: 'circuitpython',
  title: 'CircuitPython',
  imports: anyOf('board digitalio busio bitbangio microcontroller supervisor adafruit_bus_device'),
};
const RASPBERRY_PI: PythonPlatform = {
  id: 'raspberry-pi',
  title: 'Raspberry Pi',
  // The pin libraries of other Linux boards count too, so that the error names the one that has no shim.
  imports: anyOf(
    'RPi gpiod smbus2? spidev periphery wiringpi2? lgpio pigpio gpiozero rgpio RPIO mraa onionGpio ' +
      'Adafruit_BBIO Adafruit_GPIO ASUS CHIP_IO Jetson OPi pyA20',
  ),
};

export const PLATFORMS: readonly PythonPlatform[] = [MICROPYTHON, CIRCUITPYTHON, RASPBERRY_PI];

/** The platform of the nearest import that shows one. An import that always runs outranks a probe. */
export function platformOf(imports: readonly PythonImport[]): PythonPlatform | undefined {
  const shownBy = (some: readonly PythonImport[]): PythonPlatform[] =>
    some.flatMap(({ module }) => PLATFORMS.filter((platform) => platform.imports.test(module)));
  const certain = shownBy(imports.filter(({ isDoubtful }) => !isDoubtful));
  // A Raspberry Pi has CircuitPython's modules too, through Blinka.
  if (certain[0] === CIRCUITPYTHON && certain.includes(RASPBERRY_PI)) return RASPBERRY_PI;
  const hasConst = imports.some(({ module }) => module === 'micropython');
  return certain[0] ?? shownBy(imports)[0] ?? (hasConst ? MICROPYTHON : undefined);
}
