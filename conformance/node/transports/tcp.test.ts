import { describe, expect, it, onTestFinished } from 'vitest';
import { emulatedServer, workload } from '../../dut/testing/emulated.ts';
import { VK1629D } from '../../dut/testing/profiles.ts';
import { createDut } from '../create-dut.ts';
import { serveTcp } from '../serve-tcp.ts';

async function listening() {
  const listener = await serveTcp(() => emulatedServer().handler, '127.0.0.1', 0);
  onTestFinished(() => listener.close());
  return listener;
}

describe('tcp:', () => {
  const { stream, expected } = workload(200);

  it('gives each of two hosts a device of its own', async () => {
    const { address } = await listening();
    const session = async () => {
      const dut = createDut(`tcp:${address}`);
      await dut.open(VK1629D);
      return dut.run(stream).finally(() => dut.close());
    };
    expect(await Promise.all([session(), session()])).toEqual([expected, expected]);
  });

  it('reports a server that goes away, and one that is not there', async () => {
    const listener = await listening();
    const dut = createDut(`tcp:${listener.address}`);
    await dut.open(VK1629D);
    await listener.close();
    await expect(dut.run(stream)).rejects.toThrow(/(lost|closed) the connection/);
    await expect(createDut(`tcp:${listener.address}`).open(VK1629D)).rejects.toThrow(/cannot connect.*ECONNREFUSED/);
  });
});
