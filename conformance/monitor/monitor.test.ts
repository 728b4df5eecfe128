import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hex } from '../../spec/bus/format.ts';
import { effort } from '../../spec/testing/effort.ts';
import { ProtocolChecker } from '../driver/protocol-checker.ts';
import { sigrokOf, vcdOf } from '../driver/testing/capture-files.ts';
import { framesOf, hostFor, judged, linesOf, rulesOf } from '../driver/testing/judged.ts';
import { loadSpec } from '../node/load-spec.ts';
import { CLK, DIO, STB } from './portable/levels.ts';

const streamOf = (frames) => frames.map((bytes) => `[${bytes.map((byte) => `0x${hex(byte)}`).join(' ')}]`).join(' ');
const between = ({ edges }, from, to) => ({
  edges: edges.slice(from, to),
  timeNs: edges.at(to === undefined ? -1 : to - 1)[0],
});

/** Judges a waveform as an analyser with this sample period sees it, with no file in between. */
function sampled(chip, { edges, timeNs }, sampleNs) {
  const checker = new ProtocolChecker(loadSpec(chip), { resolutionNs: sampleNs, start: 'unknown' });
  const seen = new Map(edges.map(([ns, levels]) => [Math.ceil(ns / sampleNs) * sampleNs, levels]));
  for (const [ns, levels] of seen) checker.step(ns, levels);
  checker.end(timeNs);
  return checker.record({ command: 'trace', source: { name: 'test', format: 'test', durationNs: timeNs } });
}

