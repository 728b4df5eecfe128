import type { BaseFinding } from '../record/base-record.ts';
import type { ChipFinding, Divergence } from '../record/chip-record.ts';
import { pictureMessages } from '../record/divergence-messages.ts';
import type { DriverFinding, Place } from '../record/driver-record.ts';
import { type FindingSubject, type RunRecord, subjectsOf } from '../record/run-record.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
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

export function subjectOf({ rule }: Finding, record: RunRecord): FindingSubject | undefined {
  return subjectsOf(record).find(({ id }) => id === rule);
}

/** Whether the message says more than its subject's statement and the finding's facts do. */
export function messageAdds(finding: Finding, record: RunRecord): boolean {
  const hasSides = 'divergence' in finding && finding.severity !== 'note';
  return !hasSides || !subjectOf(finding, record);
}

/** What to call the two sides of a divergence. */
export function sideNames(finding: Finding): readonly [FactField, FactField] {
  return 'golden' in finding && finding.golden ? ['against', 'device'] : ['expected', 'observed'];
}

/** All that is known of a finding besides its rule and its message. */
export function findingFacts(finding: Finding, record: RunRecord, words: Wording): Fact[] {
  return [
    ...facts({ stream: finding.stream?.trim() }),
    ...('first' in finding ? driverFacts(finding, record, words) : chipFacts(finding, record, words)),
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

/** What was expected and what was observed, in a few words each. */
export function describeSides(divergence: Divergence, record: RunRecord, words: Wording): string[] {
  if (divergence.kind !== 'lit')
    return [divergence.expected, divergence.observed].map((side) => words.sentence(side, record));
  const { expected, observed } = pictureMessages(divergence, record.spec.segments);
  return [words.message(expected), words.message(observed)];
}

function chipFacts(finding: ChipFinding, record: RunRecord, words: Wording): Fact[] {
  const { divergence, passes, extent, reproduced, minimal, replay } = finding;
  const [expected, observed] = divergence ? describeSides(divergence, record, words) : [];
  const [reference, judged] = sideNames(finding);
  return facts({
    [reference]: expected,
    [judged]: observed,
    passes: passes && words.sentence(passes, record),
    extent: extent && words.sentence(extent, record),
    reproduced: reproduced && words.reproduced(reproduced.failures, reproduced.runs),
    shrinking: minimal === false && words.cutShort,
    replay,
  });
}

function driverFacts({ measured, count, first, advice }: DriverFinding, record: RunRecord, words: Wording): Fact[] {
  const amount = measured?.unit === 'bytes' ? words.byteCount : duration;
  const spread = measured?.resolution ? ` ± ${amount(measured.resolution)}` : '';
  return facts({
    measured: measured && words.against(amount(measured.value) + spread, amount(measured.limit)),
    count,
    first: describePlace(first, words),
    advice: words.sentence(advice, record),
  });
}

/** The rules of the faults that are folded under a cause. */
export function explainedRules({ consequences = [] }: BaseFinding): string[] {
  return [...new Set(consequences.map(({ rule }) => rule))];
}

/** The same as a line of a report. It is empty for a finding that explains no other. */
export function explainedLine(finding: BaseFinding, words: Wording): string {
  const rules = explainedRules(finding).join(words.comma);
  return rules && words.explains + words.colon + rules;
}
