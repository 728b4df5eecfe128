// A VK1629D driver that speaks the pin protocol itself. It shows 1234 and prints the key bytes.
//   segcheck run vk1629d --expect 1234 -- node examples/native/pin-protocol.mjs
import { createInterface } from 'node:readline';

const replies = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const send = (...lines) => console.log(lines.join('\n'));

function write(byte) {
  for (let bit = 0; bit < 8; bit++)
    send('pin CLK 0', `pin DIO ${(byte >> bit) & 1}`, 'delay 1000', 'pin CLK 1', 'delay 1000');
}

async function read() {
  let byte = 0;
  for (let bit = 0; bit < 8; bit++) {
    send('pin CLK 0', 'delay 1000', 'pin CLK 1', 'read DIO', 'delay 1000');
    byte |= Number((await replies.next()).value) << bit;
  }
  return byte;
}

function frame(...bytes) {
  send('pin STB 0');
  bytes.forEach(write);
  send('pin STB 1', 'delay 1000');
}

frame(0x40);
frame(0xc0, 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, ...new Array(9).fill(0));
frame(0x8b);

send('pin STB 0');
write(0x42);
send('pin DIO z', 'delay 2000');
const keys = [await read(), await read(), await read(), await read()];
send('pin STB 1', `print keys ${keys.join(' ')}\\n`);
await replies.return();
process.stdin.destroy();
