import { DONE, type Reply } from '../../spec/bus/reply.ts';
import { type BusProfile, POWER, type Request, type Stream } from '../../spec/bus/stream.ts';
import type { DeviceInfo, Dut } from '../dut/dut.ts';

/** Sends a device only the bus and the waits. The person does the looking and holds the keys. */
export class BusOnlyDut implements Dut {
  /** What the device said of itself. */
  device: DeviceInfo | undefined;
  private readonly dut: Dut;

  constructor(dut: Dut) {
    this.dut = dut;
  }

  async open(profile: BusProfile): Promise<DeviceInfo> {
    const device = await this.dut.open(profile);
    this.device = device;
    // A device that switches the supply starts with it off.
    if (device.can.includes('power')) await this.dut.run([POWER]);
    return { ...device, can: device.can.filter((capability) => capability === 'bits') };
  }

  async run(requests: Stream): Promise<Reply[]> {
    const replies = (await this.dut.run(requests.filter(isSent))).values();
    return requests.map((request) => (isSent(request) ? (replies.next().value as Reply) : DONE));
  }

  close(): Promise<void> {
    return this.dut.close();
  }
}

function isSent({ kind }: Request): boolean {
  return kind === 'bus' || kind === 'wait';
}
