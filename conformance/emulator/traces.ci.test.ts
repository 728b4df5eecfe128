import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../node/package-file.ts';
import { createChip, type PinChip } from './index.ts';

interface Trace {
  file: string;
  chip: string;
  final?: { ram: (number | null)[]; brightness: number };
}

const read = (name: string) => readFileSync(packageFile('..', 'shared', 'traces', name), 'utf8');
const traces: Trace[] = JSON.parse(read('index.json')).cases;

/** These recordings are all in nanoseconds, one change a line, with their pins in a fixed order. */
function playEdges(chip: PinChip, vcd: string) {
  const pins = chip.profile.wires === 3 ? [chip.setStb, chip.setClk, chip.setData] : [chip.setClk, chip.setData];
  for (const line of vcd.split('\n')) {
    if (line.startsWith('#')) chip.advance(Number(line.slice(1)) / 1000 - chip.nowUs);
    else if (/^[01]/.test(line)) pins['!"#'.indexOf(line[1])].call(chip, line[0] === '1');
  }
}

test.each(traces.filter(({ final }) => final))("a real driver's edges leave the right picture: $file", (trace) => {
  const chip = createChip(trace.chip, { powerOnRam: [0] });
  playEdges(chip, read(trace.file));
  const { ram = [], brightness = 0 } = trace.final ?? {};
  const cell = (address: number) => ram[address] ?? 0;
  const wideMask = { vk1624: 0x07ff, vk1629d: 0x0fff, tm1638: 0x03ff }[trace.chip];
  const { lit, duty, ma } = chip.look();
  expect(lit).toEqual(
    lit.map((_, grid) => (wideMask ? (cell(2 * grid) | (cell(2 * grid + 1) << 8)) & wideMask : cell(grid))),
  );
  if (trace.chip === 'vk16d32aq') expect(ma).toBe((brightness + 1) * 4.375);
  else if (trace.chip === 'vk1q60') expect(duty).toBe(brightness / 8);
  else expect(duty).toBe([1, 2, 4, 10, 11, 12, 13, 14][brightness] / 16);
});
