import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { effort } from '../../../spec/testing/effort.ts';
import { packageFile } from '../../node/package-file.ts';
import { framesOf, judged, rulesOf } from '../testing/judged.ts';

const TRACES = packageFile('..', 'shared', 'traces');
const { cases } = JSON.parse(readFileSync(join(TRACES, 'index.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'segcheck-resampled-'));
afterAll(() => rmSync(folder, { recursive: true }));

const sigrok = (...args) => execFileSync('sigrok-cli', args, { maxBuffer: 2 ** 30 });

function expectAnswer(record, known, how) {
  expect(framesOf(record), how).toEqual(known.frames);
  if (known.final) expect(record.final, how).toEqual(known.final);
  // A coarse capture may miss a timing fault, but it must not invent one.
  expect(known.errors, how).toEqual(expect.arrayContaining(rulesOf(record)));
}

describe.each(cases)('$file', (known) => {
  const path = join(TRACES, known.file);
  const text = readFileSync(path, 'utf8');
  const phaseNs = Math.min(known.shortestNs.clk_low, known.shortestNs.clk_high);

  it('gives its answer with unnamed channels', async () => {
    let channel = 0;
    expectAnswer(
      await judged(
        known.chip,
        text.replace(/\b(STB|CLK|DIO|DIN|DAT|SCL|SDA) \$end/g, () => `D${channel++} $end`),
      ),
      known,
    );
  });

  it('gives its answer with fewer than two samples in a clock phase', async () => {
    for (const share of effort([0.25, 0.6], [0.1, 0.25, 0.4, 0.5, 0.6])) {
      const sampleNs = Math.floor(phaseNs * share);
      const body = text.replace(/^#(\d+)$/gm, (_, ns) => `#${Math.ceil(Number(ns) / sampleNs) * sampleNs}`);
      expectAnswer(await judged(known.chip, body, { sampleRateHz: 1e9 / sampleNs }), known, `${sampleNs} ns`);
    }
  });

  it('gives its answer in every form that sigrok-cli writes', async () => {
    const session = join(folder, 'capture.sr');
    const closed = join(folder, 'closed.vcd');
    // sigrok drops the changes at a file's last time.
    writeFileSync(closed, `${text}#${Number([...text.matchAll(/^#(\d+)/gm)].at(-1)[1]) + 10_000}\n`);
    sigrok('-I', `vcd:downsample=${phaseNs < 2000 ? 125 : 1000}`, '-i', closed, '-o', session);
    expectAnswer(await judged(known.chip, readFileSync(session)), known, 'session');
    for (const form of [
      'vcd',
      'csv',
      'csv:time=true',
      'csv:time=true:label=channel',
      'csv:time=true:dedup=true:label=off',
    ]) {
      expectAnswer(await judged(known.chip, sigrok('-i', session, '-O', form)), known, form);
    }
  });
});
