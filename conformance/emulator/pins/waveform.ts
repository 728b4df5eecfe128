import type { Core } from '../cores/core.ts';
import type { Drive, OutputPin, Scan } from '../pin-chip.ts';
import { keyLinesOf } from './output-pins.ts';

/** The dark share of a slot before its GRID pulse. */
const LEAD = 1 / 16;
const CONSTANT_CURRENT_PULSE = 14 / 16;
export const KS_PULSES_PER_FRAME = 8;
const FRAMES_PER_KEY_SCAN = 5;
/** This share of a slot is added to the time, so that rounding cannot give the old state at exactly `nextChangeUs`. */
const NUDGE = 1e-7;

/** What the sheets leave open about the scan. */
export interface ScanStyle {
  /** The scan's speed as a multiple of the typical one. */
  oscillator: number;
  /** The GRID pulse sits in the middle of its slot, not near the start. */
  centred: boolean;
  /** How many slots follow the last grid for the KS pulses to share, on a chip with the TM16xx command set. */
  keySlots: number;
  /** A chip without keys pulses SEG1..8 there all the same. */
  idlePulses: boolean;
}

export const USUAL_SCAN: Readonly<ScanStyle> = { oscillator: 1, centred: false, keySlots: 1, idlePulses: false };

/** A stretch of one slot in which no pin moves. */
interface Stretch {
  /** Where in the slot it ends, from 0 to 1. */
  readonly end: number;
  drive(pin: OutputPin): Drive;
  readonly sensesKeys?: boolean;
}

/** The multiplexed outputs at one instant. They come from the same state as `look`, so faults show in both. */
export function scanAt(core: Core, pins: readonly OutputPin[], nowUs: number, style: ScanStyle): Scan {
  const scannedGrids = core.layout().grids;
  if (!core.isLit() && !core.scansKeys()) {
    return { drives: pins.map(() => 'open'), scannedGrids, nextChangeUs: Number.POSITIVE_INFINITY };
  }
  const slotUs = core.part.slotUs / style.oscillator;
  const time = nowUs / slotUs + NUDGE;
  const slot = Math.floor(time);
  const { end, drive, sensesKeys = false } = stretchAt(core, style, slot, time - slot);
  const scan = { drives: pins.map(drive), scannedGrids, sensesKeys, nextChangeUs: (slot + end) * slotUs };
  if (core.part.family !== 'register') return scan;
  return { ...scan, segmentMa: core.brightness(core.level) * core.gridShare(slot % scannedGrids) };
}

function stretchAt(core: Core, style: ScanStyle, slot: number, phase: number): Stretch {
  const { grids } = core.layout();
  const { family } = core.part;
  if (family === 'register') return gridStretch(core, style, slot % grids, phase, CONSTANT_CURRENT_PULSE);
  const displaySlots = family === 'titan' ? grids : grids * FRAMES_PER_KEY_SCAN;
  const cycle = displaySlots + style.keySlots;
  const place = slot % cycle;
  const grid = place % grids;
  if (place < displaySlots)
    return gridStretch(core, style, grid, phase, core.brightness(core.level) * core.gridShare(grid));
  if (!core.scansKeys() && !style.idlePulses) return { end: 1, drive: () => 'open' };
  if (family === 'two-byte') return flippedKeyStretch(core, phase);
  return keyPulseStretch(core, style, Math.floor(slot / cycle), place - displaySlots, phase);
}

/** SEG holds the grid's data for the whole slot; dimming shortens only the GRID pulse. */
function gridStretch(core: Core, style: ScanStyle, index: number, phase: number, pulse: number): Stretch {
  if (!core.isLit()) return { end: 1, drive: () => 'open' };
  const row = core.row(index) & core.layout().segments;
  const start = Math.min(style.centred ? 1 : LEAD, (1 - pulse) / 2);
  const inPulse = phase >= start && phase < start + pulse;
  const [segDrive, gridDrive]: [Drive, Drive] = core.part.commonAnode ? ['low', 'high'] : ['high', 'low'];
  return {
    end: phase < start ? start : inPulse ? start + pulse : 1,
    drive: ({ seg, grid }) => {
      if (grid === index + 1) return inPulse ? gridDrive : 'open';
      return seg !== undefined && (row >> (seg - 1)) & 1 ? segDrive : 'open';
    },
  };
}

/** The KS pins pulse in turn, whatever RAM holds. Lines beyond the eighth have their turn in every other frame. */
function keyPulseStretch(core: Core, style: ScanStyle, frame: number, keySlot: number, phase: number): Stretch {
  const lines = keyLinesOf(core.part) || KS_PULSES_PER_FRAME;
  const perSlot = KS_PULSES_PER_FRAME / style.keySlots;
  const step = Math.floor(phase * perSlot);
  const line = 1 + step + perSlot * keySlot + KS_PULSES_PER_FRAME * (frame % Math.ceil(lines / KS_PULSES_PER_FRAME));
  const active = core.part.commonAnode ? 'low' : 'high';
  return {
    end: (step + 1) / perSlot,
    drive: ({ seg }) => (seg === line && line <= lines ? active : 'open'),
  };
}

/** Each GRID goes high in turn while the others go low, and a held key carries that high to its SEG. */
function flippedKeyStretch(core: Core, phase: number): Stretch {
  const { grids } = core.part;
  const step = Math.floor(phase * grids);
  return {
    end: (step + 1) / grids,
    sensesKeys: true,
    drive: ({ seg, grid }) => {
      if (grid !== undefined) return grid === step + 1 ? 'high' : 'low';
      return core.keypad.held.some((key) => key.line === seg && (key.code & 3) === step) ? 'high' : 'open';
    },
  };
}
