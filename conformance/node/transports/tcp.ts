import { connect } from 'node:net';
import type { Transport } from '../../dut/line-dut.ts';
import { within } from '../../dut/link/within.ts';

export function tcpTransport(host: string, port: number): Transport {
  return {
    connect(events) {
      const place = `${host} port ${port}`;
      const socket = connect({ host, port, noDelay: true }).setEncoding('utf8');
      let problem = `cannot connect to ${place}`;
      socket.on('connect', () => {
        problem = `lost the connection to ${place}`;
      });
      socket.on('data', events.data);
      socket.on('error', (error: NodeJS.ErrnoException) => events.end(`${problem} (${error.code ?? error.message})`));
      socket.on('end', () => events.end(`the device at ${place} closed the connection`));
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
