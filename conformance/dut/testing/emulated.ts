import { Dice } from '../../../spec/base/dice.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import { createChip, IdealFixture } from '../../emulator/index.ts';
import { ServedEmulator } from '../served-emulator.ts';
import { LineServer } from '../server/line-server.ts';
import { NumberedServer } from '../server/numbered-server.ts';

/** A served VK1629D, and every request that it has acted on. */
export function emulatedServer({ crc = true, greeting = '', faults = [] as string[] } = {}) {
  const acted: unknown[] = [];
  const chip = createChip('vk1629d', { faults });
  const plain = new LineServer((profile) => {
    const served = new ServedEmulator(chip, profile);
    return { ...served, answer: (request) => acted.push(request) && served.answer(request) };
  });
  const reply = async (line) => (await plain.reply(line))?.replace(/^ok segcheck.*/, `$& ${greeting}`).trim();
  return { handler: crc ? new NumberedServer({ reply }) : { reply }, acted };
}

/** Traffic for a VK1629D, with the replies that it gets when no link is in between. */
export function workload(rounds: number) {
  const bytes = (round) => Array.from({ length: 16 }, (_, at) => `0x${((round * 37 + at * 11) & 255).toString(16)}`);
  const text = Array.from({ length: rounds }, (_, round) => {
    return `[0x40] [0xC0 ${bytes(round).join(' ')}] [0x8F]; look; keys KS${1 + (round % 8)}+K0; wait 20000; [0x42 r:4]`;
  });
  const stream = parseStream(text.join('\n'));
  const fixture = new IdealFixture(createChip('vk1629d'));
  return { stream, expected: stream.map((request) => fixture.answer(request)) };
}

/** Flips a bit of, drops or doubles about one byte in `odds`. */
export function noise(seed: number, odds: number) {
  const dice = new Dice(seed);
  const spoil = (byte: string) =>
    dice.pick([String.fromCharCode(byte.charCodeAt(0) ^ (1 << dice.below(8))), '', byte + byte]);
  return (text: string) => text.replace(/./gs, (byte) => (dice.oneIn(odds) ? spoil(byte) : byte));
}
