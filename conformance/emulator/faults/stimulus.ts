import { hex } from '../../../spec/bus/format.ts';
import type { Part } from '../parts/part.ts';

/** The addresses at which faults are placed, on a chip of any size. Each of the first four drives at least five LEDs. */
interface Sites {
  readonly first: number;
  readonly second: number;
  readonly middle: number;
  readonly last: number;
  /** The highest address that shows anything when every grid is scanned, and its highest bit that does. */
  readonly top: number;
  readonly topBit: number;
}

/** The stream text for each common operation on one part. A fault's reproducer is built from these, to suit any chip. */
interface FamilyStimulus {
  /** Brings a fresh chip to take writes, with every grid scanned and the display off. */
  readonly setUp: string;
  /** Switches on, at full brightness unless a code is given. */
  on(level?: number): string;
  readonly off: string;
  /** Writes to consecutive addresses. */
  write(address: number, ...values: number[]): string;
  readonly read: string;
}

interface FaultStimulus extends FamilyStimulus, Sites {
  /** Writes one value to every address. */
  fill(value: number): string;
  /** `setUp`, cleared RAM and `on`. */
  readonly blank: string;
  /** Sets SEG1 of GRID1. */
  readonly oneLed: string;
  /** Holds the keys, lets the scan settle, and reads. */
  press(...names: string[]): string;
  /** How long `press` waits for the key scan. */
  readonly settleUs: number;
}

export function byte(value: number): string {
  return `0x${hex(value)}`;
}

export function frame(...values: number[]): string {
  return `[${values.map(byte).join(' ')}]`;
}

function sitesOf(part: Part): Sites {
  const { segments } = part.family === 'titan' ? (part.modes.at(-1) ?? part) : part;
  const last = (part.grids - 1) * part.bytesPerGrid;
  const isWide = segments > 0xff;
  return {
    first: 0,
    second: part.bytesPerGrid,
    middle: (part.grids >> 1) * part.bytesPerGrid,
    last,
    top: isWide ? last + 1 : last,
    topBit: highestBit(isWide ? segments >> 8 : segments),
  };
}

export function highestBit(mask: number): number {
  return 1 << (31 - Math.clz32(mask));
}

function familyStimulus(part: Part): FamilyStimulus {
  switch (part.family) {
    case 'titan':
      return {
        setUp: `${part.modes.length > 0 ? `${frame(part.modes.length - 1)} ` : ''}[0x40] [0x80]`,
        on: (level = 7) => frame(0x88 | level),
        off: '[0x87]',
        write: (address, ...values) => frame(0xc0 | address, ...values),
        read: `[0x42 r:${part.keyBytes}] [0x40]`,
      };
    case 'register':
      return {
        setUp: '[0x84 0x12 0x01]',
        on: (level) => `${level === undefined ? '' : `${frame(0x84, 0x10, level)} `}[0x84 0x12 0x03]`,
        off: '[0x84 0x12 0x01]',
        write: (address, ...values) => frame(0x84, address, ...values),
        read: '',
      };
    case 'two-byte':
      return {
        setUp: '',
        on: (level = 0) => frame(0x48, (level << 4) | 1),
        off: '[0x48 0x00]',
        write: (address, ...values) => values.map((value, at) => frame(0x68 + 2 * (address + at), value)).join(' '),
        read: '[0x4F r]',
      };
  }
}

export function stimulusOf(part: Part): FaultStimulus {
  const family = familyStimulus(part);
  const settleUs = part.family === 'two-byte' ? 200_000 : 20_000;
  const fill = (value: number): string => family.write(0, ...new Array<number>(part.ramSize).fill(value));
  return {
    ...family,
    ...sitesOf(part),
    oneLed: family.write(0, 0x01),
    fill,
    settleUs,
    blank: `${family.setUp} ${fill(0)} ${family.on()}`.trim(),
    press: (...names) => `; ${['keys', ...names].join(' ')}; wait ${settleUs}; ${family.read}`,
  };
}
