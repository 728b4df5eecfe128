import { expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { frame, program } from '../run/testing/bit-bang.ts';
import { judgeFirmware } from './judge-firmware.ts';

const judge = (hex: string, options = {}) =>
  judgeFirmware(builtinSpec('vk1624'), { name: 'a.hex', bytes: new TextEncoder().encode(hex) }, options);

it('makes a record from bytes and the text of a scenario, with no file', async () => {
  const scenario = { name: 'digits', text: 'at 20ms expect display 1' };
  const hex = program(frame([0x40]), frame([0xc0, 0x06, ...new Array(13).fill(0)]), frame([0x8f]));
  expect(await judge(hex, { scenario })).toMatchObject({
    verdict: 'pass',
    source: { name: 'a.hex', format: 'Intel HEX' },
    firmware: { board: 'Arduino Uno', clockHz: 16e6, scenario: { checks: [{ passed: true }] } },
  });
});

it('names the file whose bytes are no firmware', async () => {
  await expect(judge('')).rejects.toThrow('a.hex: the file is empty');
});
