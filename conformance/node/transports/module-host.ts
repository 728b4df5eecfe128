// The program that `module:` starts: it serves the module named by its argument on file descriptor 3.
import { Socket } from 'node:net';
import { pathToFileURL } from 'node:url';
import { deviceServer } from '../../dut/device/device-server.ts';
import { serveStream } from '../serve-stream.ts';

const module = await import(pathToFileURL(process.argv[2] as string).href).catch((error?: NodeJS.ErrnoException) => {
  // Only Node's own report shows the line of a syntax error. Its loader's errors have a stack that is of no use.
  if (!/^ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION)$/.test(error?.code ?? '')) throw error;
  console.error(error?.message);
  process.exit(1);
});
// CommonJS that was compiled from a module has its default export one level down.
const server = deviceServer(module.default?.default ?? module.default ?? module, console.error);
const pipe = new Socket({ fd: 3 });
await serveStream(server, pipe, pipe);
await server.close();
// The module may have left timers or ports open.
process.exit();
