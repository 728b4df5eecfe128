import { SerialPort } from 'serialport';
import { type Message, say, verbatim } from '../../../reports/messages/message.ts';
import type { Transport } from '../../dut/line-dut.ts';
import { greetThroughNoise } from '../../dut/link/greet-through-noise.ts';
import { type Wire, type WireEvents, within } from '../../dut/link/wire.ts';

/** An Arduino's boot loader holds the line for one to two seconds after the port opens. */
const RESET_MS = 2000;
/** USB adapters hold bytes back for up to 16 ms in each direction. */
const LATENCY_MS = 32;
const BITS_IN_A_LINE = 128 * 10;
const CLOSE_MS = 1000;

export function serialTransport(path: string, baudRate: number): Transport {
  const quietMs = LATENCY_MS + (1000 * BITS_IN_A_LINE) / baudRate;
  return {
    connect: (events) => serialWire(path, baudRate, events),
    greet: (link, hello, timeouts) => greetThroughNoise(link, hello, { ...timeouts, resetMs: RESET_MS, quietMs }),
  };
}

/** Windows programs also write `\\.\COM10` and `COM3:`. The driver takes only the bare name. */
export function driverPath(path: string): string {
  return /^(?:[\\/]{2}\.[\\/])?(COM\d+):?$/i.exec(path)?.[1] ?? path;
}

function serialWire(path: string, baudRate: number, events: WireEvents): Wire {
  const port = new SerialPort({ path: driverPath(path), baudRate, autoOpen: false });
  const opened = new Promise<void>((resolve) => {
    port.open((error) => {
      if (error) events.end(say('device.cannot-open-port', { path, why: explain(error) }));
      resolve();
    });
  });
  const lost = (): void => events.end(say('device.port-lost', { path }));
  // Reading from the start matters: a first read after a disconnect spins for ever.
  port.setEncoding('utf8').on('data', events.data).on('error', lost).on('close', lost);
  const close = (): Promise<unknown> => new Promise((resolve) => port.close(resolve));
  // After a disconnect the driver may never call back.
  return { write: (text) => void port.write(text), close: () => within(CLOSE_MS, opened.then(close)) };
}

function explain({ message }: Error): Message {
  if (/no such file|not found/i.test(message)) return say('device.no-such-port');
  if (/permission denied/i.test(message)) return say('device.port-denied');
  if (/lock|busy|access denied/i.test(message)) return say('device.port-busy');
  if (/inappropriate ioctl|is a directory/i.test(message)) return say('device.not-a-port');
  return verbatim(message.replace(/^Error:? /, ''));
}
