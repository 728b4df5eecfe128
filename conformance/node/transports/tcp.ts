import { connect } from 'node:net';
import { say } from '../../../reports/messages/message.ts';
import type { Transport } from '../../dut/line-dut.ts';
import { within } from '../../dut/link/wire.ts';

export function tcpTransport(host: string, port: number): Transport {
  return {
    connect(events) {
      const socket = connect({ host, port, noDelay: true }).setEncoding('utf8');
      let problem: 'cannot-connect' | 'connection-lost' = 'cannot-connect';
      socket.on('connect', () => {
        problem = 'connection-lost';
      });
      socket.on('data', events.data);
      socket.on('error', ({ code, message }: NodeJS.ErrnoException) =>
        events.end(say(`device.${problem}`, { host, port, code: code ?? message })),
      );
      socket.on('end', () => events.end(say('device.connection-closed', { host, port })));
      const closed = new Promise((resolve) => socket.on('close', resolve));
      return {
        write: (text) => void socket.write(text),
        async close(graceMs) {
          // Waiting for its end lets a device that takes one host at a time get ready for the next.
          socket.end();
          await within(graceMs, closed);
          socket.destroy();
        },
      };
    },
  };
}
