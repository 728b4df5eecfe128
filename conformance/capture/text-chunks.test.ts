import { expect, it } from 'vitest';
import { effort } from '../../spec/testing/effort.ts';
import { csvOf, vcdOf } from '../driver/testing/capture-files.ts';
import { hostFor, judged, linesOf } from '../driver/testing/judged.ts';

/** Six refreshes fill more than the first chunk, and sixty more than the second. */
const REFRESHES = effort(6, 60);
const host = hostFor('vk1629d').send('[0x40] [0xC0 0x55:16] [0x8A] '.repeat(REFRESHES));
const lines = (write) => write(host, linesOf('vk1629d')).trimEnd().split('\n');

it.each([
  ['VCD', vcdOf, '\r\n'],
  ['CSV', csvOf, '\r\n'],
  ['CSV', csvOf, '\r'],
  ['CSV', csvOf, '\n'],
])('counts the lines of a %s wherever a chunk ends (%#)', async (_, write, ending) => {
  const [first, ...rest] = lines(write);
  // A row has under 20 bytes, so one of these shifts puts a chunk's end at each place in it.
  for (let shift = 0; shift < 20; shift++) {
    const text = [first + ' '.repeat(shift), ...rest, 'oops', ''].join(ending);
    await expect(judged('vk1629d', text)).rejects.toThrow(`line ${rest.length + 2}:`);
  }
});

it('keeps a vector whose identifier lies in the next chunk', async () => {
  const body = vcdOf(host, linesOf('vk1629d')).replace(/^([01])"/gm, `b$1${' '.repeat(200)}"`);
  const { frames } = await judged('vk1629d', body);
  expect(frames.map(({ bytes }) => bytes)).toEqual(
    Array(REFRESHES)
      .fill([[0x40], [0xc0, ...Array(16).fill(0x55)], [0x8a]])
      .flat(),
  );
});

it('takes a line longer than a chunk', async () => {
  const [heading, first, ...rest] = lines(csvOf);
  const text = [heading, first + ' '.repeat(2 ** 20 - first.length), ...rest, ''].join('\r\n');
  expect((await judged('vk1629d', text)).stats.frames).toBe(3 * REFRESHES);
});
