import { type Message, messageOf } from '../messages/message.ts';
import type { BaseRecord, RuleResult, RunError, SpecSummary } from './base-record.ts';
import type { ChipFinding, ChipRecord, Divergence, FingerprintEntry } from './chip-record.ts';
import type { DriverFinding, DriverFrame, DriverRecord } from './driver-record.ts';

/** `T` with other types for some of its fields. An optional field stays optional. */
type With<T, Fields> = { [Key in keyof T]: Key extends keyof Fields ? Fields[Key] : T[Key] };
type WithMessages<T, Keys extends keyof T> = With<T, Record<Keys, Message>>;

type LitDivergence = Extract<Divergence, { kind: 'lit' }>;
export type DivergenceDraft = LitDivergence | WithMessages<Exclude<Divergence, LitDivergence>, 'expected' | 'observed'>;
export type ChipFindingDraft = With<
  WithMessages<ChipFinding, 'message' | 'passes' | 'extent'>,
  { divergence: DivergenceDraft }
>;
export type DriverFindingDraft = WithMessages<DriverFinding, 'message' | 'advice'>;
export type DriverFrameDraft = WithMessages<DriverFrame, 'meaning'>;
export type FingerprintEntryDraft = WithMessages<FingerprintEntry, 'detail' | 'breaks'>;
export type RuleResultDraft = WithMessages<RuleResult, 'reason'>;
export type RunErrorDraft = WithMessages<RunError, 'message'>;
export type SpecSummaryDraft = With<SpecSummary, { electrical: readonly Message[] }>;

interface BaseFields {
  spec: SpecSummaryDraft;
  error: RunErrorDraft;
  rules: readonly RuleResultDraft[];
  caveats: readonly Message[];
}

/** A draft is a record that has a `Message` in each field that reports translate. `finishRecord` makes it a record. */
type ChipRecordDraft = With<
  ChipRecord,
  BaseFields & { findings: readonly ChipFindingDraft[]; fingerprint: readonly FingerprintEntryDraft[] }
>;
export type DriverRecordDraft = With<
  DriverRecord,
  BaseFields & { findings: readonly DriverFindingDraft[]; frames: readonly DriverFrameDraft[] }
>;

/** Where the drafts have their messages. `*` stands for each item of a list. */
const SENTENCE_FIELDS = [
  'spec.electrical.*',
  'error.message',
  'findings.*.message',
  'findings.*.advice',
  'findings.*.passes',
  'findings.*.extent',
  'findings.*.divergence.expected',
  'findings.*.divergence.observed',
  'rules.*.reason',
  'fingerprint.*.detail',
  'fingerprint.*.breaks',
  'frames.*.meaning',
  'caveats.*',
].map((path) => path.split('.'));

/** Puts each message's English in its field, and lists the messages in `messages`. */
export function finishRecord(draft: ChipRecordDraft): ChipRecord;
export function finishRecord(draft: DriverRecordDraft): DriverRecord;
export function finishRecord(draft: ChipRecordDraft | DriverRecordDraft): BaseRecord {
  const byText = new Map<string, Message>();
  const record = mapSentences(draft, (message: Message) => {
    if (!byText.has(message.text)) byText.set(message.text, message);
    return message.text;
  });
  return { ...(record as BaseRecord), messages: [...byText.values()] };
}

/** The reverse of `finishRecord`, for adding sentences to a record. */
export function reopenRecord(record: ChipRecord): ChipRecordDraft {
  return mapSentences(record, (text: string) => messageOf(text, record)) as ChipRecordDraft;
}

function mapSentences<Sentence>(record: object, change: (sentence: Sentence) => unknown): unknown {
  const mapAt = (value: unknown, path: readonly string[], depth: number): unknown => {
    const key = path[depth];
    // The two sides of a wrong picture are lists of masks, where those of other divergences are sentences.
    if (key === undefined) return Array.isArray(value) ? value : change(value as Sentence);
    if (key === '*') return (value as unknown[]).map((item) => mapAt(item, path, depth + 1));
    const fields = value as Record<string, unknown>;
    return fields[key] === undefined ? value : { ...fields, [key]: mapAt(fields[key], path, depth + 1) };
  };
  return SENTENCE_FIELDS.reduce<unknown>((value, path) => mapAt(value, path, 0), record);
}
