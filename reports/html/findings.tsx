import type { VNode } from 'preact';
import { type LedComparison, wrongLeds } from '../../spec/bus/led-masks.ts';
import type { SpecSummary } from '../record/base-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import type { FactField } from '../summary/facts.ts';
import {
  explainedLine,
  type Finding,
  findingFacts,
  findingLabel,
  findingsByWeight,
  messageAdds,
  sideNames,
  subjectOf,
} from '../summary/finding-facts.ts';
import { LedLegend, LedMatrix } from './figures/led-matrix.tsx';
import { TimingDiagram } from './figures/timing-diagram.tsx';
import { Badge, FactList, Section, type Tone, useWords } from './parts.tsx';

const TONES: Readonly<Record<Finding['severity'], Tone>> = { error: 'fail', warning: 'warn', note: 'untested' };
const LONGEST_STREAM = 3000;

export function Findings({ record }: { record: RunRecord }): VNode | null {
  if (record.findings.length === 0) return null;
  return (
    <Section name="findings">
      {findingsByWeight(record).map((finding) => (
        <FindingCard finding={finding} record={record} />
      ))}
    </Section>
  );
}

function FindingCard({ finding, record }: { finding: Finding; record: RunRecord }): VNode {
  const words = useWords();
  const rule = subjectOf(finding, record);
  const tone = finding.waived === undefined ? TONES[finding.severity] : 'waived';
  const divergence = 'divergence' in finding ? finding.divergence : undefined;
  const facts = findingFacts(finding, record, words);
  const explained = explainedLine(finding, words);
  const stream = facts.find(({ field }) => field === 'stream')?.value ?? '';
  return (
    <div class={`finding ${tone}`}>
      <h3>
        <Badge tone={tone}>{findingLabel(finding, words)}</Badge>
        {rule && <span>{words.statement(rule)}</span>}
        <code>{finding.rule}</code>
      </h3>
      {messageAdds(finding, record) && <p>{words.sentence(finding.message, record)}</p>}
      {explained && <p>{explained}</p>}
      {stream && <pre>{stream.length > LONGEST_STREAM ? `${stream.slice(0, LONGEST_STREAM)} …` : stream}</pre>}
      {finding.severity !== 'note' && (
        <TimingDiagram stream={stream} bus={record.spec.bus} marked={divergence?.request} />
      )}
      {divergence?.kind === 'lit' && (
        <LedsSideBySide {...divergence} segments={record.spec.segments} names={sideNames(finding)} />
      )}
      <FactList facts={facts.filter(({ field }) => field !== 'stream')} />
    </div>
  );
}

interface Sides extends LedComparison, Pick<SpecSummary, 'segments'> {
  readonly names: readonly [FactField, FactField];
}

function LedsSideBySide(props: Sides): VNode {
  const { field, led } = useWords();
  const { expected, known, observed, segments, names } = props;
  const unjudged = known.map((mask) => ~mask);
  const differs = wrongLeds(props);
  return (
    <div class="side-by-side">
      <LedMatrix caption={field[names[0]]} segments={segments} lit={expected} unknown={unjudged} differs={differs} />
      <LedMatrix caption={field[names[1]]} segments={segments} lit={observed} faded={unjudged} differs={differs} />
      <LedLegend names={{ lit: led.lit, dark: led.dark, unknown: led.unjudged, differs: led.differs }} />
    </div>
  );
}
