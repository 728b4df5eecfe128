import { PassThrough } from 'node:stream';
import { serveStream } from '../../node/serve-stream.ts';
import type { Dut } from '../dut.ts';
import { LineDut } from '../line-dut.ts';
import { OutputTail } from '../link/output-tail.ts';
import type { Wire, WireEvents } from '../link/wire.ts';
import { within } from '../link/within.ts';
import type { DeviceSource } from './device.ts';
import { DeviceServer } from './device-server.ts';

/** A device in this process. Unlike `module:`, it cannot be stopped while it loops without awaiting. */
export function deviceDut(source: DeviceSource, options: { readonly timeoutSeconds?: number } = {}): Dut {
  return new LineDut('module', async () => ({ connect: (events) => wireTo(source, events) }), options.timeoutSeconds);
}

function wireTo(source: DeviceSource, events: WireEvents): Wire {
  const tail = new OutputTail();
  const server = new DeviceServer(source, (text) => tail.add(`${text}\n`));
  const requests = new PassThrough();
  const replies = new PassThrough({ encoding: 'utf8' }).on('data', events.data);
  const served = serveStream(server.lines, requests, replies);
  return {
    // Going through the event loop keeps timers and Ctrl-C alive beside a device that never waits.
    write: (text) => void setImmediate(() => requests.writable && requests.write(text)),
    stderr: () => tail.text,
    async close(graceMs) {
      requests.end();
      await within(graceMs, served);
      await within(graceMs, Promise.allSettled([server.close()]));
    },
  };
}
