import type { SpecSummary, Statement } from '../record/base-record.ts';
import type { ChipFinding } from '../record/chip-record.ts';
import type { DriverFinding, Place } from '../record/driver-record.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { describeDivergence } from '../text/divergence.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/en.ts';
import { statementIn } from '../wording/language.ts';
import { type Fact, type FactField, facts } from './facts.ts';

export type Finding = ChipFinding | DriverFinding;

/** Failures first, then warnings, notes and whatever is waived. */
export function findingsByWeight(record: RunRecord): Finding[] {
  const weight = ({ severity, waived }: Finding): number =>
    waived === undefined ? ['error', 'warning', 'note'].indexOf(severity) : 3;
  return [...record.findings].sort((one, other) => weight(one) - weight(other));
}

export function findingLabel({ severity, waived }: Finding, words: Wording): string {
  return waived === undefined ? words.severity[severity] : words.status.waived;
}

/** A rule or an open point. */
interface Subject extends Statement {
  readonly id: string;
  readonly citations: readonly string[];
}

function subjectsOf(record: RunRecord): Subject[] {
  const points = isDriverRecord(record) ? [] : record.fingerprint;
  return [...record.rules, ...points.map((entry) => ({ ...entry, id: entry.point, citations: [] }))];
}

/** What the finding is about. A comparison also finds differences at open points. */
export function subjectOf({ rule }: Finding, record: RunRecord): Subject | undefined {
  return subjectsOf(record).find(({ id }) => id === rule);
}

/** Whether the message says more than its subject's statement and the finding's facts do. */
export function messageAdds(finding: Finding, record: RunRecord): boolean {
  const hasSides = 'divergence' in finding && finding.severity !== 'note';
  return !hasSides || !subjectOf(finding, record);
}

/** A finding's message in the report's language. It may quote a statement, which only the record can translate. */
export function messageIn(words: Wording, message: string, record: RunRecord): string {
  const quoted = subjectsOf(record).find(({ statement }) => message.includes(`${statement}. `));
  return words.phrase(quoted ? message.replace(quoted.statement, () => statementIn(words, quoted)) : message);
}

/** What to call the two sides of a divergence. */
export function sideNames(finding: Finding): readonly [FactField, FactField] {
  return 'golden' in finding && finding.golden ? ['against', 'device'] : ['expected', 'observed'];
}

/** All that is known of a finding besides its rule and its message. */
export function findingFacts(finding: Finding, record: RunRecord, words: Wording): Fact[] {
  return [
    ...facts({ stream: finding.stream?.trim() }),
    ...('first' in finding ? driverFacts(finding, words) : chipFacts(finding, record.spec, words)),
    ...facts({
      citation: ('first' in finding ? finding : subjectOf(finding, record))?.citations.join('; '),
      signature: finding.severity !== 'note' && finding.signature,
      reason: finding.waived,
    }),
  ];
}

export function describePlace({ timeNs, frame, line }: Place, words: Wording): string {
  const start = line === undefined ? duration(timeNs) : words.line(line);
  return frame === undefined ? start : start + words.pause + words.frame(frame + 1);
}

function chipFacts(finding: ChipFinding, spec: SpecSummary, words: Wording): Fact[] {
  const { divergence, passes, extent, reproduced, minimal, replay } = finding;
  const sides = divergence && describeDivergence(divergence, spec.segments);
  const [reference, judged] = sideNames(finding);
  return facts({
    [reference]: sides && words.phrase(sides.expected),
    [judged]: sides && words.phrase(sides.observed),
    passes: passes && words.phrase(passes),
    extent: extent && words.phrase(extent),
    reproduced: reproduced && words.reproduced(reproduced.failures, reproduced.runs),
    shrinking: minimal === false && words.cutShort,
    replay,
  });
}

function driverFacts({ measured, count, first, advice }: DriverFinding, words: Wording): Fact[] {
  const amount = measured?.unit === 'bytes' ? words.byteCount : duration;
  const spread = measured?.resolution ? ` ± ${amount(measured.resolution)}` : '';
  return facts({
    measured: measured && words.against(amount(measured.value) + spread, amount(measured.limit)),
    count,
    first: describePlace(first, words),
    advice: words.phrase(advice),
  });
}
