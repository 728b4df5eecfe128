import { InputError } from '../../../spec/base/input-error.ts';
import { type BusWord, type Capability, DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { BusProfile, Request, Token } from '../../../spec/bus/stream.ts';
import type { Served } from '../server/line-server.ts';
import type { Device } from './device.ts';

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
export function servedDevice(device: Device, profile: BusProfile): Served {
  const missing = REQUIRED.filter((method) => typeof device?.[method] !== 'function');
  if (missing.length > 0) throw new InputError(`a device needs the methods ${missing.join(', ')}`);
  const can = Object.entries(METHODS).flatMap(([each, method]) => (typeof device[method] === 'function' ? each : []));
  return { name: String(device.name ?? 'module'), can, resolution: device.resolution, answer };

  async function answer(request: Request): Promise<Reply> {
    if (request.kind === 'bus') return { kind: 'bus', words: await drive(request.tokens) };
    if (request.kind !== 'wait') need(request.kind);
    if (request.kind === 'look') return look();
    if (request.kind === 'wait') await device.wait?.(request.us);
    else if (request.kind === 'keys') await device.keys?.(request.keys);
    else await device.power?.();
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

function isWhole(value: number, most: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= most;
}

function badResult(method: string, result: unknown, expected: string): InputError {
  return new InputError(`${method}() must give ${expected}, not ${show(result)}`);
}

/** Shows a value much as Node's console does, which a browser has no function for. Nested objects are left out. */
function show(value: unknown, isNested = false): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? `${value}n` : String(value);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if (isNested) return isList ? '[Array]' : '[Object]';
  const items = Object.entries(value).map(([key, item]) => `${isList ? '' : `${key}: `}${show(item, true)}`);
  const type = ArrayBuffer.isView(value) ? `${value.constructor.name}(${items.length}) ` : '';
  const inside = items.length > 0 ? ` ${items.join(', ')} ` : '';
  return isList ? `${type}[${inside}]` : `{${inside}}`;
}
