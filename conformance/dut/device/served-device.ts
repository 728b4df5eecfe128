import { InputError } from '../../../spec/base/input-error.ts';
import { type BusWord, type Capability, DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { BusProfile, Request, Token } from '../../../spec/bus/stream.ts';
import { NO_ACKS } from '../dut.ts';
import type { Served } from '../server/line-server.ts';
import { badResult } from './bad-result.ts';
import type { Device, PinDevice } from './device.ts';
import { PinBus } from './pin-device.ts';

const IDLE_LINE = 0xff;
const REQUIRED = ['start', 'stop', 'write'] as const;
const METHODS: Readonly<Record<Capability, keyof Device>> = {
  power: 'power',
  look: 'look',
  duty: 'duty',
  current: 'current',
  bits: 'writeBits',
  keys: 'keys',
};

/** Turns requests into calls on a user's device. A result of the wrong type is an error, and never a verdict. */
export function servedDevice(source: Device | PinDevice, profile: BusProfile): Served {
  const pinBus = takesPins(source) ? new PinBus(source, profile) : undefined;
  const device = source as Device;
  const missing = pinBus ? [] : REQUIRED.filter((method) => typeof device?.[method] !== 'function');
  if (missing.length > 0)
    throw new InputError(`a device needs the methods ${missing.join(', ')}, or else the method pins`);
  const offered = Object.entries(METHODS).flatMap(([each, method]) =>
    typeof device[method] === 'function' ? each : [],
  );
  const can = takesPins(source) ? pinCapabilities(source, offered, profile) : offered;
  return { name: String(device.name ?? 'module'), can, resolution: device.resolution, answer };

  async function answer(request: Request): Promise<Reply> {
    if (request.kind === 'bus')
      return { kind: 'bus', words: await (pinBus?.drive(request.tokens) ?? drive(request.tokens)) };
    if (request.kind !== 'wait') need(request.kind);
    if (request.kind === 'look') return look();
    if (request.kind === 'wait') await device.wait?.(request.us);
    else if (request.kind === 'keys') await device.keys?.(request.keys);
    else await (pinBus ? pinBus.atRest(() => device.power?.()) : device.power?.());
    return DONE;
  }

  async function drive(tokens: readonly Token[]): Promise<BusWord[]> {
    const words: BusWord[] = [];
    for (const [at, token] of tokens.entries()) {
      if (token === '[') await device.start();
      else if (token === ']') await device.stop();
      else if (token === 'r') {
        const byte = device.read ? await device.read(tokens[at + 1] === 'r') : IDLE_LINE;
        if (!isWhole(byte, 0xff)) throw badResult('read', byte, 'a byte');
        words.push(byte);
      } else if (typeof token === 'number') {
        const acknowledged = await device.write(token);
        if (!profile.ack) continue;
        if (typeof acknowledged !== 'boolean') throw badResult('write', acknowledged, 'true for ACK or false for none');
        words.push(acknowledged ? 'A' : 'N');
      } else {
        need('bits');
        await device.writeBits?.(token.value, token.bits);
      }
    }
    return words;
  }

  async function look(): Promise<Reply> {
    const masks = await device.look?.();
    const lit = Array.from(masks ?? []);
    if (lit.length !== profile.grids || !lit.every((mask) => isWhole(mask, 0xffffffff))) {
      throw badResult('look', masks, `${profile.grids} masks`);
    }
    if (!lit.some(Boolean)) return { kind: 'look', lit };
    return { kind: 'look', lit, duty: await measure('duty'), ma: await measure('current') };
  }

  async function measure(method: 'duty' | 'current'): Promise<number | undefined> {
    if (!can.includes(method)) return undefined;
    const level = await device[method]?.();
    if (!Number.isFinite(level)) throw badResult(method, level, 'a number');
    return level;
  }

  function need(capability: Capability): void {
    if (!can.includes(capability)) throw new InputError(`the device has no ${METHODS[capability]}()`);
  }
}

/** A device that has both kinds of method takes bytes, as it did before there were pins. */
function takesPins(device: Device | PinDevice): device is PinDevice {
  const methods: Partial<Device & PinDevice> = device ?? {};
  return typeof methods.pins === 'function' && !REQUIRED.every((method) => typeof methods[method] === 'function');
}

function pinCapabilities({ pullsLow }: PinDevice, offered: readonly string[], { ack }: BusProfile): string[] {
  if (pullsLow !== undefined && typeof pullsLow !== 'function') throw new InputError('pullsLow must be a method');
  const seen = pullsLow ? offered : [...offered.filter((each) => each !== 'keys'), ...(ack ? [NO_ACKS] : [])];
  return [...new Set([...seen, 'bits'])];
}

function isWhole(value: number, most: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= most;
}
