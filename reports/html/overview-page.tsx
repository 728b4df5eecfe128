import type { VNode } from 'preact';
import type { Labels } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord, runName, subjectName } from '../record/run-record.ts';
import { concludeRun, concludeRuns, outcomeOf, STATUSES, statusCounts } from '../summary/conclusion.ts';
import { sharedLimits } from '../summary/limits.ts';
import { type Lot, lotSentences, lotsOf } from '../summary/lot.ts';
import { timestamp } from '../units.ts';
import { Badge, FactList, Limits, Reading, Section, Stated, Table, TableSection, useWords } from './parts.tsx';
import { OUTCOME_TONES, VerdictHeader } from './verdict.tsx';

export function runAnchor(at: number): string {
  return `run-${at + 1}`;
}

/** The first page of a report on several runs. */
export function OverviewPage({ records }: { records: readonly RunRecord[] }): VNode {
  const words = useWords();
  const { field } = words;
  const listed = (values: readonly string[]): string => [...new Set(values)].join(words.comma);
  const given = (label: keyof Labels): string => listed(records.flatMap(({ labels }) => labels?.[label] ?? []));
  const facts = { vendor: given('vendor'), part: given('part'), lot: given('lot'), operator: given('operator') };
  const endings = records.map(({ finishedAt }) => finishedAt).sort();
  const heads = [field.verdict, field.device, field.seed, ...STATUSES.map((status) => words.status[status])];
  const rows = records.map((record, at) => [
    <Badge tone={OUTCOME_TONES[outcomeOf(record)]}>{words.outcome[outcomeOf(record)]}</Badge>,
    <>
      <a href={`#${runAnchor(at)}`}>{runName(record)}</a>
      {OUTCOME_TONES[outcomeOf(record)] !== 'pass' && <small>{concludeRun(record, words).because}</small>}
    </>,
    isDriverRecord(record) ? '' : record.seed,
    ...statusCounts(record.rules),
  ]);
  return (
    <article>
      <VerdictHeader
        conclusion={concludeRuns(records, words)}
        subject={listed(records.map(({ spec }) => spec.title))}
        details={[timestamp(endings.at(-1) ?? '')]}
      />
      <FactList facts={facts} columns />
      <Limits limits={sharedLimits(records, words)} />
      <TableSection name="runs" help={words.help.runs} heads={heads} numeric={[2, 3, 4, 5, 6, 7]} rows={rows} />
      {lotsOf(records).map((lot) => (
        <LotFingerprints lot={lot} />
      ))}
    </article>
  );
}

function LotFingerprints({ lot }: { lot: Lot }): VNode {
  const words = useWords();
  const entries = lot.samples.flatMap(({ fingerprint }) => fingerprint);
  const rows = lot.disagreements.flatMap(({ point, usual }) =>
    [...new Set(lot.samples.map(({ choices }) => choices[point]))].map((reading, row) => [
      row === 0 && <Stated of={entries.find((entry) => entry.point === point) ?? { statement: '' }} id={point} />,
      <Reading reading={reading ?? null} isOdd={reading !== usual} />,
      lot.samples
        .filter(({ choices }) => choices[point] === reading)
        .map((sample) => sample.labels?.sample ?? subjectName(sample))
        .join(words.comma),
    ]),
  );
  return (
    <Section name="lot">
      {lotSentences(lot, words).map((sentence) => (
        <p class={rows.length > 0 ? 'callout warn' : undefined}>{sentence}</p>
      ))}
      {rows.length > 0 && <Table heads={[words.field.point, words.field.reading, words.field.sample]} rows={rows} />}
    </Section>
  );
}
