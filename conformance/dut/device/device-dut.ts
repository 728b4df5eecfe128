import { nextTurn } from '../../../spec/base/next-turn.ts';
import type { Dut } from '../dut.ts';
import { LineDut } from '../line-dut.ts';
import { OutputTail, type Wire, type WireEvents, within } from '../link/wire.ts';
import type { DeviceSource } from './device.ts';
import { deviceServer } from './device-server.ts';

/** A device in this process. Unlike `module:`, it cannot be stopped while it loops without awaiting. */
export function deviceDut(source: DeviceSource, options: { readonly timeoutSeconds?: number } = {}): Dut {
  return new LineDut('module', async () => ({ connect: (events) => wireTo(source, events) }), options.timeoutSeconds);
}

function wireTo(source: DeviceSource, events: WireEvents): Wire {
  const tail = new OutputTail();
  const server = deviceServer(source, (text) => tail.add(`${text}\n`));
  let isClosed = false;
  let served = Promise.resolve();
  const serve = async (text: string): Promise<void> => {
    // Going through the event loop keeps timers and Ctrl-C alive beside a device that never waits.
    await nextTurn();
    for (const line of isClosed ? [] : text.split('\n')) {
      const reply = await server.reply(line);
      if (reply !== undefined) events.data(`${reply}\n`);
    }
  };
  return {
    write(text) {
      served = served.then(() => serve(text));
    },
    stderr: () => tail.text,
    async close(graceMs) {
      isClosed = true;
      await within(graceMs, served);
      await within(graceMs, Promise.allSettled([server.close()]));
    },
  };
}
