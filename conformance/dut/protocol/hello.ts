import { say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { BusProfile } from '../../../spec/bus/stream.ts';
import { DEFAULT_RESOLUTION, type DeviceInfo } from '../dut.ts';
import { badReply, parseDecimal, splitFields, wordsAfterOk } from './replies.ts';

export const VERSION = 'segcheck/1';
const LONGEST_NAME = 200;
const MOST_KEPT = 64;
const MOST_GRIDS = 256;

/** A device's reply to `hello`. */
export interface Greeting extends Omit<DeviceInfo, 'transport'> {
  /** How many unanswered bytes the device can hold. It is infinite when the device names no limit. */
  readonly window: number;
  /** How many replies a device with `crc` remembers. */
  readonly keep: number;
}

export function formatHello({ chip, wires, order, ack, grids }: BusProfile): string {
  return `hello ${VERSION} chip=${chip} bus=${wires} order=${order} ack=${Number(ack)} grids=${grids}`;
}

/** Reads the words after `hello`. What they leave out comes from `fallback`. */
export function parseHello(words: readonly string[], fallback?: BusProfile): BusProfile {
  const { results, fields } = splitFields(words);
  if (results[0] !== VERSION) throw new InputError(`this device speaks ${VERSION}`);
  const defaults = fallback && splitFields(formatHello(fallback).split(' ')).fields;
  const field = (key: string, form: RegExp, expected: string): string => {
    const value = fields.get(key) ?? defaults?.get(key) ?? '';
    if (!form.test(value)) throw new InputError(`hello needs ${key}=${expected}`);
    return value;
  };
  const profile: BusProfile = {
    chip: field('chip', /./, 'ID'),
    wires: field('bus', /^[23]$/, '2|3') === '2' ? 2 : 3,
    order: field('order', /^[lm]sb$/, 'lsb|msb') === 'lsb' ? 'lsb' : 'msb',
    ack: field('ack', /^[01]$/, '0|1') === '1',
    grids: Number(field('grids', /^[1-9]\d*$/, 'N')),
  };
  if (profile.grids > MOST_GRIDS) throw new InputError(`grids is at most ${MOST_GRIDS}`);
  return profile;
}

export function parseGreeting(reply: string): Greeting {
  const { results, fields } = splitFields(wordsAfterOk(reply));
  if (results[0] !== VERSION) throw badReply(reply, say('device.expected-version', { version: VERSION }));
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  const numeric = (key: 'resolution' | 'window' | 'keep', fallback: number, valid = isCount): number => {
    const text = fields.get(key);
    if (text === undefined) return fallback;
    if (!valid(parseDecimal(text))) throw badReply(reply, say(`device.expected-${key}`));
    return Number(text);
  };
  const can = (fields.get('can') ?? '').split(',').filter(Boolean);
  return {
    name: (fields.get('name') || 'unnamed').slice(0, LONGEST_NAME),
    can,
    resolution: numeric('resolution', DEFAULT_RESOLUTION, (value) => value < 1),
    window: numeric('window', Number.POSITIVE_INFINITY),
    keep: can.includes('crc') ? Math.min(numeric('keep', 1), MOST_KEPT) : 1,
  };
}
