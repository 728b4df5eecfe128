import { InputError } from '../../../spec/base/input-error.ts';
import type { BusProfile } from '../../../spec/bus/stream.ts';
import { type LineHandler, LineServer, type Served } from '../server/line-server.ts';
import type { Device, DeviceSource } from './device.ts';
import { ServedDevice } from './served-device.ts';

/** A user's device behind the line protocol. */
export class DeviceServer {
  readonly lines: LineHandler = new LineServer((profile) => this.traced(() => this.open(profile)));
  private readonly source: DeviceSource;
  private readonly log: (text: string) => void;
  private device: Device | undefined;

  /** `log` gets the place of each exception in the user's code, which an `error` reply has no room for. */
  constructor(source: DeviceSource, log: (text: string) => void) {
    this.source = source;
    this.log = log;
  }

  async close(): Promise<void> {
    await this.device?.close?.();
  }

  private async open(profile: BusProfile): Promise<Served> {
    this.device = await make(this.source, profile);
    const served = new ServedDevice(this.device, profile);
    const { name, can, resolution } = served;
    return { name, can, resolution, answer: (request) => this.traced(() => served.answer(request)) };
  }

  private async traced<T>(job: () => Promise<T>): Promise<T> {
    try {
      return await job();
    } catch (error) {
      if (error instanceof Error && !(error instanceof InputError)) this.log(usersFrames(error));
      throw error;
    }
  }
}

function make(source: DeviceSource, profile: BusProfile): Device | Promise<Device> {
  if (typeof source !== 'function') return source;
  const isClass = /^class\b/.test(Function.prototype.toString.call(source));
  return isClass ? Reflect.construct(source, [profile]) : Reflect.apply(source, undefined, [profile]);
}

function usersFrames(error: Error): string {
  return (error.stack ?? error.message).replace(/\n.*(served-device|device-server)\.[jt]s[\s\S]*/, '');
}
