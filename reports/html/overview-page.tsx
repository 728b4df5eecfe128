import type { VNode } from 'preact';
import { isDriverRecord, type RunRecord, runName } from '../record/run-record.ts';
import { concludeRun, concludeRuns, outcomeOf, STATUSES, statusCounts } from '../summary/conclusion.ts';
import { facts } from '../summary/facts.ts';
import { sharedLimits } from '../summary/limits.ts';
import { type Lot, lotSentences, lotsOf, sampleName } from '../summary/lot.ts';
import { timestamp } from '../units.ts';
import { Badge, FactList, Limits, Section, Stated, Table, useWords } from './parts.tsx';
import { OUTCOME_TONES, VerdictHeader } from './verdict.tsx';

export function runAnchor(at: number): string {
  return `run-${at + 1}`;
}

/** The first page of a report on several runs. */
export function OverviewPage({ records }: { records: readonly RunRecord[] }): VNode {
  const words = useWords();
  const shared = (label: 'vendor' | 'part' | 'lot' | 'operator'): string =>
    [...new Set(records.flatMap(({ labels }) => labels?.[label] ?? []))].join(words.comma);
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
        subject={[...new Set(records.map(({ spec }) => spec.title))].join(words.comma)}
        details={[
          timestamp(
            records
              .map(({ finishedAt }) => finishedAt)
              .sort()
              .at(-1) ?? '',
          ),
        ]}
      />
      <FactList
        facts={facts({
          vendor: shared('vendor'),
          part: shared('part'),
          lot: shared('lot'),
          operator: shared('operator'),
        })}
        columns
      />
      <Limits limits={sharedLimits(records, words)} />
      <Section name="runs" help={words.help.runs}>
        <Table
          heads={[
            words.field.verdict,
            words.field.device,
            words.field.seed,
            ...STATUSES.map((status) => words.status[status]),
          ]}
          numeric={[2, 3, 4, 5, 6, 7]}
          rows={rows}
        />
      </Section>
      {lotsOf(records).map((lot) => (
        <LotFingerprints lot={lot} />
      ))}
    </article>
  );
}

function LotFingerprints({ lot }: { lot: Lot }): VNode {
  const words = useWords();
  const entries = lot.samples.flatMap(({ fingerprint }) => fingerprint);
  const rows = lot.disagreements.flatMap(({ point, readings }) =>
    [...new Set(readings.map(({ reading }) => reading))].map((reading, row) => {
      const isOdd = readings.some((each) => each.reading === reading && each.odd);
      return [
        row === 0 && <Stated of={entries.find((entry) => entry.point === point) ?? { statement: '' }} id={point} />,
        reading === undefined ? (
          <small>{words.noReading}</small>
        ) : (
          <code class={isOdd ? 'odd' : undefined}>{reading}</code>
        ),
        lot.samples
          .filter((_, at) => readings[at]?.reading === reading)
          .map(sampleName)
          .join(words.comma),
      ];
    }),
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
