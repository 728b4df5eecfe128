import { lotsOf, soleLot } from '../lot/lot.ts';
import type { IssueDetails } from '../lot/lot-facts.ts';
import type { RunRecord } from '../record/run-record.ts';
import { briefLines } from '../summary/brief.ts';
import { concludeRun, concludeRuns } from '../summary/conclusion.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';
import { htmlFile } from './html-file.tsx';
import { LotPage } from './lot/lot-page.tsx';
import { lotAnchor, OverviewPage, runAnchor } from './overview-page.tsx';
import { RunPage } from './run-page.tsx';
import { STYLE } from './style.ts';

/** The full report: a page for each lot of several runs, and one for each other run. */
export function renderHtml(
  records: readonly RunRecord[],
  words: Wording = ENGLISH,
  details: IssueDetails = {},
): string {
  const only = records.length === 1 ? records[0] : undefined;
  const { title, outcome } = only ? concludeRun(only, words) : concludeRuns(records, words);
  const chips = [...new Set(records.map(({ spec }) => spec.title))].join(words.comma);
  const lots = lotsOf(records).filter(({ runs }) => runs.length > 1);
  const inLots = new Set<RunRecord>(lots.flatMap(({ runs }) => runs));
  const runs = records.filter((record) => !inLots.has(record));
  const head = {
    title: [chips, title, words.outcome[outcome]].join(' · '),
    says: briefLines(records, words, details),
    style: STYLE,
  };
  const body = (
    <>
      {!only && !soleLot(records) && <OverviewPage records={records} lots={lots} runs={runs} />}
      {lots.map((lot, at) => (
        <LotPage lot={lot} details={details} id={lotAnchor(at)} />
      ))}
      {runs.map((record, at) => (
        <RunPage record={record} id={runAnchor(at)} />
      ))}
      {words.help.language && <footer>{words.help.language}</footer>}
    </>
  );
  return htmlFile(head, body, words);
}
