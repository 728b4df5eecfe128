import { describe, expect, it } from 'vitest';
import { effort } from '../../spec/testing/effort.ts';
import { vcdHeader } from '../driver/testing/capture-files.ts';
import { framesOf, hostFor, judged, linesOf, rulesOf } from '../driver/testing/judged.ts';
import { CLK, DIO, STB } from './portable/levels.ts';

/** A VCD in which `lines` are x from one time up to another. */
function withUnknown(chip, { edges, timeNs }, lines, fromNs, toNs) {
  const names = linesOf(chip);
  const times = [...new Set([...edges.map(([ns]) => ns), fromNs, Math.min(toNs, timeNs)])].sort((a, b) => a - b);
  const changes = times.map((ns) => {
    const [, levels] = edges.findLast(([at]) => at <= ns);
    const hidden = ns >= fromNs && ns < toNs ? lines : 0;
    const levelOf = (bit) => ((hidden >> bit) & 1 ? 'x' : (levels >> bit) & 1);
    return `#${ns}\n${names.map((_, bit) => `${levelOf(bit)}${String.fromCharCode(33 + bit)}\n`).join('')}`;
  });
  return `${vcdHeader(names)}${changes.join('')}#${timeNs}\n`;
}

describe.each([
  {
    chip: 'vk1629d',
    lit: '[0x40] [0xC0 0x01:16] [0x8A]',
    write: '[0xC0 0x8B]',
    hiding: [CLK, STB, CLK | STB, CLK | DIO | STB],
    harmless: [CLK, DIO, STB],
  },
  {
    chip: 'vk1q60',
    lit: '[0x68 0x01] [0x6A 0x01] [0x6C 0x01] [0x6E 0x01] [0x48 0x21]',
    write: '[0x68 0x8B]',
    hiding: [CLK, DIO, CLK | DIO],
    harmless: [CLK, DIO],
  },
])('$chip', ({ chip, lit, write, hiding, harmless }) => {
  const host = hostFor(chip).send(lit).wait(200_000);
  const startNs = host.timeNs;
  const endNs = host.send(write).timeNs;
  host.wait(200_000);
  const outcome = async (lines, fromNs, toNs) => {
    const record = await judged(chip, withUnknown(chip, host, lines, fromNs, toNs));
    const { complete, final } = record;
    return { errors: rulesOf(record), warnings: rulesOf(record, 'warning'), complete, cell: final.ram[0] };
  };
  const HIDDEN = { errors: [], warnings: ['capture.unknown-level'], complete: false, cell: null };
  const SEEN = { errors: [], warnings: [], complete: true, cell: 0x8b };

  it.each(hiding)('says that a frame is hidden while the lines %i are unknown', async (lines) => {
    expect(await outcome(lines, startNs - 1000, endNs)).toEqual(HIDDEN);
  });

  it.each(harmless)('finds nothing hidden where line %i is unknown on an idle bus', async (line) => {
    expect(await outcome(line, startNs - 150_000, startNs - 1000)).toEqual(SEEN);
  });

  it('finds nothing hidden where all lines are unknown too briefly for a frame, or at either end', async () => {
    expect(await outcome(7, startNs - 2000, startNs - 1990)).toEqual(SEEN);
    expect(await outcome(7, 0, 4000)).toEqual(SEEN);
    expect(await outcome(7, endNs, Number.POSITIVE_INFINITY)).toEqual(SEEN);
  });

  it('says so when the clock is never known again', async () => {
    expect(await outcome(CLK, startNs - 1000, Number.POSITIVE_INFINITY)).toEqual(HIDDEN);
  });

  it('never shows the old value or finds an error, wherever the unknown level begins and ends', async () => {
    for (const lines of [...new Set([...hiding, DIO])]) {
      for (let fromNs = startNs - 1000; fromNs < endNs; fromNs += effort(38_000, 14_000)) {
        for (let toNs = fromNs + 2000; toNs < endNs + 22_000; toNs += effort(46_000, 22_000)) {
          const { errors, cell, complete } = await outcome(lines, fromNs, toNs);
          const where = `lines ${lines} from ${fromNs - startNs} to ${toNs - startNs}`;
          expect(errors, where).toEqual([]);
          expect(complete ? [0x8b] : [0x8b, null], where).toContain(cell);
        }
      }
    }
  });
});

it('reads a frame whose strobe passes through an unknown level on its way down', async () => {
  const host = hostFor('vk1629d').send('[0x40]');
  const startNs = host.timeNs;
  const record = await judged(
    'vk1629d',
    withUnknown('vk1629d', host.send('[0xC0 0x05]'), STB, startNs - 5, startNs + 5),
  );
  expect([framesOf(record), rulesOf(record, 'warning'), record.final.ram[0]]).toEqual([['40', 'C0 05'], [], 5]);
});
