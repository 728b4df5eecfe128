import { describe, expect, it, onTestFinished } from 'vitest';
import { emulatedServer, noise, workload } from '../../dut/testing/emulated.ts';
import { VK1629D } from '../../dut/testing/profiles.ts';
import { pseudoTerminal } from '../../dut/testing/pseudo-terminal.ts';
import { createDut } from '../create-dut.ts';

async function plugIn(handler, spoil = undefined) {
  const { socat, path } = await pseudoTerminal(handler, spoil);
  const dut = createDut(`serial:${path}`);
  onTestFinished(() => dut.close());
  return { dut, socat, path };
}

describe('serial: on a pseudo-terminal', () => {
  const { stream, expected } = workload(40);

  it('drives a plain device that boots noisily', async () => {
    const { dut, socat } = await plugIn(emulatedServer({ crc: false, greeting: 'window=64' }).handler);
    const opening = dut.open(VK1629D);
    setTimeout(() => socat.stdin.write(Buffer.from('\x00\xf8\r\nok\r\nbooting\xff', 'latin1')), 500);
    expect((await opening).transport).toBe('serial');
    expect(await dut.run(stream)).toEqual(expected);
  });

  it('gets every reply right through damaged and dropped bytes', async () => {
    const { handler, acted } = emulatedServer({ greeting: 'window=256' });
    const { dut } = await plugIn(handler, noise(1, 400));
    await dut.open(VK1629D);
    expect(await dut.run(stream)).toEqual(expected);
    expect(acted.filter(({ kind }) => kind === 'look')).toHaveLength(40);
  });

  it.each([true, false])('ends in a link error when unplugged (crc: %s)', async (crc) => {
    const { dut, socat } = await plugIn(emulatedServer({ crc, greeting: 'window=128' }).handler);
    await dut.open(VK1629D);
    const running = dut.run(workload(5000).stream);
    socat.stdout.once('data', () => socat.kill('SIGKILL'));
    await expect(running).rejects.toMatchObject({ name: 'LinkError', lastRequest: expect.any(String) });
  });

  it('says when another program has the port', async () => {
    const { dut, path } = await plugIn(emulatedServer().handler);
    await dut.open(VK1629D);
    await expect(createDut(`serial:${path}`).open(VK1629D)).rejects.toThrow('another program');
  });
});
