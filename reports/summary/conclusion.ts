import { countedRuns, isCertification, type Lot, lotOutcome, lotsOf, soleLot } from '../lot/lot.ts';
import { apartSentence } from '../lot/lot-sentences.ts';
import { lotWords } from '../lot/lot-wording.ts';
import { say } from '../messages/message.ts';
import type { BaselineComparison, RuleResult, RuleStatus } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { isFailure, isRequiredFunction } from '../record/verdict.ts';
import { timestamp } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
import { type Outcome, outcomeOf, waivedFailures, worstOutcome } from './outcome.ts';
import { isProof, provedSentence } from './proof-facts.ts';

export { type Outcome, outcomeOf, worstFirst } from './outcome.ts';

/** The verdict and its reason, with which every report opens. */
export interface Conclusion {
  readonly title: string;
  readonly outcome: Outcome;
  readonly because: string;
  /** What must be seen at a glance beside the verdict, such as that the device was an emulator. */
  readonly stamps: readonly string[];
}

export const STATUSES: readonly RuleStatus[] = ['pass', 'fail', 'warn', 'waived', 'untested'];
const MOST_RULES_NAMED = 3;

/** Whether the device was one of segcheck's own programs, by its link or by the name that it gave. */
export function simulatedDevice(record: RunRecord): 'emulator' | 'model' | undefined {
  if (isDriverRecord(record) || !record.device) return undefined;
  const { transport, name } = record.device;
  if (transport === 'model' || /^emulated-.*-model$/.test(name)) return 'model';
  return transport === 'emulator' || /emulat|simulat/i.test(name) ? 'emulator' : undefined;
}

export function concludeRun(record: RunRecord, words: Wording): Conclusion {
  const outcome = outcomeOf(record);
  const stamps = [simulatedDevice(record), record.spec.provisional ? ('provisional' as const) : undefined];
  return {
    title: words.title[outcome === 'conforms' ? 'certificate' : record.command],
    outcome,
    because: explain(record, outcome, words),
    stamps: [
      ...stamps.flatMap((stamp) => (stamp ? [words.stamp[stamp]] : [])),
      ...('byEye' in record ? [words.message(say('by-eye.stamp'))] : []),
    ],
  };
}

/** `notes` are from `retestNotes`. Without one, a failure that a retest cleared would seem to contradict its lot. */
export function concludeAmong(notes: ReadonlyMap<RunRecord, string>, record: RunRecord, words: Wording): Conclusion {
  const conclusion = concludeRun(record, words);
  const note = notes.get(record);
  return note === undefined ? conclusion : { ...conclusion, stamps: [...conclusion.stamps, note] };
}

export function concludeLot(lot: Lot, words: Wording): Conclusion {
  const conforming = lot.samples.filter(({ outcome }) => outcome === 'conforms').length;
  const gap = lot.missingRuns > 0 ? ` ${lotWords(words).missing(lot.missingRuns)}` : '';
  return {
    title: words.title.lot,
    outcome: lotOutcome(lot),
    because: words.because.samples(conforming, lot.samples.length) + gap,
    stamps: stampsOf(lot.runs, words),
  };
}

/** Several runs are as good as the worst of them. Only a single lot can conform as a whole. */
export function concludeRuns(records: readonly RunRecord[], words: Wording): Conclusion {
  const lot = soleLot(records);
  if (lot) return concludeLot(lot, words);
  const lots = lotsOf(records);
  const counted = countedRuns(records);
  const worst = worstOutcome([...counted.map(outcomeOf), ...lots.map(lotOutcome)]);
  const passed = counted.filter(({ verdict }) => verdict === 'pass').length;
  const reasons = [
    ...(records.every(isCertification) ? [] : [words.because.runs(passed, counted.length)]),
    ...(lots.length > 1 ? [apartSentence(lots, words)] : []),
  ];
  return {
    title: words.title.joined,
    outcome: worst === 'conforms' ? 'pass' : worst,
    because: reasons.join(' '),
    stamps: stampsOf(records, words),
  };
}

function stampsOf(records: readonly RunRecord[], words: Wording): string[] {
  return [...new Set(records.flatMap((record) => concludeRun(record, words).stamps))];
}

function explain(record: RunRecord, outcome: Outcome, { because, comma, message }: Wording): string {
  const failures = record.findings.filter((finding) => isFailure(finding, record.strict));
  const rules = [...new Set(failures.map(({ rule }) => rule))];
  const named = rules.slice(0, MOST_RULES_NAMED).join(comma);
  const unnamed = rules.length > MOST_RULES_NAMED ? ` (+${rules.length - MOST_RULES_NAMED})` : '';
  if (outcome === 'fail') {
    return (record.command === 'compare' ? because.differs : because.failed)(failures.length, named + unnamed);
  }
  if (outcome === 'error') return record.error ? because.unfinished : because.unobserved;
  if (outcome === 'waived') return because.waived(waivedFailures(record));
  if (isProof(record)) return message(provedSentence(record));
  if (!record.complete) return because.partial;
  if (record.command === 'compare') return because.alike;
  return isDriverRecord(record) ? because.clean : because.complete(record.rules.filter(isRequiredFunction).length);
}

/** How many rules have each of `STATUSES`. */
export function statusCounts(rules: readonly RuleResult[]): number[] {
  return STATUSES.map((status) => rules.filter((rule) => rule.status === status).length);
}

export function baselineSentence({ startedAt, specChanged, changes }: BaselineComparison, words: Wording): string {
  if (startedAt === null) return words.baseline.absent;
  const regressions = changes.filter((change) => change.regression).length;
  const sentence = words.baseline.regressions(regressions, timestamp(startedAt));
  return specChanged ? `${sentence} ${words.baseline.specChanged}` : sentence;
}
