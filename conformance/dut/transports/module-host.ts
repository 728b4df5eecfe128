// The program that `module:` starts: it serves the module named by its argument on file descriptor 3.
import { Socket } from 'node:net';
import { pathToFileURL } from 'node:url';
import { DeviceServer } from '../device/device-server.ts';
import { serveStream } from '../server/serve-stream.ts';

const module = await import(pathToFileURL(process.argv[2] as string).href);
// CommonJS that was compiled from a module has its default export one level down.
const server = new DeviceServer(module.default?.default ?? module.default ?? module, console.error);
const pipe = new Socket({ fd: 3 });
await serveStream(server.lines, pipe, pipe);
await server.close();
// The module may have left timers or ports open.
process.exit();
