import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { parseStream } from '../../../spec/bus/parse.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { LineDut } from '../line-dut.ts';
import { LineSplitter } from '../protocol/line-splitter.ts';
import { emulatedServer, noise, workload } from '../testing/emulated.ts';
import { VK1629D } from '../testing/profiles.ts';
import { greetThroughNoise } from './greet-through-noise.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const intact = (text) => text;

/** A device that takes `lineMs` over each line, behind a cable that `up` and `down` may spoil. */
function connected(handler, { up = intact, down = intact, lineMs = 1, boot = '' } = {}) {
  const seen = { mostBuffered: 0, written: [] as { at: number; text: string }[] };
  const connect = (events) => {
    const splitter = new LineSplitter();
    const openedAt = performance.now();
    let buffered = 0;
    let busy = Promise.resolve();
    setTimeout(() => events.data(boot), 500);
    return {
      write(text) {
        seen.written.push({ at: performance.now() - openedAt, text });
        for (const line of splitter.push(up(text))) {
          // The host's empty lines are outside the window: a device may drop them.
          const size = line ? line.length + 1 : 0;
          buffered += size;
          seen.mostBuffered = Math.max(seen.mostBuffered, buffered);
          busy = busy.then(async () => {
            await new Promise((resolve) => setTimeout(resolve, line ? lineMs : 1));
            const reply = await handler.reply(line);
            buffered -= size;
            if (reply !== undefined) events.data(down(`${reply}\n`));
          });
        }
      },
      async close() {},
    };
  };
  const greet = (link, hello, patience) => greetThroughNoise(link, hello, { ...patience, resetMs: 2000, quietMs: 40 });
  return { dut: new LineDut('serial', async () => ({ connect, greet })), seen };
}

async function settled(promise) {
  let done = false;
  promise.catch(() => {}).finally(() => (done = true));
  while (!done) await vi.advanceTimersToNextTimerAsync();
  return promise;
}

const session = (dut, stream) => settled(dut.open(VK1629D).then(() => dut.run(stream)));

/** Changes the first text that holds `from`. */
function once(from, to) {
  let used = false;
  return (text) => {
    const spoilt = used ? text : text.replace(from, to);
    used ||= spoilt !== text;
    return spoilt;
  };
}

describe('a device with crc', () => {
  it.each(effort([1, 2], [1, 2, 3, 4, 5, 6]))(
    'acts exactly once on each line, whatever the noise (seed %i)',
    async (seed) => {
      const { stream, expected } = workload(60);
      const greeting = seed % 2 ? 'window=128' : '';
      const clean = emulatedServer({ greeting });
      await session(connected(clean.handler).dut, stream);
      const { handler, acted } = emulatedServer({ greeting });
      const { dut, seen } = connected(handler, { up: noise(seed, 200), down: noise(-seed, 200) });
      expect(await session(dut, stream)).toEqual(expected);
      expect(acted).toEqual(clean.acted);
      // More than 256 lines, so the numbers have wrapped; and some had to go twice.
      expect(acted.length).toBeGreaterThan(256);
      expect(seen.written.flatMap(({ text }) => text.match(/@/g) ?? []).length).toBeGreaterThan(acted.length + 10);
    },
  );

  it('is kept within its window and sent nothing twice, even when it is slow', async () => {
    const { stream, expected } = workload(5);
    const { dut, seen } = connected(emulatedServer({ greeting: 'window=96' }).handler, { lineMs: 900 });
    expect(await session(dut, stream)).toEqual(expected);
    expect(seen.mostBuffered).toBeLessThanOrEqual(96);
    const lines = seen.written.flatMap(({ text }) => text.split('\n')).filter(Boolean);
    expect(new Set(lines).size).toBe(lines.length);
  });

  it.each([
    ['crc', 'crb'],
    ['keys', 'kers'],
    ['keep', 'resolution=0.9 keep'],
  ])('is not misjudged when noise turns "%s" in its greeting into "%s"', async (from, to) => {
    const { dut, seen } = connected(emulatedServer().handler, { down: once(from, to) });
    expect(await settled(dut.open(VK1629D))).toMatchObject({ can: expect.arrayContaining(['keys']), resolution: 0.02 });
    expect(seen.written.at(-1).text).toMatch(/^@00 hello/);
  });

  it('ends in an error when nothing gets through', async () => {
    const { dut } = connected(emulatedServer().handler, { down: (text) => text.replace('lit', 'lid') });
    await expect(session(dut, parseStream('power; look'))).rejects.toMatchObject({
      message: expect.stringContaining('no line got through'),
      lastRequest: 'look',
    });
  });

  it('ends in an error when it falls silent', async () => {
    const { dut } = connected(emulatedServer().handler, { up: (text) => (text.includes('hello') ? text : '') });
    await expect(session(dut, parseStream('power'))).rejects.toThrow('no answer in 10 s');
  });

  it('ends in an error when it restarts', async () => {
    const device = { ...emulatedServer().handler };
    let { handler } = emulatedServer();
    device.reply = (line) => handler.reply(line);
    const { dut } = connected(device);
    await settled(dut.open(VK1629D));
    ({ handler } = emulatedServer());
    await expect(settled(dut.run(parseStream('look')))).rejects.toThrow('was reset');
  });
});

describe('a plain device', () => {
  const plain = (greeting = '') => emulatedServer({ crc: false, greeting }).handler;
  const { stream, expected } = workload(3);

  it('is left in peace while it boots, and its noise is skipped', async () => {
    const { dut, seen } = connected(plain('window=64'), { boot: '\0\xff\nok\nerror no card\nboot\xfe' });
    expect(await session(dut, stream)).toEqual(expected);
    expect(seen.written[0].at).toBeGreaterThanOrEqual(2000);
    expect(seen.mostBuffered).toBeLessThanOrEqual(64);
  });

  it('may miss the first hello, or answer it after the second has gone', async () => {
    expect(await session(connected(plain(), { up: once(/.*\n/, '') }).dut, stream)).toEqual(expected);
    expect(await session(connected(plain(), { lineMs: 3000 }).dut, stream)).toEqual(expected);
  });

  it('is believed only when it has said the same twice', async () => {
    const { dut } = connected(plain('resolution=0.01'), { down: once('0.01', '0.81') });
    expect((await settled(dut.open(VK1629D))).resolution).toBe(0.01);
  });

  it('may take only one hello', async () => {
    const inner = plain();
    let hellos = 0;
    const reply = async (line) => (line.startsWith('hello') && hellos++ ? 'error again?' : inner.reply(line));
    expect(await session(connected({ reply }).dut, stream)).toEqual(expected);
  });

  it.each([
    ['error wrong chip', 'answered "error wrong chip"'],
    ['\xf8\x80x', 'It last sent "\xf8'],
    [undefined, 'It sent nothing'],
  ])('that answers hello with %j is an error', async (answer, message) => {
    await expect(session(connected({ reply: async () => answer }).dut, [])).rejects.toThrow(message);
  });
});
