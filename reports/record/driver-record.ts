import type { BaseFinding, BaseRecord, TimingMargin } from './base-record.ts';

/** Where something happened. Times count from the start of the capture, or from the firmware's first instruction. */
export interface Place {
  readonly timeNs: number;
  /** Its index in `frames`, from 0. Absent outside a listed frame. */
  readonly frame?: number;
  /** The line of a stream file, from 1. */
  readonly line?: number;
}

/** A line of the driver's own source. */
export interface SourceLocation {
  /** Relative to the folder in which segcheck ran, if the file lies under it. */
  readonly file: string;
  readonly line: number;
}

/** Every occurrence of one fault. Its `signature` holds no time, count or measured value. */
export interface DriverFinding extends BaseFinding {
  readonly count: number;
  readonly first: Place;
  /** The line that caused it, where the driver's source is known, and then the nearest lines that called that one. */
  readonly location?: SourceLocation;
  readonly callers?: readonly SourceLocation[];
  /** The first frame that has it, in stream notation, such as "[0xCE 0x7F]". */
  readonly stream?: string;
  /** The worst value against its limit. `resolution` is how far `value` may be from the truth, either way. */
  readonly measured?: {
    readonly value: number;
    readonly limit: number;
    readonly unit: 'ns' | 'bytes';
    readonly resolution?: number;
  };
  readonly citations: readonly string[];
  /** What to change in the driver. */
  readonly advice: string;
}

export interface DriverFrame {
  /** For a stream file, which has no timing, the sum of the waits before it. */
  readonly startNs: number;
  /** Whole bytes in the chip's bit order, those that the chip sent included. */
  readonly bytes: readonly number[];
  /** On a bus with an ACK slot, `A` or `N` for each byte whose slot was seen. */
  readonly acks?: string;
  /** What the chip makes of it, in a few words. */
  readonly meaning: string;
  /** For a key read, the keys that it reports, such as `KS3+GRID4`. Absent when its bytes do not tell. */
  readonly keys?: readonly string[];
  /** The brightness code that it sets. */
  readonly brightness?: number;
  /** The rules that it breaks. */
  readonly faults?: readonly string[];
  readonly line?: number;
}

/** The chip after the last frame, following the first reading of every open point. Null is unknown. */
export interface FinalState {
  readonly ram: readonly (number | null)[];
  readonly on: boolean | null;
  /** The raw code. */
  readonly brightness: number | null;
}

/** What the LEDs show. */
export interface DisplayPicture {
  /** One mask for each GRID, GRID1 first; `spec.segments` names the bits. */
  readonly lit: readonly number[];
  /** The bits that may be lit or dark. None of them is set in `lit`. */
  readonly unknown: readonly number[];
  /** Through the wiring map, leftmost first: bits 0 to 6 are segments a to g, and bit 7 is the point. */
  readonly digits: readonly { readonly lit: number; readonly unknown: number }[];
  /** The digits as text: `?` where a digit is unknown, `#` where it is no known character. */
  readonly text: string;
  readonly on: boolean | null;
  readonly brightness: number | null;
}

/** What a person would have read from some moment on. A picture that the driver was still drawing is no reading. */
export interface DisplayReading extends Place {
  /** As in `DisplayPicture`, or null while the display is off. */
  readonly text: string | null;
  /** There were too many to keep, and the readings just before this one are missing. */
  readonly afterGap?: boolean;
}

/** The content of a file for `--wiring`. */
export interface WiringFile {
  /** The pin of each digit, leftmost first. */
  readonly digits: readonly string[];
  /** The pins of `a` to `g` and `dp`. One that is left out is not fitted. */
  readonly segments: Readonly<Record<string, string>>;
  /** By a digit's pin, the LED that serves as its point or colon in place of `dp`, such as `GRID5+SEG4`. */
  readonly points?: Readonly<Record<string, string>>;
}

/** Why a wiring is suggested, and how far it can be trusted. */
export interface WiringEvidence {
  /** `expected`: it shows the text of `--expect`. `legible`: it makes every reading legible. */
  readonly basis: 'expected' | 'legible';
  /** The segments for which another pin fits the evidence as well. */
  readonly openSegments: readonly string[];
  /** The pins of the digits whose place is a guess. */
  readonly openDigits: readonly string[];
  /** How many LEDs of the last picture are lit and belong to no digit. */
  readonly icons: number;
  /** The readings through the suggested wiring. */
  readonly readings: readonly DisplayReading[];
}

/** What the brightness codes stand for. */
export interface BrightnessScale {
  readonly unit: 'duty' | 'mA';
  /** From dim to bright. `value` is null where the datasheet gives none. */
  readonly levels: readonly { readonly code: number; readonly value: number | null }[];
}

export interface DisplaySummary {
  /** `common-cathode`, `common-anode`, or the name of the user's wiring map. */
  readonly wiring: string;
  readonly final: DisplayPicture;
  /** Each change of the picture. When capped it holds the earliest and the latest. */
  readonly history: readonly (DisplayPicture & Place)[];
  readonly historyCapped: boolean;
  /** The text that `--expect` asked for. */
  readonly expected?: string;
  readonly readings?: readonly DisplayReading[];
  readonly brightnessScale?: BrightnessScale;
  /** A wiring with which `--expect` would pass or, with no `--expect`, with which every reading is legible. */
  readonly suggestedWiring?: WiringFile;
  readonly wiringEvidence?: WiringEvidence;
}

/** A key read that reports other keys than the read before it. */
export interface KeyChange extends Place {
  readonly keys: readonly string[];
}

export interface DriverSource {
  /** The file's name as given, or "standard input". */
  readonly name: string;
  /** Such as "VCD", "sigrok session", "stream" or "Intel HEX". */
  readonly format: string;
  /** The channel or board pin of each line, by `CLK`, `DIO` and `STB`. Absent for a stream file. */
  readonly pins?: Readonly<Record<string, string>>;
  /** How far a measured time may be from the truth, either way. Null when there is no real time base. */
  readonly resolutionNs: number | null;
  readonly durationNs: number;
  /** In CI, the web address of the folder that each `SourceLocation` is relative to. */
  readonly folderUrl?: string;
}

/** An open point that the traffic depends on, and the reading that `final` follows. */
export interface LeanedPoint {
  readonly point: string;
  readonly reading: string;
  readonly count: number;
  readonly first: Place;
}

/** The record of judging a driver. */
export interface DriverRecord extends BaseRecord {
  readonly command: 'trace' | 'firmware' | 'run';
  /** The rule whose findings are the only reason for `error`. Accepting them gives the run a verdict. */
  readonly undecidedBy?: string;
  readonly source: DriverSource;
  readonly findings: readonly DriverFinding[];
  /** Frames with at least one whole byte, those for other addresses included. */
  readonly frames: readonly DriverFrame[];
  /** `frames` holds only the earliest frames, or only the start of a huge one. All of them were judged. */
  readonly framesCapped: boolean;
  readonly final: FinalState;
  readonly display: DisplaySummary;
  /** Present when some read reports a key. When `capped`, `changes` holds only the earliest. */
  readonly keys?: { readonly changes: readonly KeyChange[]; readonly capped: boolean };
  readonly timing: readonly TimingMargin[];
  readonly leanedOn: readonly LeanedPoint[];
  readonly stats: {
    readonly edges: number;
    readonly frames: number;
    /** The frames that are addressed to this chip. */
    readonly chipFrames: number;
    readonly busBytes: number;
  };
}
