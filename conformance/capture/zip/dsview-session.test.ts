import { expect, it } from 'vitest';
import { samplesOf, zipOf } from '../../driver/testing/capture-files.ts';
import { framesOf, hostFor, judged } from '../../driver/testing/judged.ts';

const samples = samplesOf(hostFor('vk1624').send('[0x40] [0x80]').wait(8000), 500);

/** The header counts the samples of a capture ten times as long. */
function savedRange(totalBlocks: number, laterBlock?: Buffer) {
  const header = `[header]\ntotal samples = ${10 * samples.length}\ntotal blocks = ${totalBlocks}\nsamplerate = 2 MHz\nprobe0 = CLK\nprobe1 = DIO\nprobe2 = STB\n`;
  const blocks = [0, 1, 2].flatMap((channel) => {
    const bits = Buffer.alloc(samples.length >> 3);
    for (const [at, levels] of samples.entries()) bits[at >> 3] |= ((levels >> channel) & 1) << (at & 7);
    return [[`L-${channel}/0`, bits], ...(laterBlock ? [[`L-${channel}/1`, laterBlock]] : [])];
  });
  return zipOf([['header', header], ...blocks]);
}

it.each([
  ['is whole', savedRange(1), []],
  ['ends at its second cursor', savedRange(1, Buffer.alloc(200, 0x0f)), []],
  ['is truncated if it lacks a block', savedRange(2), ['capture.truncated']],
])('a file saved between cursors %s', async (_, file, rules) => {
  const record = await judged('vk1624', file);
  expect([framesOf(record), record.findings.map(({ rule }) => rule)]).toEqual([['40', '80'], rules]);
});
