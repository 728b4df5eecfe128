import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SIGNS, useWords } from '../../../reports/html/parts.tsx';
import { printableLines } from '../../../reports/printable-lines.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { type Conclusion, concludeRun } from '../../../reports/summary/conclusion.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { Job, Language } from '../jobs/job.ts';
import { CaptureView } from './capture-view.tsx';
import { Choices, Options } from './controls.tsx';
import { FirmwareView } from './firmware-view.tsx';
import { SaveButtons } from './save.tsx';
import { standingRecord } from './standing-record.ts';
import { useJob } from './use-job.ts';
import type { Session } from './use-session.ts';
import { usePageWords } from './words.ts';

const VERDICTS = { pass: 'pass', conforms: 'pass', partial: 'pass', waived: 'pass', fail: 'fail' } as const;
const TONES = { pass: 'pass', fail: 'fail', error: 'untested' } as const;

/** The verdict, and under it the view that suits the input. */
export function Outcome({ session, language }: { session: Session; language: Language }): VNode {
  const { input, settings, job } = session;
  const { results } = job;
  const [words, page] = [useWords(), usePageWords()];

  // Firmware is first judged as the command line judges it. It then runs live, on the pins that were found.
  const [restarts, setRestarts] = useState(0);
  const judged = input?.kind === 'firmware' ? results.record : undefined;
  const live = useJob(
    useMemo((): Job | undefined => {
      const pins = judged?.source.pins;
      const found = { chip: judged?.chip, board: results.board, expect: '' };
      return input && pins && { kind: 'live', file: input.file, settings: { ...settings, ...found, pins } };
    }, [judged, restarts]),
  );
  const { record, toSave } = standingRecord(results.record, live.results);
  const conclusion = record ? concludeRun(record, words) : results.conclusion;
  const saved = input?.kind === 'records' ? results.text && input.file : toSave;
  const shown = record ?? session.shown.record;

  return (
    <>
      <Status session={session} conclusion={conclusion} record={record} />
      {input && input.kind !== 'records' && <Choices session={session} />}
      {input?.kind === 'firmware' && shown && (
        <FirmwareView session={session} record={shown} live={live} restart={() => setRestarts(restarts + 1)} />
      )}
      {(input?.kind === 'capture' || input?.kind === 'stream') && shown && (
        <CaptureView session={session} record={shown} />
      )}
      {input && input.kind !== 'records' && input.kind !== 'pending' && <Options session={session} />}
      {input && saved && <SaveButtons from={saved} name={input.file.name} language={language} />}
      {record && !toSave && <p class="save">{page.stopToSave}</p>}
      {input?.kind === 'records' && results.text && <Report html={results.text} />}
    </>
  );
}

interface StatusProps {
  readonly session: Session;
  readonly conclusion: Conclusion | undefined;
  readonly record: DriverRecord | undefined;
}

function Status({ session, conclusion, record }: StatusProps): VNode {
  const { input, job } = session;
  const [words, page] = [useWords(), usePageWords()];
  const problem = session.problem ?? job.results.problem;
  const isBusy = input !== undefined && !job.results.done;
  const hasFailed = problem !== undefined || (job.isCancelled && !conclusion);
  const outcome = hasFailed ? 'error' : conclusion?.outcome;
  const verdict = outcome && (outcome in VERDICTS ? VERDICTS[outcome as keyof typeof VERDICTS] : 'error');
  const because = problem !== undefined ? page.unusable : (conclusion?.because ?? page.cancelled);
  const detail = problem ?? (record?.error && words.sentence(record.error.message, record));
  // Most buttons that start or end a job then vanish, which would leave the keyboard nowhere.
  const status = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (input && document.activeElement === document.body) status.current?.focus({ preventScroll: true });
  }, [input, isBusy]);
  return (
    <div class={input || verdict ? `verdict ${TONES[verdict ?? 'error']}` : undefined}>
      {verdict && (
        <span class="sign" aria-hidden="true">
          {SIGNS[TONES[verdict]]}
        </span>
      )}
      <div role="status" ref={status} tabIndex={-1}>
        {verdict ? <strong>{words.outcome[verdict]} </strong> : input && <strong>{page.working}</strong>}
        {verdict && because}
        {detail && <pre>{printableLines(detail)}</pre>}
        {input && <small> {printable(input.file.name, 200)}</small>}
      </div>
      {isBusy && <progress aria-label={page.working} {...(job.results.progress && { value: job.results.progress })} />}
      {isBusy && (
        <button type="button" onClick={job.cancel}>
          {page.cancel}
        </button>
      )}
      {job.isCancelled && (
        <button type="button" onClick={() => session.change({})}>
          {page.again}
        </button>
      )}
    </div>
  );
}

/** The report is the command line's own HTML, in which Preact has escaped every text of the record. */
function Report({ html }: { html: string }): VNode {
  const body = html.slice(html.indexOf('<body>') + '<body>'.length, html.lastIndexOf('</body>'));
  return <div class="report" dangerouslySetInnerHTML={{ __html: body }} />;
}
