import { expect, it } from 'vitest';
import { VK1624 } from '../../dut/testing/profiles.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { createDut } from '../create-dut.ts';
import { driverPath } from './serial.ts';

it('serial: says when the port is not there', async () => {
  await expect(createDut(`serial:${scratch()('ttyACM9')}`).open(VK1624)).rejects.toMatchObject({
    name: 'LinkError',
    message: expect.stringMatching(/cannot open the serial port .*ttyACM9/),
  });
});

it.each([
  ['COM3', 'COM3'],
  ['com3:', 'com3'],
  ['\\\\.\\COM10', 'COM10'],
  ['//./COM10', 'COM10'],
  ['/dev/COM1', '/dev/COM1'],
])('serial: opens %s as %s', (given, opened) => {
  expect(driverPath(given)).toBe(opened);
});
