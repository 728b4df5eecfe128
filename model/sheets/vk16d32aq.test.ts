import { describe, expect, it } from 'vitest';
import { vk16d32aq } from '../generated/vk16d32aq.ts';
import { levels, predict } from '../testing/predict.ts';

const WAKE = '[0x84 0x12 0x01]';
const ON = '[0x84 0x12 0x03]';
const FULL = `${WAKE} [0x84 0x00 0xFF:12]`;
const run = (text: string) => predict('vk16d32aq', text);

describe('VK16D32AQ, as in Rev 1.1', () => {
  it('6.2: bit 0 of 0x00 switches the LED on SEG1 and GRID1', () => {
    expect(run(`${WAKE} [0x84 0x00 0x00:12] [0x84 0x00 0x01] ${ON}`).rows).toEqual([1, ...Array(11).fill(0)]);
  });

  it('8.2, not 6.2: GRID10 to GRID12 are 0x09 to 0x0B, and 0x0C is no cell', () => {
    expect(run(`${WAKE} [0x84 0x09 0x0A 0x0B 0x0C] ${ON}`).rows.slice(8)).toEqual([null, 0x0a, 0x0b, 0x0c]);
    expect(run(`${WAKE} [0x84 0x0C 0x00]`).faults).toEqual(['address.out-of-range']);
    expect(run(`${WAKE} [0x84 0x00 0x00:13]`).faults).toEqual(['frame.too-long']);
  });

  it('7.1: it answers to 0x84 alone, and a repeated START begins a new frame', () => {
    expect(run(`${WAKE} [0x86 0x12 0x03]`)).toMatchObject({ words: 'A A A N N N', on: false, faults: [] });
    expect(run('[0x84 0x12 0x01 [0x84 0x12 0x03]').on).toBe(true);
  });

  it('7.3: status, then data, then control, then status', () => {
    const text = '[0x84 0x12 0x01] [0x84 0x00 0x3F 0x06 0x00:10] [0x84 0x10 0x01] [0x84 0x11 0x01] [0x84 0x12 0x03]';
    expect(vk16d32aq.run(text)).toMatchObject({
      lit: [0x3f, 6, ...Array(10).fill(0)],
      brightness: 1,
      faults: [],
      points: [],
    });
  });

  it('7.3: after a shutdown, 0x01 must come before anything else', () => {
    expect(run(`${FULL} [0x84 0x12 0x00] [0x84 0x00 0x01]`).faults).toEqual(['sequence.asleep']);
    expect(run(ON).faults).toEqual(['sequence.asleep']);
    expect(run(`${FULL} [0x84 0x12 0x00] ${WAKE} [0x84 0x00 0x01]`).ram.slice(0, 2)).toEqual([1, null]);
  });

  it.each([
    ['0x0F', 70],
    ['0x0E', 65.6],
    ['0x0D', 61.3],
    ['0x01', 8.75],
    ['0x00', 4.37],
  ])('8: 0x10 = %s gives %d mA', (code, ma) => {
    expect(Math.abs(levels('vk16d32aq')[run(`${WAKE} [0x84 0x10 ${code}]`).brightness] - ma)).toBeLessThan(0.051);
  });

  it.each([
    ['0x0B', 12],
    ['0x0A', 11],
    ['0x09', 10],
    ['0x00', 1],
  ])('8: 0x11 = %s scans %d grids', (code, grids) => {
    expect(run(`${FULL} [0x84 0x11 ${code}] ${ON}`).rows).toEqual([
      ...Array(grids).fill(0xff),
      ...Array(12 - grids).fill(0),
    ]);
  });

  it('8 and 8.1: it powers on shut down and dark, with 70 mA and 12 grids', () => {
    expect(vk16d32aq.run('')).toMatchObject({ running: false, on: false, brightness: 15, scan: 11 });
  });

  it.each(['0x00', '0x01', '0x02'])('8.1: 0x12 = %s is dark', (status) => {
    expect(run(`${FULL} ${ON} [0x84 0x12 ${status}]`).rows).toEqual(Array(12).fill(0));
  });
});
