import type { BaseFinding } from '../record/base-record.ts';
import type { ChipFinding, Divergence } from '../record/chip-record.ts';
import { pictureMessages } from '../record/divergence-messages.ts';
import type { DriverFinding, Place } from '../record/driver-record.ts';
import { type RunRecord, subjectsOf } from '../record/run-record.ts';
import { callChain } from '../record/source-location.ts';
import { duration } from '../units.ts';
import type { Wording } from '../wording/wording.ts';
import type { FactField, Facts } from './facts.ts';

export type Finding = ChipFinding | DriverFinding;

/** Failures first, then warnings, notes and whatever is waived. */
export function findingsByWeight(record: RunRecord): Finding[] {
  const weight = ({ severity, waived }: Finding): number =>
    waived === undefined ? ['error', 'warning', 'note'].indexOf(severity) : 3;
  return [...record.findings].sort((one, other) => weight(one) - weight(other));
}

/** A finding in a report's language, for each format to lay out. */
interface FindingView {
  readonly label: string;
  /** The statement of its rule or open point, where the record has that. */
  readonly statement: string | undefined;
  /** Absent when it says no more than the statement and the facts do. */
  readonly message: string | undefined;
  /** The line that names the faults folded under it, or nothing. */
  readonly explained: string;
  readonly facts: Facts;
}

export function describeFinding(finding: Finding, record: RunRecord, words: Wording): FindingView {
  const { rule, severity, signature, waived } = finding;
  const subject = subjectsOf(record).find(({ id }) => id === rule);
  const hasSides = 'divergence' in finding && severity !== 'note';
  const explained = explainedRules(finding).join(words.comma);
  return {
    label: waived === undefined ? words.severity[severity] : words.status.waived,
    statement: subject && words.statement(subject),
    message: subject && hasSides ? undefined : words.sentence(finding.message, record),
    explained: explained && words.explains + words.colon + explained,
    facts: {
      stream: finding.stream?.trim(),
      ...('first' in finding ? driverFacts(finding, record, words) : chipFacts(finding, record, words)),
      citation: ('first' in finding ? finding : subject)?.citations.join('; '),
      signature: severity !== 'note' && signature,
      reason: waived,
    },
  };
}

/** What to call the two sides of a divergence. */
export function sideNames(finding: Finding): readonly [FactField, FactField] {
  return 'golden' in finding && finding.golden ? ['against', 'device'] : ['expected', 'observed'];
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

function chipFacts(finding: ChipFinding, record: RunRecord, words: Wording): Facts {
  const { divergence, passes, extent, reproduced, minimal, replay } = finding;
  const [expected, observed] = divergence ? describeSides(divergence, record, words) : [];
  const [reference, judged] = sideNames(finding);
  return {
    [reference]: expected,
    [judged]: observed,
    passes: passes && words.sentence(passes, record),
    extent: extent && words.sentence(extent, record),
    reproduced: reproduced && words.reproduced(reproduced.failures, reproduced.runs),
    shrinking: minimal === false && words.cutShort,
    replay,
  };
}

function driverFacts(finding: DriverFinding, record: RunRecord, words: Wording): Facts {
  const { measured, count, first, advice } = finding;
  const amount = measured?.unit === 'bytes' ? words.byteCount : duration;
  const spread = measured?.resolution ? ` ± ${amount(measured.resolution)}` : '';
  return {
    location: callChain(finding),
    measured: measured && words.against(amount(measured.value) + spread, amount(measured.limit)),
    count,
    first: describePlace(first, words),
    advice: words.sentence(advice, record),
  };
}

/** The rules of the faults that are folded under a cause. */
export function explainedRules({ consequences = [] }: BaseFinding): string[] {
  return [...new Set(consequences.map(({ rule }) => rule))];
}