describe.each([
  ['vk1629d', '[0x40] [0xC0 0x00 0x00 0x48 0x00 0xCE 0x0F 0xFF 0x01] [0x42 0x00 0x00 0x10 0x00] [0x80]'],
  ['vk1q60', '[0x68 0x4A] [0x4F 0x44] [0x48 0x00]'],
  ['tm1637', '[0x40] [0xC0 0x48 0xFF] [0x80]'],
  ['tm1640', '[0x40] [0xC0 0x48 0xFF] [0x80]'],
])('%s', (chip, legal) => {
  it('gives back any bytes, from any pace that the sample rate can follow', () => {
    const frames = fc.array(fc.array(fc.nat(255), { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 4 });
    const phase = fc.integer({ min: 250, max: 900 });
    const paces = fc.record({ low: phase, high: phase, setup: fc.nat(249), lead: phase, tail: phase, gap: phase });
    const run = (sent, pace) => {
      const record = sampled(chip, hostFor(chip, pace).send(streamOf(sent)), 250);
      expect(record.frames.map(({ bytes }) => bytes)).toEqual(sent);
    };
    fc.assert(fc.property(frames, paces, run), {
      seed: 1,
      numRuns: Number(process.env.SEGCHECK_FUZZ_RUNS ?? effort(25, 200)),
    });
  });

  it('finds no fault wherever the capture begins or ends', () => {
    const host = hostFor(chip).send(legal);
    // A bit has two or three edges, so a step of five still cuts at every kind of edge.
    const step = effort(5, 1);
    for (let at = 1; at < host.edges.length; at += step) {
      for (const part of [between(host, at), between(host, 0, at)]) {
        const record = sampled(chip, part, 1);
        expect(
          [...rulesOf(record), ...rulesOf(record, 'warning').filter((id) => !id.startsWith('ram.'))],
          `${at}`,
        ).toEqual([]);
      }
    }
  });
});

it('reads 0x68 after a start-up glitch', async () => {
  const host = hostFor('vk1q60')
    .set(DIO, false)
    .wait(50)
    .set(CLK, false)
    .wait(50)
    .set(DIO, true)
    .wait(50)
    .set(CLK, true);
  const record = await judged('vk1q60', host.wait(5000).send('] [0x68 0x06]'));
  expect([framesOf(record), rulesOf(record)]).toEqual([['68 06'], []]);
});

it('reads 0x68 when its START follows a stray clock and shares a sample with the next', () => {
  const host = hostFor('vk1q60').set(DIO, false).wait(4000).set(CLK, false).wait(4000).set(DIO, true).wait(4000);
  host.set(CLK, true).wait(100_000).set(DIO, false).send('0x68 0x06]');
  expect(framesOf(sampled('vk1q60', host, 2000))).toEqual(['68 06']);
});

it('takes a byte as whole with no ACK clock', async () => {
  const host = hostFor('vk1q60').send('[0x68 0x03.7').set(CLK, false).wait(4000).set(DIO, false).wait(4000);
  const record = await judged('vk1q60', host.set(CLK, true).wait(4000).set(DIO, true).wait(4000));
  expect([framesOf(record), rulesOf(record)]).toEqual([['68 06'], []]);
});

it('does not take an ACK that ends at the ninth rising edge for a STOP', async () => {
  const host = hostFor('vk1q60').send('[0x68').set(DIO, true).wait(100).send('0x06]');
  expect((await judged('vk1q60', host)).frames).toMatchObject([{ bytes: [0x68, 0x06], acks: 'AA' }]);
});

it('takes a clock that idles low', async () => {
  const host = hostFor('vk1629d').set(CLK, false).wait(4000).send('[0x8A').set(CLK, false).wait(4000).send(']');
  expect(framesOf(await judged('vk1629d', host))).toEqual(['8A']);
});

it('keeps a last clock that shares its sample with STB', async () => {
  const host = hostFor('vk1629d')
    .send('[0x0A.7')
    .set(CLK, false)
    .set(DIO, true)
    .wait(4000)
    .set(CLK | STB, true)
    .wait(4000);
  const record = await judged('vk1629d', sigrokOf(host, linesOf('vk1629d'), 2000));
  expect([framesOf(record), rulesOf(record)]).toEqual([['8A'], []]);
});

it('judges a frame whose STB is low from the start, if it was long before the first clock', async () => {
  const host = hostFor('vk1629d').send('[; wait 500; 0x48]');
  expect(rulesOf(await judged('vk1629d', vcdOf(between(host, 1), linesOf('vk1629d'))))).toEqual(['command.forbidden']);
});

it('finds no fault wherever a capture begins, when the chip ends its ACK just after the ninth rising edge', () => {
  const host = hostFor('vk1q60', { setup: 4000 });
  for (const frame of ['0x68 0x4F', '0x6A 0x48', '0x48 0x01']) {
    host.send('[');
    for (const byte of frame.split(' ')) host.send(byte).wait(-3900).set(DIO, true).wait(3900);
    host.send(']');
  }
  for (let at = 0; at < host.edges.length - 1; at++) {
    const record = sampled('vk1q60', between(host, at), 20);
    expect(rulesOf(record), `${at}`).toEqual([]);
    expect(['68 4F', '6A 48', '48 01'].slice(3 - record.frames.length)).toEqual(framesOf(record));
  }
});

it('gets in step with a hurried driver whose every START shares a sample with the clock', () => {
  const host = hostFor('vk1q60', { lead: 0, gap: 4000 }).send('[0x68 0x01] [0x6A 0x02] [0x6C 0x03] [0x6E 0x04]');
  for (let at = 2; at < 30; at++) {
    expect(framesOf(sampled('vk1q60', between(host, at), 1000)).slice(-2), `${at}`).toEqual(['6C 03', '6E 04']);
  }
});

describe('a line of unknown level', () => {
  /** The line is unknown from the last edge of `before` to the first of `after`, and over the clock between. */
  function obscured(chip, before, after, id = '"') {
    const host = hostFor(chip).send(before);
    const fromNs = host.timeNs;
    const changes = vcdOf(host.send('0x00.2').send(after), linesOf(chip));
    const toNs = fromNs + 8000;
    const level = id === '"' ? '0' : '1';
    return changes
      .replace(`#${fromNs + 4000}\n`, `#${fromNs + 3000}\nx${id}\n$&`)
      .replace(`#${toNs}\n`, `#${toNs - 1}\n${level}${id}\n$&`);
  }
  const LIT = '[0x40] [0xC0 0x01:16] [0x8A]';

  it.each(['"', '!'])('hides the rest of a write, and the cells that it may reach (%s)', async (id) => {
    const record = await judged('vk1629d', obscured('vk1629d', `${LIT} [0xC2 0x02`, '0x00.6 0x03]', id));
    expect([rulesOf(record), rulesOf(record, 'warning'), record.complete]).toEqual([
      [],
      ['capture.unknown-level'],
      false,
    ]);
    expect(record.final).toEqual({ ram: [1, 1, 2, ...Array(13).fill(null)], on: true, brightness: 2 });
  });

  it('hides everything when it is in the command, until that is set again', async () => {
    const record = await judged('vk1629d', obscured('vk1629d', `${LIT} [`, '0x00.6] [0x8B]'));
    expect([rulesOf(record, 'warning'), framesOf(record).at(-1)]).toEqual([['capture.unknown-level'], '8B']);
    expect(record.final).toEqual({ ram: Array(16).fill(null), on: true, brightness: 3 });
  });

  it('hides one cell on a two-wire bus, and nothing in a frame for another address', async () => {
    const written = '[0x68 0x01] [0x6A 0x02] [0x6C 0x03] [0x6E 0x04]';
    const ours = await judged('vk1q60', obscured('vk1q60', `${written} [0x6A`, '0x00.7]'));
    expect([rulesOf(ours, 'warning'), ours.final.ram]).toEqual([['capture.unknown-level'], [1, null, 3, 4]]);
    const others = await judged('vk16d32aq', obscured('vk16d32aq', '[0x84 0x00 0x05] [0xA0', '0x00.7]'));
    expect([rulesOf(others, 'warning'), others.final.ram[0]]).toEqual([[], 5]);
  });
});
