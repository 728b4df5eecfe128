import { say } from '../messages/message.ts';
import type { BaselineComparison, RuleResult, RuleStatus } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { isFailure } from '../record/verdict.ts';
import { timestamp } from '../units.ts';
import type { Wording } from '../wording/wording.ts';

export type Outcome = keyof Wording['outcome'];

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
const WORST_FIRST: readonly Outcome[] = ['fail', 'error', 'uncertified', 'waived', 'partial', 'pass', 'conforms'];

export function isRequiredFunction({ grade, kind }: RuleResult): boolean {
  return grade === 'required' && kind === 'functional';
}

export function outcomeOf(record: RunRecord): Outcome {
  if (record.verdict !== 'pass') return record.verdict;
  const isCertification = record.command === 'certify';
  if (isCertification && !record.complete) return 'uncertified';
  if (waivedFailures(record) > 0) return 'waived';
  if (!record.complete) return 'partial';
  return isCertification ? 'conforms' : 'pass';
}

export function worstFirst(records: readonly RunRecord[]): RunRecord[] {
  return records.toSorted((one, other) => WORST_FIRST.indexOf(outcomeOf(one)) - WORST_FIRST.indexOf(outcomeOf(other)));
}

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

/** Several runs are as good as the worst of them. */
export function concludeRuns(records: readonly RunRecord[], words: Wording): Conclusion {
  const each = records.map((record) => concludeRun(record, words));
  const isLot = records.every((record) => record.command === 'certify');
  const conforming = each.filter(({ outcome }) => outcome === 'conforms').length;
  const passed = records.filter(({ verdict }) => verdict === 'pass').length;
  return {
    title: isLot ? words.title.lot : words.title.joined,
    outcome: WORST_FIRST.find((worst) => each.some(({ outcome }) => outcome === worst)) ?? 'error',
    because: isLot ? words.because.samples(conforming, records.length) : words.because.runs(passed, records.length),
    stamps: [...new Set(each.flatMap(({ stamps }) => stamps))],
  };
}

function waivedFailures({ findings, strict }: RunRecord): number {
  return findings.filter(({ waived, severity }) => waived !== undefined && isFailure({ severity }, strict)).length;
}

function explain(record: RunRecord, outcome: Outcome, { because, comma }: Wording): string {
  const failures = record.findings.filter((finding) => isFailure(finding, record.strict));
  const rules = [...new Set(failures.map(({ rule }) => rule))];
  const named = rules.slice(0, MOST_RULES_NAMED).join(comma);
  const unnamed = rules.length > MOST_RULES_NAMED ? ` (+${rules.length - MOST_RULES_NAMED})` : '';
  if (outcome === 'fail') {
    return (record.command === 'compare' ? because.differs : because.failed)(failures.length, named + unnamed);
  }
  if (outcome === 'error') return record.error ? because.unfinished : because.unobserved;
  if (outcome === 'waived') return because.waived(waivedFailures(record));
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
