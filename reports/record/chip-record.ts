import type { BaseFinding, BaseRecord, Statement } from './base-record.ts';
import type { ByEyeSummary } from './by-eye-summary.ts';

/** One observation that differed. `request` is its index in the parsed stream. */
export type Divergence = { readonly request: number } & (
  | {
      readonly kind: 'lit';
      /** Masks, GRID1 first. Only the bits set in `known` were judged. */
      readonly expected: readonly number[];
      readonly known: readonly number[];
      readonly observed: readonly number[];
    }
  | { readonly kind: 'level' | 'ack' | 'key'; readonly expected: string; readonly observed: string }
);

export interface ChipFinding extends BaseFinding {
  /** The shrunk counterexample, as text that `replay` takes. */
  readonly stream?: string;
  readonly divergence?: Divergence;
  /** The least change to `stream` that makes it pass, such as "with no wait". */
  readonly passes?: string;
  /** The `expected` side is what the golden sample did, not what the datasheet requires. */
  readonly golden?: boolean;
  /** False when shrinking was cut short. */
  readonly minimal?: boolean;
  /** How often `stream` failed when it was run again. */
  readonly reproduced?: { readonly failures: number; readonly runs: number };
  /** Everything that this fault was seen to affect, such as "GRID1 SEG3". */
  readonly extent?: string;
  /** Bench time spent when it was first seen. */
  readonly benchSeconds?: number;
  /** A shell command that runs the saved stream again. */
  readonly replay?: string;
}

/** What a device does where the datasheet leaves room. */
export interface FingerprintEntry extends Statement {
  readonly point: string;
  readonly grade: 'expected' | 'open';
  /** The reading it showed, `other` when none fits, null when it was not probed. */
  readonly reading: string | null;
  readonly defaultReading: string;
  /** What the reading means, or why there is none. */
  readonly detail: string;
  /** The kind of driver that this difference could break. Present when the reading is not the default. */
  readonly breaks?: string;
}

export interface BrightnessPoint {
  readonly code: number;
  readonly observed: number | null;
  /** The band it must lie in, where there is one. */
  readonly min?: number;
  readonly max?: number;
  readonly grade?: 'required' | 'expected';
}

/** How often each command was sent while a setting had a given value. */
export interface CoverageCell {
  readonly command: string;
  /** Such as "mode=2". */
  readonly state: string;
  readonly count: number;
}

/** The greatest stress of each kind that the device was seen to withstand. A pass claims nothing beyond it. */
export interface RunReach {
  /** The longest time with no frame, on a lit display and on a dark one. */
  readonly idleSeconds: number;
  readonly darkIdleSeconds: number;
  readonly keyHoldSeconds: number;
  /** The most bytes written, and keys pressed, within one power cycle. */
  readonly writes: number;
  readonly presses: number;
}

export interface DeviceSummary {
  readonly name: string;
  readonly transport: string;
  /** The `--dut` text. */
  readonly address?: string;
  readonly capabilities: readonly string[];
  readonly resolution: number;
}

/** The chip's supply, as the fixture measured it throughout the run. */
export interface MeasuredSupply {
  readonly lowestVolts: number;
  readonly highestVolts: number;
  /** How far each of them may be from the truth, either way. */
  readonly uncertaintyVolts: number;
}

/** The record of judging a device. */
export interface ChipRecord extends BaseRecord {
  readonly command: 'check' | 'replay' | 'compare' | 'certify' | 'prove';
  /** Null when it never answered `hello`. */
  readonly device: DeviceSummary | null;
  /** The golden sample of `compare`. */
  readonly against?: DeviceSummary | null;
  readonly level: 'quick' | 'standard' | 'thorough';
  readonly seed: number;
  /** The version of the directed streams. */
  readonly suite: string;
  /** From `lot`: the place of this run in the lot's file, from 1. A gap shows that a run was taken out. */
  readonly lotRun?: number;
  readonly findings: readonly ChipFinding[];
  /** Point id to the reading that the device showed. */
  readonly choices: Readonly<Record<string, string>>;
  readonly fingerprint: readonly FingerprintEntry[];
  /** Codes from dimmest to brightest. */
  readonly brightness: { readonly unit: 'duty' | 'mA'; readonly points: readonly BrightnessPoint[] };
  readonly coverage: readonly CoverageCell[];
  /** Absent from the records of suite 1. */
  readonly reach?: RunReach;
  /** Present when a person observed the display, with `--by-eye`. */
  readonly byEye?: ByEyeSummary;
  /** Absent when the device cannot measure it. */
  readonly supply?: MeasuredSupply;
  readonly stats: {
    readonly busBytes: number;
    readonly benchSeconds: number;
    readonly streams: number;
    readonly observations: number;
  };
}
