import { describe, expect, it, onTestFinished } from 'vitest';
import Vk1629d from '../../../examples/devices/vk1629d.mjs';
import { parseStream } from '../../../spec/bus/parse.ts';
import { VK1Q60, VK1629D } from '../testing/profiles.ts';
import { deviceDut } from './device-dut.ts';

const bare = { start() {}, stop() {}, write: () => true };

async function opened(source, profile = VK1Q60, options = {}) {
  const dut = deviceDut(source, options);
  onTestFinished(() => dut.close());
  return { dut, info: await dut.open(profile) };
}

describe('deviceDut', () => {
  it('drives a class', async () => {
    const { dut, info } = await opened(Vk1629d, VK1629D);
    expect(info).toMatchObject({ name: 'example-vk1629d', can: ['power', 'look', 'duty', 'bits', 'keys'] });
    const stream = 'power; [0xC0 0x3F 0x00:15] [0xC1 0x01.3] [0x8F]; keys KS8+K1 KS8+K2; wait 1; look; [0x42 r:4]';
    expect((await dut.run(parseStream(stream))).slice(-2)).toEqual([
      { kind: 'look', lit: [0x3f, 0, 0, 0, 0, 0, 0, 0], duty: 0.875 },
      { kind: 'bus', words: [0, 0, 0, 0x60] },
    ]);
  });

  it('awaits a factory and its methods, and closes the device', async () => {
    let closed = false;
    const { dut, info } = await opened(async ({ chip }) => ({
      ...bare,
      name: `my ${chip}`,
      resolution: 0.1,
      write: async (byte) => byte === 0x4f,
      read: async (more) => Number(more),
      look: async () => Uint8Array.of(1, 0, 0, 0),
      current: async () => 35,
      close: () => (closed = true),
    }));
    expect(info).toEqual({ name: 'my-vk1q60', can: ['look', 'current'], resolution: 0.1, transport: 'module' });
    expect(await dut.run(parseStream('[0x4F r r 0x00]; look'))).toEqual([
      { kind: 'bus', words: ['A', 1, 0, 'N'] },
      { kind: 'look', lit: [1, 0, 0, 0], ma: 35 },
    ]);
    await dut.close();
    expect(closed).toBe(true);
  });

  it('names the methods that a device lacks', async () => {
    await expect(opened({ write() {} })).rejects.toThrow('needs the methods start, stop');
  });

  it.each([
    [{ write() {} }, '[0x48]', 'write() must give true for ACK or false for none, not undefined'],
    [{ read: () => 256 }, '[r]', 'read() must give a byte, not 256'],
    [{ look: () => [0] }, 'look', 'look() must give 4 masks, not [ 0 ]'],
    [{ look: () => [0, 0, 0, undefined] }, 'look', 'look() must give 4 masks, not [ 0, 0, 0, undefined ]'],
    [{ look: () => Uint8Array.of(1, 2) }, 'look', 'not Uint8Array(2) [ 1, 2 ]'],
    [{ read: () => ({ key: '1' }) }, '[r]', "not { key: '1' }"],
    [{ look: () => [1, 0, 0, 0], duty: () => 0 / 0 }, 'look', 'duty() must give a number, not NaN'],
    [{}, '[0x01.3]', 'no writeBits()'],
    [{}, 'power', 'no power()'],
  ])('makes no verdict of a slip in %o', async (methods, stream, message) => {
    const { dut } = await opened({ ...bare, ...methods });
    await expect(dut.run(parseStream(stream))).rejects.toThrow(message);
  });

  it('shows where the device threw, and none of our own frames', async () => {
    const { dut } = await opened({ ...bare, power: () => null.supply });
    const error = await dut.run(parseStream('power')).catch((thrown) => thrown);
    expect(error.stderr).toContain('device-dut.test.ts');
    expect(error.stderr).not.toContain('line-server');
  });

  it('gives up on a promise that never settles', async () => {
    const { dut } = await opened({ ...bare, power: () => new Promise(() => {}) }, VK1Q60, { timeoutSeconds: 0.5 });
    await expect(dut.run(parseStream('power'))).rejects.toThrow('no answer');
  });
});
