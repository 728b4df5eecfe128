import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hex } from '../../../spec/bus/format.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { packageFile } from '../../node/package-file.ts';

const SHARED = packageFile('..', 'shared');
const index = (folder) => JSON.parse(readFileSync(join(SHARED, folder, 'index.json'), 'utf8'));
const text = (bytes) => bytes.map((byte) => hex(byte)).join(' ');
const reversed = (byte) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
const rulesOf = ({ findings }, wanted) =>
  findings.filter(({ severity }) => severity === wanted).map(({ rule }) => rule);

async function traced(chip, file, ...options) {
  const { code, stdout, stderr } = await segcheck(['trace', chip, join(SHARED, file), '--json', '-', ...options]);
  expect(stdout, stderr).not.toBe('');
  return { code, ...JSON.parse(stdout) };
}

const INTERVALS = {
  clk_low: 'timing.clock-low',
  clk_high: 'timing.clock-high',
  clk_period: 'timing.clock-rate',
  setup: 'timing.setup',
  hold: 'timing.hold',
  hold_from_rise: 'timing.hold',
  stb_high: 'timing.strobe-high',
  clk_to_stb: 'timing.clock-to-strobe',
  t_wait: 'timing.read-wait',
  start_hold: 'timing.start-hold',
  stop_setup: 'timing.stop-setup',
  bus_free: 'timing.bus-free',
};

describe.each(['traces', 'field-cases'])('%s', (folder) => {
  it.each(index(folder).cases)('$file gives its right answer', async (known) => {
    const record = await traced(known.chip, `${folder}/${known.file}`);
    expect(rulesOf(record, 'error').sort()).toEqual(known.errors.toSorted());
    expect(record.code).toBe(known.errors.length > 0 ? 1 : 0);
    expect(rulesOf(record, 'warning')).toEqual(expect.arrayContaining(known.warnings ?? []));
    if (known.frames) expect(record.frames.map(({ bytes }) => text(bytes))).toEqual(known.frames);
    if (known.final) expect(record.final).toEqual(known.final);
    // The index counts every edge, the chip's and those of pin set-up too, so its figures are lower bounds.
    for (const [name, shortestNs] of Object.entries(known.shortestNs ?? {})) {
      const worstNs = record.timing.find(({ rule }) => rule === INTERVALS[name])?.worstNs;
      if (worstNs) expect(worstNs, name).toBeGreaterThanOrEqual(shortestNs);
    }
  });
});

describe('public captures', () => {
  const files = Object.values(index('captures')).find(Array.isArray);
  const decoded = files.flatMap((entry) => {
    const [protocol, ...settings] = entry.decode?.argv.find((word) => /^(i2c|spi):/.test(word))?.split(':') ?? [];
    const { scl, sda, clk, mosi, cs, cpol = '0', cpha = '0' } = Object.fromEntries(settings.map((s) => s.split('=')));
    if (!entry.file.startsWith('sr/') || !protocol || cpol !== cpha) return [];
    const [chip, pins] = scl ? ['vk16d32aq', `SCL=${scl},SDA=${sda}`] : ['vk1629d', `CLK=${clk},DIO=${mosi},STB=${cs}`];
    return [{ ...entry, chip, pins }];
  });
  const framesOf = async ({ chip, file }, ...options) =>
    (await traced(chip, `captures/${file}`, ...options)).frames.map(({ bytes }) =>
      text(chip === 'vk1629d' ? bytes.map(reversed) : bytes),
    );
  const entryOf = (name) => decoded.find(({ file }) => file === `sr/${name}.sr`);

  it.each(decoded.filter((entry) => !entry.sigrokIsWrong))('$file has the frames that sigrok finds', async (entry) => {
    const { frames: first, allFramesSha256 } = entry.decode;
    const frames = await framesOf(entry, '--pins', entry.pins);
    const all = [...first.filter((frame) => frame === ''), ...frames];
    expect(createHash('sha256').update(all.join('\n')).digest('hex'), frames.slice(0, 20).join()).toBe(allFramesSha256);
    // That one has two unnamed data lines, and neither speaks to this chip.
    if (entry !== entryOf('adxl345_axis')) expect(await framesOf(entry)).toEqual(frames);
  });

  it('keeps a byte whose last clock shares a sample with the strobe', async () => {
    const entry = entryOf('spi_atmega32_11');
    expect(await framesOf(entry, '--pins', entry.pins)).toEqual(
      Array.from({ length: 6354 }, (_, at) => hex((0x10 + at) & 0xff)),
    );
  });

  it('is not thrown by a dip of the clock at a START', async () => {
    const frames = await framesOf(entryOf('ssd1306-i2c'));
    expect(frames).toHaveLength(3004);
    expect(new Set(frames.filter((frame) => frame.length > 2).map((frame) => frame.slice(0, 2)))).toEqual(
      new Set(['78']),
    );
  });

  it.each(files)('$file is read or clearly refused', async ({ file, channels }) => {
    const path = join(SHARED, 'captures', file);
    const listing = await segcheck(['signals', path]);
    expect(listing.code, listing.stderr).toBe(channels === null || file.includes('read-pio') ? 2 : 0);
    for (const chip of effort([/spi/.test(file) ? 'vk1624' : 'vk1q60'], ['vk1624', 'vk1q60'])) {
      const { code, stdout, stderr } = await segcheck(['trace', chip, path]);
      expect(code === 2 ? stderr : stdout).toContain(path);
      expect(stderr).not.toContain('bug in segcheck');
    }
  });
});
