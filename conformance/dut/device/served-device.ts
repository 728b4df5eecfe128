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

/**
 * Turns requests into calls on a user's device. A result of the wrong type is an error, so that a slip is no verdict.
 */
export class ServedDevice implements Served {
  readonly name: string;
  readonly can: readonly string[];
  readonly resolution: number | undefined;
  private readonly device: Device;
  private readonly profile: BusProfile;

  constructor(device: Device, profile: BusProfile) {
    const missing = REQUIRED.filter((method) => typeof device?.[method] !== 'function');
    if (missing.length > 0) throw new InputError(`a device needs the methods ${missing.join(', ')}`);
    this.device = device;
    this.profile = profile;
    this.name = String(device.name ?? 'module');
    this.resolution = device.resolution;
    this.can = Object.entries(METHODS).flatMap(([can, method]) => (typeof device[method] === 'function' ? can : []));
  }

  async answer(request: Request): Promise<Reply> {
    if (request.kind === 'bus') return { kind: 'bus', words: await this.drive(request.tokens) };
    if (request.kind !== 'wait') this.need(request.kind);
    if (request.kind === 'look') return this.look();
    if (request.kind === 'wait') await this.device.wait?.(request.us);
    else if (request.kind === 'keys') await this.device.keys?.(request.keys);
    else await this.device.power?.();
    return DONE;
  }

  private async drive(tokens: readonly Token[]): Promise<BusWord[]> {
    const { device, profile } = this;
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
        this.need('bits');
        await device.writeBits?.(token.value, token.bits);
      }
    }
    return words;
  }

  private async look(): Promise<Reply> {
    const masks = await this.device.look?.();
    const lit = Array.from(masks ?? []);
    if (lit.length !== this.profile.grids || !lit.every((mask) => isWhole(mask, 0xffffffff))) {
      throw badResult('look', masks, `${this.profile.grids} masks`);
    }
    if (!lit.some(Boolean)) return { kind: 'look', lit };
    return { kind: 'look', lit, duty: await this.level('duty'), ma: await this.level('current') };
  }

  private async level(method: 'duty' | 'current'): Promise<number | undefined> {
    if (!this.can.includes(method)) return undefined;
    const level = await this.device[method]?.();
    if (!Number.isFinite(level)) throw badResult(method, level, 'a number');
    return level;
  }

  private need(capability: Capability): void {
    if (!this.can.includes(capability)) throw new InputError(`the device has no ${METHODS[capability]}()`);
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
