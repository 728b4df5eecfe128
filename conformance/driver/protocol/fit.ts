import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { modelAt } from './chip-start.ts';
import { FrameReader } from './frame-reader.ts';

/** Faults of the wire or of the data, which say nothing of the chip that a driver was written for. */
const BESIDE_THE_POINT = ['bus.no-ack', 'frame.unclosed', 'ram.unused-bits'];
const TELLING_RULES = /^(frame\.(too-long|cut-byte)|address\.|command\.)/;

/** How well some traffic suits a chip, in frames. */
export interface ChipFit {
  readonly regular: number;
  /** Those that break a rule of the chip, or set bits that should be 0. */
  readonly irregular: number;
  readonly foreign: number;
}

export function fitOf(spec: ChipSpec, frames: readonly BusFrame[]): ChipFit {
  const reader = new FrameReader(modelAt(spec, 'unknown'));
  const fit = { regular: 0, irregular: 0, foreign: 0 };
  for (const frame of frames) {
    if (frame.bytes.length === 0) continue;
    const { kind, command, faults } = reader.read(frame, false);
    if (kind === 'foreign') fit.foreign++;
    else if (kind === 'partial') continue;
    else if (command?.dontCare || faults.some((rule) => !BESIDE_THE_POINT.includes(rule))) fit.irregular++;
    else fit.regular++;
  }
  return fit;
}

/** Whether the traffic suits its chip so badly that another explanation is worth a search. */
export function fitsBadly({ stats, findings, leanedOn }: DriverRecord): boolean {
  const setsSpareBits = leanedOn.some(({ point }) => point.endsWith('dont-care'));
  return stats.chipFrames === 0 || setsSpareBits || findings.some(({ rule }) => TELLING_RULES.test(rule));
}
