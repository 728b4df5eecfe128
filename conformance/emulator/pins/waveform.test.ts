import { describe, expect, test } from 'vitest';
import { emulatedChips, listFaults, listVariants, type PinChip } from '../index.ts';
import { cleared, emulated } from '../testing/play.ts';

/** Follows the scan from change to change. */
function record(chip: PinChip, us: number) {
  const stretches: { high: string[]; low: string[]; us: number }[] = [];
  for (const end = chip.nowUs + us; chip.nowUs < end - 0.001; ) {
    const { drives, nextChangeUs } = chip.scan();
    const pins = (drive: string) => chip.outputPins.filter((_, at) => drives[at] === drive).map((pin) => pin.name);
    const length = Math.min(nextChangeUs, end) - chip.nowUs;
    if (!(length > 0)) throw new Error(`the scan stands still at ${chip.nowUs}`);
    stretches.push({ high: pins('high'), low: pins('low'), us: length });
    chip.advance(length);
  }
  return stretches;
}

/** What a fixture would make of the pins: it takes a sample only when exactly one grid is active. */
function recover(chip: PinChip, commonAnode: boolean) {
  const lit = new Array(chip.profile.grids).fill(0);
  const pin = (name: string) => chip.outputPins.find((output) => output.name === name);
  for (const { high, low } of record(chip, 20_000)) {
    const [grids, segments] = commonAnode ? [high, low] : [low, high];
    if (grids.length !== 1) continue;
    for (const name of segments) lit[(pin(grids[0])?.grid ?? 0) - 1] |= 1 << ((pin(name)?.seg ?? 0) - 1);
  }
  return lit;
}

describe('VK1629D', () => {
  test('SEG holds for the slot, and only the GRID pulse is dimmed', () => {
    const { chip, play } = cleared('vk1629d');
    play('[0xC0 0x01 0x08] [0x8A]');
    const high = ['SEG1/KS1', 'SEG12'];
    expect(record(chip, 500)).toEqual([
      { high, low: [], us: 31.25 },
      { high, low: ['GRID1'], us: 125 },
      { high, low: [], us: 343.75 },
    ]);
  });

  test('the ninth slot pulses each KS in turn, with every grid idle', () => {
    const { chip, play } = cleared('vk1629d');
    play('[0x8F]; wait 4000');
    expect(record(chip, 500)).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((line) => ({ high: [`SEG${line}/KS${line}`], low: [], us: 62.5 })),
    );
  });

  test.each([0.7, 1.3])('an oscillator factor of %f scales the pulse', (oscillator) => {
    const { chip, play } = emulated('vk1629d', { oscillator });
    play('[0x8F]');
    expect(record(chip, 1000)[1].us).toBeCloseTo(437.5 / oscillator);
  });
});

test("the VK1624's shared pins follow the mode, and nothing moves while it is off", () => {
  const { chip, play } = emulated('vk1624');
  const roles = (mode: string) => {
    play(`[${mode}] [0xC0 0xFF:14] [0x8F]`);
    const scan = record(chip, 4000);
    return ['SEG12/GRID7', 'SEG13/GRID6', 'SEG14/GRID5'].map((name) =>
      (['high', 'low'] as const).filter((drive) => scan.some((part) => part[drive].includes(name))).join(),
    );
  };
  expect(chip.scan().nextChangeUs).toBe(Number.POSITIVE_INFINITY);
  expect(roles('0x03')).toEqual(['low', 'low', 'low']);
  expect(roles('0x01')).toEqual(['high', 'high', 'low']);
  expect(roles('0x00')).toEqual(['high', 'high', 'high']);
});

describe('the scans that the sheets leave open', () => {
  const scanned = (id: string, quirk: string, stream: string, us: number) => {
    const { chip, play } = emulated(id, { powerOnRam: [0], quirks: [quirk] });
    play(stream);
    return record(chip, us);
  };

  test('a centred pulse has equal gaps', () => {
    expect(scanned('vk1629d', 'pulse-centred', '[0x8A]', 500).map(({ us }) => us)).toEqual([187.5, 125, 187.5]);
  });

  test('spread KS pulses are 500 us apart', () => {
    expect(scanned('vk1629d', 'key-scan-spread', '[0x8F]; wait 4000', 4000)).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((line) => ({ high: [`SEG${line}/KS${line}`], low: [], us: 500 })),
    );
  });

  test('after GRID7 a VK1624 may go straight to GRID1, or pulse its SEG pins', () => {
    expect(scanned('vk1624', 'no-key-slot', '[0x8F]; wait 3500', 500)[1].low).toEqual(['GRID1']);
    expect(scanned('vk1624', 'key-slot-pulses', '[0x8F]; wait 3500', 500).flatMap(({ high }) => high)).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((seg) => `SEG${seg}`),
    );
  });

  test.each(['vk1624', 'vk1629d', 'tm1628'])('no quirk of %s makes its pins disagree with look', (id) => {
    for (const { name, options } of listVariants(id).filter(({ kind }) => kind === 'quirk')) {
      const { chip, look } = emulated(id, options);
      const { lit } = look('[0x88]');
      expect(recover(chip, false), name).toEqual(lit);
    }
  });
});

test('the TM1628 needs two frames to pulse ten KS lines', () => {
  const { chip } = cleared('tm1628');
  const pulsed = (us: number) => record(chip, us).flatMap(({ high }) => high);
  expect(pulsed(4224)).toHaveLength(8);
  expect(pulsed(4224)).toEqual(['SEG9/KS9', 'SEG10/KS10']);
});

test("the VK1Q60's key scan flips the grids, and a held key pulls its SEG high", () => {
  const { chip, play } = cleared('vk1q60');
  play('[0x48 0x01]; keys KS3+GRID2; wait 40000');
  expect(record(chip, 1000)).toEqual([
    { high: ['GRID1'], low: ['GRID2', 'GRID3', 'GRID4'], us: 500 },
    { high: ['SEG3/KS3', 'GRID2'], low: ['GRID1', 'GRID3', 'GRID4'], us: 500 },
  ]);
});

test('the VK16D32AQ dims by current and not by pulse', () => {
  const { chip, play } = cleared('vk16d32aq');
  play('[0x84 0x12 0x01] [0x84 0x00 0x01] [0x84 0x12 0x03]');
  const bright = record(chip, 6000);
  play('[0x84 0x10 0x07]');
  expect(chip.scan().segmentMa).toBe(35);
  expect(record(chip, 6000)).toEqual(bright);
});

test.each(emulatedChips())('the pins of %s show what look does', (id) => {
  const { chip, look } = emulated(id, { oscillator: 0.77 });
  const wake = chip.profile.order === 'lsb' ? '[0x8B]' : chip.keyNames.length > 0 ? '[0x48 0x31]' : '[0x84 0x12 0x03]';
  const { lit } = look(wake);
  expect(lit.some(Boolean)).toBe(true);
  expect(recover(chip, /1637|1651/.test(id))).toEqual(lit);
});

test.each(['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'])(
  'every fault of %s that changes the picture changes the pins',
  (id) => {
    for (const { name, reproducer } of listFaults(id).filter(
      ({ shows, reproducer }) => shows === 'lit' && reproducer.length < 500,
    )) {
      const { chip, look } = emulated(id, { faults: [name] });
      const { lit } = look(reproducer);
      expect(recover(chip, false), name).toEqual(lit);
    }
  },
);
