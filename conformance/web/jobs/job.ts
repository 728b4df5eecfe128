import type {
  DisplayPicture,
  DisplaySummary,
  DriverRecord,
  WiringFile,
} from '../../../reports/record/driver-record.ts';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import type { Conclusion } from '../../../reports/summary/conclusion.ts';
import type { BoardId } from '../../cosim/avr/boards/board.ts';
import type { Recording } from './recording.ts';

export type Language = 'en' | 'zh';
export type ReportFormat = 'json' | 'html' | 'markdown';

/** What the user has set, as typed. Each stands for the option of that name, and an empty text for its default. */
export interface Settings {
  /** With none, the chip is guessed. */
  readonly chip?: string | undefined;
  /** By line: a channel's label, or a board's pin. */
  readonly pins?: Readonly<Record<string, string>>;
  readonly wiring?: string | WiringFile | undefined;
  readonly expect?: string;
  readonly 'sample-rate'?: string;
  readonly deglitch?: string;
  readonly 'power-on'?: string;
  readonly 'already-on'?: boolean;
  readonly board?: BoardId | undefined;
}

/** Work for a worker. */
export type Job =
  | { readonly kind: 'capture' | 'stream' | 'firmware' | 'live'; readonly file: File; readonly settings: Settings }
  | { readonly kind: 'records'; readonly file: File; readonly language: Language }
  | {
      readonly kind: 'render';
      readonly from: File | RunRecord;
      readonly format: ReportFormat;
      readonly language: Language;
    }
  | {
      readonly kind: 'wiring';
      readonly settings: Settings;
      readonly text: string;
      readonly shown: DisplayPicture;
      readonly history: readonly DisplayPicture[];
    };

/** What the page tells a live run: the keys that are held, or to stop. */
export type LiveCommand = { readonly keys: readonly string[] } | 'stop';

/** What a job has found so far. It sends each part as soon as it has it, and a later part replaces an earlier one. */
export interface Results {
  /** From 0 to 1. */
  readonly progress?: number;
  readonly chip?: string;
  /** Other chips that the traffic fits. */
  readonly otherChips?: readonly string[];
  readonly board?: BoardId;
  /** A capture's channels, and the choices of lines that fit where more than one does. */
  readonly channels?: readonly string[];
  readonly pinChoices?: readonly Readonly<Record<string, string>>[];
  readonly record?: DriverRecord;
  readonly recording?: Recording;
  /** What `segcheck explain` says of a stream. */
  readonly story?: string;
  readonly live?: { readonly timeNs: number; readonly picture: DisplayPicture; readonly serial: string };
  /** The findings of a live run that has not ended. */
  readonly interim?: DriverRecord;
  readonly conclusion?: Conclusion;
  readonly text?: string;
  readonly suggestion?: Pick<DisplaySummary, 'suggestedWiring' | 'wiringEvidence'>;
  /** Why the input is unusable, in the command line's words. */
  readonly problem?: string;
  readonly done?: boolean;
}

export type Tell = (results: Results) => void;
