import type { VNode } from 'preact';
import { type LedComparison, wrongLeds } from '../../spec/bus/led-masks.ts';
import type { SpecSummary } from '../record/base-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import { describeFinding, type Finding, sideNames } from '../summary/finding-facts.ts';
import { clipped } from '../units.ts';
import { LedLegend, LedMatrix } from './figures/led-matrix.tsx';
import { TimingDiagram } from './figures/timing-diagram.tsx';
import { Badge, FactList, type Tone, useWords } from './parts.tsx';

const TONES: Readonly<Record<Finding['severity'], Tone>> = { error: 'fail', warning: 'warn', note: 'untested' };
const LONGEST_STREAM = 3000;

interface Props {
  readonly finding: Finding;
  readonly record: RunRecord;
  /** In a lot's report, the line that names the parts with this fault. */
  readonly seenOn?: string;
}

export function FindingCard({ finding, record, seenOn }: Props): VNode {
  const { label, statement, message, explained, facts } = describeFinding(finding, record, useWords());
  const tone = finding.waived === undefined ? TONES[finding.severity] : 'waived';
  const divergence = 'divergence' in finding ? finding.divergence : undefined;
  const stream = finding.stream?.trim() ?? '';
  return (
    <div class={`finding ${tone}`}>
      <h3>
        <Badge tone={tone}>{label}</Badge>
        {statement !== undefined && <span>{statement}</span>}
        <code>{finding.rule}</code>
      </h3>
      {seenOn && <p>{seenOn}</p>}
      {message !== undefined && <p>{message}</p>}
      {explained && <p>{explained}</p>}
      {stream && <pre>{clipped(stream, LONGEST_STREAM)}</pre>}
      {finding.severity !== 'note' && (
        <TimingDiagram stream={stream} bus={record.spec.bus} marked={divergence?.request} />
      )}
      {divergence?.kind === 'lit' && <LedsSideBySide leds={divergence} finding={finding} spec={record.spec} />}
      <FactList facts={{ ...facts, stream: undefined }} />
    </div>
  );
}

function LedsSideBySide({ leds, finding, spec }: { leds: LedComparison; finding: Finding; spec: SpecSummary }): VNode {
  const { field, led } = useWords();
  const { expected, known, observed } = leds;
  const [reference, judged] = sideNames(finding);
  const unjudged = known.map((mask) => ~mask);
  const both = { segments: spec.segments, differs: wrongLeds(leds) };
  return (
    <div class="side-by-side">
      <LedMatrix caption={field[reference]} lit={expected} unknown={unjudged} {...both} />
      <LedMatrix caption={field[judged]} lit={observed} faded={unjudged} {...both} />
      <LedLegend names={{ lit: led.lit, dark: led.dark, unknown: led.unjudged, differs: led.differs }} />
    </div>
  );
}
