import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { modelAt } from './chip-start.ts';
import { FrameParser } from './frame-parser.ts';

/** These rules concern the wires or the data, so breaking them does not suggest that the driver is for another chip. */
const NEUTRAL_RULES = ['bus.no-ack', 'frame.unclosed', 'ram.unused-bits'];
const WRONG_CHIP_RULES = /^(frame\.(too-long|cut-byte)|address\.|command\.)/;

/** How well some traffic suits a chip. Each field counts frames. */
export interface ChipFit {
  readonly regular: number;
  /** The frames that break a rule of the chip, or set bits that should be 0. */
  readonly irregular: number;
  readonly foreign: number;
}

export function fitOf(spec: ChipSpec, frames: readonly BusFrame[]): ChipFit {
  const parser = new FrameParser(modelAt(spec, 'unknown'));
  const fit = { regular: 0, irregular: 0, foreign: 0 };
  for (const frame of frames) {
    if (frame.bytes.length === 0) continue;
    const { kind, command, faults } = parser.parse(frame, false);
    if (kind === 'foreign') fit.foreign++;
    if (kind !== 'ours') continue;
    if (command?.dontCare || faults.some((rule) => !NEUTRAL_RULES.includes(rule))) fit.irregular++;
    else fit.regular++;
  }
  return fit;
}

/** Whether the traffic suits its chip so badly that another explanation is worth a search. */
export function fitsBadly({ stats, findings, leanedOn }: DriverRecord | DriverRecordDraft): boolean {
  const setsSpareBits = leanedOn.some(({ point }) => point.endsWith('dont-care'));
  return stats.chipFrames === 0 || setsSpareBits || findings.some(({ rule }) => WRONG_CHIP_RULES.test(rule));
}
