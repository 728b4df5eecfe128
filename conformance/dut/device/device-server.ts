import { InputError } from '../../../spec/base/input-error.ts';
import type { BusProfile } from '../../../spec/bus/stream.ts';
import type { Dut } from '../dut.ts';
import { type LineHandler, LineServer, type Served } from '../server/line-server.ts';
import type { Device, DeviceSource, PinDevice } from './device.ts';
import { servedDevice } from './served-device.ts';

/**
 * A user's device behind the line protocol. `log` gets the place of each exception in the user's code, which an `error`
 * reply has no room for.
 */
export function deviceServer(source: DeviceSource, log: (text: string) => void): LineHandler & Pick<Dut, 'close'> {
  let device: Device | PinDevice | undefined;
  const logAndThrow = (error: unknown): never => {
    if (error instanceof Error && !(error instanceof InputError)) log(usersFrames(error));
    throw error;
  };
  const open = async (profile: BusProfile): Promise<Served> => {
    device = await make(source, profile);
    const served = servedDevice(device, profile);
    return { ...served, answer: (request) => Promise.resolve(served.answer(request)).catch(logAndThrow) };
  };
  const lines = new LineServer((profile) => open(profile).catch(logAndThrow));
  return { reply: (line) => lines.reply(line), close: async () => void (await device?.close?.()) };
}

function make(source: DeviceSource, profile: BusProfile): Device | PinDevice | Promise<Device | PinDevice> {
  if (typeof source !== 'function') return source;
  const isClass = /^class\b/.test(Function.prototype.toString.call(source));
  return isClass ? Reflect.construct(source, [profile]) : Reflect.apply(source, undefined, [profile]);
}

function usersFrames(error: Error): string {
  return (error.stack ?? error.message).replace(/\n.*(served-device|pin-device|device-server)\.[jt]s[\s\S]*/, '');
}
