import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { didYouMean } from '../../spec/base/suggest.ts';
import type { ChipRunOptions } from '../chip/options.ts';
import { type DutOptions, emulatorAt } from '../dut/address.ts';
import type { Dut } from '../dut/dut.ts';
import { parseHostPort } from '../dut/host-port.ts';
import { LineDut, type Transport } from '../dut/line-dut.ts';
import { TRUST_WIRING } from '../fixture/host/self-test/miswired.ts';

const DEFAULT_BAUD = 115_200;
const FORMS = {
  exec: 'exec:COMMAND',
  tcp: 'tcp:HOST:PORT',
  serial: 'serial:PATH',
  module: 'module:FILE',
} as const;

/** What a run gets from Node: a way to reach every kind of device, and the setting that skips the fixture's self-test. */
export function nodeRunOptions(): Pick<ChipRunOptions, 'createDut' | 'trustWiring'> {
  return { createDut, trustWiring: process.env[TRUST_WIRING] === '1' };
}

/** The device at a `--dut` address. Nothing is started until `open`. */
export function createDut(address: string, options: DutOptions = {}): Dut {
  const { seed, timeoutSeconds, baud = DEFAULT_BAUD } = options;
  const [kind = '', ...parts] = address.split(':');
  const rest = parts.join(':');
  if (kind === 'emulator') return emulatorAt(address, seed);
  if (!isLinkKind(kind)) throw unknownAddress(address, kind);
  if (rest.trim() === '' || rest.includes('\0')) throw new InputError(`write this device's address as ${FORMS[kind]}`);
  return new LineDut(kind, transportLoader(kind, rest, baud), timeoutSeconds);
}

function transportLoader(kind: keyof typeof FORMS, place: string, baud: number): () => Promise<Transport> {
  switch (kind) {
    case 'exec':
      return async () => (await import('./transports/exec.ts')).execTransport(place);
    case 'tcp': {
      const { host, port } = parseHostPort(place) ?? {};
      if (host && port) return async () => (await import('./transports/tcp.ts')).tcpTransport(host, port);
      throw new InputError(`"tcp:${printable(place, 80)}" is not ${FORMS.tcp}, such as tcp:localhost:4000`);
    }
    case 'serial':
      if (!(Number.isInteger(baud) && baud > 0)) throw new InputError(`a baud rate is a whole number, not ${baud}`);
      return async () => (await import('./transports/serial.ts')).serialTransport(place, baud);
    case 'module': {
      const file = existingFile(place);
      if (!/\.[cm]?[jt]s$/i.test(file)) {
        throw new InputError(
          `"${printable(place, 200)}" is not a JavaScript module. To run a program, use ${FORMS.exec}.`,
        );
      }
      return async () => (await import('./transports/module.ts')).moduleTransport(file);
    }
  }
}

function isLinkKind(kind: string): kind is keyof typeof FORMS {
  return Object.hasOwn(FORMS, kind);
}

function existingFile(path: string): string {
  try {
    if (statSync(path).isFile()) return resolve(path);
  } catch {
    // Whatever the cause, the message below is the one to act on.
  }
  throw new InputError(`cannot find the module file "${printable(path, 200)}"`);
}

function unknownAddress(address: string, kind: string): InputError {
  const shown = printable(address, 80);
  const guess = guessKind(address);
  const hint = guess ? ` Did you mean ${guess}:${shown}?` : didYouMean(kind, ['emulator', ...Object.keys(FORMS)]);
  return new InputError(`no such device "${shown}".${hint}\nA device is emulator, ${Object.values(FORMS).join(', ')}.`);
}

/** What an address that lacks its prefix looks like. */
function guessKind(address: string): keyof typeof FORMS | undefined {
  if (/^(\/dev\/|(\\\\\.\\)?COM\d+:?$)/i.test(address)) return 'serial';
  if (/^[\w.-]+:\d+$/.test(address)) return 'tcp';
  if (/^[a-z]{2,}:/i.test(address)) return undefined;
  if (/^\S+\.[cm]?js$/.test(address)) return 'module';
  return /[\s/\\]/.test(address) ? 'exec' : undefined;
}
