import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { InputError } from '../../spec/base/input-error.ts';
import type { LineHandler } from '../dut/server/line-server.ts';
import { serveStream } from './serve-stream.ts';

export interface Listener {
  /** `HOST:PORT`, with the port that was really given. */
  readonly address: string;
  /** Stops listening and drops every connection. */
  close(): Promise<void>;
}

/** Serves each connection with a handler of its own. Port 0 takes any free port. */
export async function serveTcp(createHandler: () => LineHandler, host: string, port: number): Promise<Listener> {
  const sockets = new Set<Socket>();
  // Half-open, so that a host that has sent its last request still gets the replies.
  const server = createServer({ noDelay: true, allowHalfOpen: true }, async (socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    // A host that vanishes ends its own session and no other.
    await serveStream(createHandler(), socket, socket).catch(() => {});
    socket.destroy();
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot listen on ${host} port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : message}`);
  }
  const bound = server.address() as AddressInfo;
  return {
    address: `${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
