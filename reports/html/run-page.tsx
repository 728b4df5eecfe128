import type { VNode } from 'preact';
import { recordText } from '../record/record-text.ts';
import { isDriverRecord, isFirmwareRecord, type RunRecord, subjectName } from '../record/run-record.ts';
import { concludeRun } from '../summary/conclusion.ts';
import { findingsByWeight } from '../summary/finding-facts.ts';
import { limitsOf } from '../summary/limits.ts';
import { errorFacts, runFacts } from '../summary/run-facts.ts';
import { timestamp } from '../units.ts';
import { ChipSections } from './chip-sections.tsx';
import { DisplaySections, TrafficSections } from './driver-sections.tsx';
import { FindingCard } from './findings.tsx';
import { FirmwareSections } from './firmware-sections.tsx';
import { Bullets, FactList, Limits, Section, Stated, TableSection, useWords } from './parts.tsx';
import { Baseline, Rules, TimingMargins, Waivers } from './rule-sections.tsx';
import { SaveLink } from './save-link.tsx';
import { RuleSquares, VerdictHeader } from './verdict.tsx';

/** Everything about one run, the verdict and its limits first. */
export function RunPage({ record, id }: { record: RunRecord; id: string }): VNode {
  const words = useWords();
  const isDriver = isDriverRecord(record);
  const findings = findingsByWeight(record).map((finding) => <FindingCard finding={finding} record={record} />);
  const sample = record.labels?.sample;
  return (
    <article id={id}>
      <VerdictHeader
        conclusion={concludeRun(record, words)}
        subject={record.spec.title}
        details={[subjectName(record), sample && `${words.field.sample} ${sample}`, timestamp(record.finishedAt)]}
      />
      <RuleSquares rules={record.rules} />
      <Limits limits={limitsOf(record, words)} facts={errorFacts(record.error)} />
      <Section name="run">
        <FactList facts={runFacts(record, words)} columns />
        {record.command === 'certify' && <Verification record={record} />}
      </Section>
      {record.baseline && <Baseline baseline={record.baseline} record={record} />}
      {findings.length > 0 && <Section name="findings">{findings}</Section>}
      <Waivers waivers={record.waivers ?? []} />
      {isDriver && <DisplaySections record={record} />}
      {isFirmwareRecord(record) && <FirmwareSections {...record.firmware} />}
      <Rules record={record} />
      <TimingMargins record={record} />
      {isDriver ? <TrafficSections record={record} /> : <ChipSections record={record} />}
      <Datasheet record={record} />
    </article>
  );
}

/** A certificate carries its own record, as a hash is worth nothing once the record is lost. */
function Verification({ record }: { record: RunRecord }): VNode {
  const words = useWords();
  return (
    <p class="help">
      {words.help.verify + words.colon}
      <code>segcheck report record.json --verify HASH</code>{' '}
      <SaveLink name="record.json" json={recordText([record])} label={words.saveRecord} />
    </p>
  );
}

export function Datasheet({ record }: { record: RunRecord }): VNode {
  const { field, help, sentence } = useWords();
  const electrical = isDriverRecord(record) ? [] : record.spec.electrical;
  const heads = [field.detail, field.citation];
  const rows = record.spec.errata.map((erratum) => [
    <Stated of={erratum} id={erratum.id} />,
    erratum.citations.map((citation) => <small>{citation}</small>),
  ]);
  return (
    <>
      {rows.length > 0 && <TableSection name="errata" help={help.errata} heads={heads} rows={rows} />}
      {electrical.length > 0 && (
        <Section name="electrical">
          <Bullets items={electrical.map((limit) => sentence(limit, record))} />
        </Section>
      )}
    </>
  );
}
