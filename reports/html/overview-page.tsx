import type { VNode } from 'preact';
import { isCertification, type Lot, lotHash, lotsOf } from '../lot/lot.ts';
import { lotName } from '../lot/lot-sentences.ts';
import { lotWords } from '../lot/lot-wording.ts';
import type { Labels } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord, runName } from '../record/run-record.ts';
import { concludeLot, concludeRun, concludeRuns, outcomeOf, STATUSES, statusCounts } from '../summary/conclusion.ts';
import { sharedLimits } from '../summary/limits.ts';
import { timestamp } from '../units.ts';
import { FactList, Limits, Table, TableSection, useWords } from './parts.tsx';
import { OUTCOME_TONES, OutcomeBadge, VerdictHeader } from './verdict.tsx';

export function runAnchor(at: number): string {
  return `run-${at + 1}`;
}

export function lotAnchor(at: number): string {
  return `lot-${at + 1}`;
}

interface Props {
  readonly records: readonly RunRecord[];
  /** The lots, and the runs, that have pages of their own. */
  readonly lots: readonly Lot[];
  readonly runs: readonly RunRecord[];
}

/** The first page of a report on runs that are not all of one lot. */
export function OverviewPage({ records, lots, runs }: Props): VNode {
  const words = useWords();
  const { field } = words;
  const listed = (values: readonly string[]): string => [...new Set(values)].join(words.comma);
  const given = (label: keyof Labels): string => listed(records.flatMap(({ labels }) => labels?.[label] ?? []));
  const facts = { vendor: given('vendor'), part: given('part'), lot: given('lot'), operator: given('operator') };
  const endings = records.map(({ finishedAt }) => finishedAt).sort();
  const heads = [field.verdict, field.device, field.seed, ...STATUSES.map((status) => words.status[status])];
  const rows = runs.map((record, at) => [
    <OutcomeBadge outcome={outcomeOf(record)} />,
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
      {records.some(isCertification) ? (
        <LotTable records={records} lots={lots} runs={runs} />
      ) : (
        <FactList facts={facts} columns />
      )}
      <Limits limits={sharedLimits(records, words)} />
      {rows.length > 0 && (
        <TableSection name="runs" help={words.help.runs} heads={heads} numeric={[2, 3, 4, 5, 6, 7]} rows={rows} />
      )}
    </article>
  );
}

function LotTable({ records, lots, runs }: Props): VNode {
  const words = useWords();
  const all = lotsOf(records);
  const rows = all.map((lot) => {
    const { outcome, because } = concludeLot(lot, words);
    const [first] = lot.runs;
    const page = lots.findIndex((each) => each.runs[0] === first);
    return [
      <OutcomeBadge outcome={outcome} />,
      <>
        <a href={`#${page < 0 ? runAnchor(runs.indexOf(first)) : lotAnchor(page)}`}>{lotName(lot, all, words)}</a>
        <small>{because}</small>
        <small>
          {lotWords(words).field.lotHash} <code>{lotHash(lot)}</code>
        </small>
      </>,
    ];
  });
  return <Table heads={[words.field.verdict, words.field.lot]} rows={rows} />;
}
