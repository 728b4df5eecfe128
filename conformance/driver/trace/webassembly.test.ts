import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../../spec/base/input-error.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { createScanners } from '../../capture/wasm/scanners.ts';
import { CHIP_EDGE, CLK_UNKNOWN, DIO_UNKNOWN, STB_UNKNOWN, SYNTHESISED } from '../../monitor/portable/levels.ts';
import { fastMonitors } from '../../monitor/wasm/fast-monitor.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import { csvOf, samplesOf, sigrokMetadata, vcdOf, zipOf } from '../testing/capture-files.ts';
import { hostFor, judged, linesOf } from '../testing/judged.ts';
import { repetitiveFrames } from '../testing/traffic.ts';

const numRuns = Number(process.env.SEGCHECK_FUZZ_RUNS ?? effort(1, 10));
const FLAGS = [SYNTHESISED, CHIP_EDGE, CLK_UNKNOWN, DIO_UNKNOWN, STB_UNKNOWN];
/** Each chip and kind of file gets its own traffic and damage, so that one run of each still covers many. */
const seedOf = (name) => Number.parseInt(sha256(name).slice(0, 7), 16);
const undated = (record) => ({ ...record, startedAt: '', finishedAt: '' });

async function withoutWebAssembly(run) {
  vi.stubGlobal('WebAssembly', undefined);
  try {
    return await run();
  } finally {
    vi.unstubAllGlobals();
  }
}

function waveforms(chip) {
  const phase = fc.constantFrom(4000, 1000, 400, 130);
  const pace = fc.record({ low: phase, high: phase, setup: fc.nat(130), lead: phase, tail: phase, gap: phase });
  const glitch = fc.record({ after: fc.nat(14), lines: fc.integer({ min: 1, max: 3 }), high: fc.boolean() });
  return fc.tuple(repetitiveFrames(loadSpec(chip), 15), pace, fc.array(glitch)).map(([frames, chosen, glitches]) => {
    const host = hostFor(chip, chosen);
    for (const [at, { bytes, acks, cut, ending }] of frames.entries()) {
      host.acks = acks;
      for (const token of ['[', ...bytes, ...(cut ? [cut] : []), ...(ending === 'closed' ? [']'] : [])])
        host.token(token);
      for (const { lines, high } of glitches.filter(({ after }) => after === at)) host.set(lines, high).wait(300);
    }
    return host;
  });
}

/** The bus in the last byte of each sample, after a byte that never stands still. */
function session(host, names, unitSize) {
  const samples = samplesOf(host, 500);
  const wide = Buffer.alloc(samples.length * unitSize);
  // Many noisy channels would make the search for a better fit slow.
  for (let at = 0; at < wide.length; at += unitSize) wide[at] = (at / unitSize) % 7 === 0 ? 0x81 : 0;
  for (const [at, levels] of samples.entries()) wide[(at + 1) * unitSize - 1] = levels;
  const all = [...Array(8 * (unitSize - 1)).fill('N'), ...names];
  return zipOf(Object.entries({ metadata: sigrokMetadata(all, '2 MHz', unitSize), 'logic-1': wide }));
}

const WRITERS = {
  VCD: vcdOf,
  'VCD past 2^53 ticks': (host, names) =>
    vcdOf(host, names)
      .replace('1 ns', '1 fs')
      .replace(/^#\d+/gm, '$&000000')
      .replace(/^#(\d+)/gm, (_, ticks) => `#1${ticks.padStart(16, '0')}`),
  'VCD of a simulator': (host, names) =>
    vcdOf(host, names)
      .replaceAll('"', 'longname')
      .replace('$upscope', '$var reg 4 %% count $end $var real 64 r volts $end $upscope')
      .replace(/^([01])!/gm, (_, level, at) => `b${at % 199 === 0 ? 'x' : level} !\nb1z0 %%\r\nr1.5 r`),
  CSV: csvOf,
  'CSV with decimal commas and CRLF': (host, names) =>
    csvOf(host, names).replaceAll(',', '; ').replaceAll('.', ',').replaceAll('\n', '\r\n'),
  'CSV with a trigger and an analog column': ({ edges }, names) =>
    `t [us],V,${names}\n${edges.map(([ns, levels]) => `${((ns - 5e4) / 1e3).toFixed(4)},${(ns % 7) / 2 + 2},${names.map((_, bit) => (levels >> bit) & 1)}\n`).join('')}`,
  'CSV with a row a sample': (host, names) =>
    `; Samplerate: 1 MHz\n${names}\n${[...samplesOf(host, 1000)].map((levels) => `${names.map((_, bit) => (levels >> bit) & 1)}\n`).join('')}`,
  ...Object.fromEntries(
    [1, 2, 3, 70].map((size) => [`.sr of ${size}-byte samples`, (host, names) => session(host, names, size)]),
  ),
};

it('runs here, so that the tests below compare two ways', async () => {
  expect(createScanners()).toBeDefined();
  expect(await withoutWebAssembly(createScanners)).toBeUndefined();
});

const CHIPS = ['vk1629d', 'vk16d32aq', 'tm1637', 'tm1640'];

describe.each(CHIPS)('%s', (chip) => {
  // The scanners do not know the chip, so the usual run gives each kind of file to two of the four.
  const half = Object.keys(WRITERS).filter((_, at) => at % 2 === CHIPS.indexOf(chip) % 2);
  it.each(effort(half, Object.keys(WRITERS)))(
    'gets the same record or refusal without WebAssembly from %s, whole or damaged',
    async (writer) => {
      const damage = fc.option(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...'\n\r ,;#01xb"-.')), { freq: 2 });
      const run = async (host, edit) => {
        const file = Buffer.from(WRITERS[writer](host, linesOf(chip)));
        if (edit) file.write(edit[1], edit[0] % file.length);
        const outcome = () =>
          judged(chip, file, { powerOnNs: 0 }).then(undated, (error) => {
            expect(edit && error, error.message).toBeInstanceOf(InputError);
            return error.message;
          });
        expect(await outcome()).toEqual(await withoutWebAssembly(outcome));
      };
      await fc.assert(fc.asyncProperty(fc.noBias(waveforms(chip)), fc.noBias(damage), run), {
        seed: seedOf(chip + writer),
        numRuns,
      });
    },
  );

  it('decodes any levels alike in both forms', () => {
    const step = fc.tuple(
      fc.constantFrom(0, 1, 50, 700, 1e7),
      fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 2, 3, 4, 5, 7),
      fc.nat(99),
    );
    const run = (steps) => {
      const [plain, fast] = [undefined, fastMonitors()].map((makeMonitor) => {
        const checker = new ProtocolChecker(loadSpec(chip), { resolutionNs: 50 }, makeMonitor);
        let [timeNs, levels] = [0, 7];
        for (const [waitNs, moved, rare] of steps) {
          // Inside a two-wire frame the data seldom moves while the clock is high.
          if (moved === 1 || !(levels & 1) || rare < 20) levels ^= moved;
          timeNs += waitNs;
          checker.step(timeNs, levels | (FLAGS[rare] ?? 0));
        }
        checker.end(timeNs + 1e6);
        return undated(checker.record({ command: 'trace', source: { name: '', format: '', durationNs: timeNs } }));
      });
      expect(fast).toEqual(plain);
    };
    fc.assert(fc.property(fc.array(fc.noBias(step), { minLength: 400, maxLength: 400 }), run), {
      seed: 1,
      numRuns: 5 * numRuns,
    });
  });
});
