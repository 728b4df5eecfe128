import { renderToString } from 'preact-render-to-string';
import { printableLines } from '../printable-lines.ts';
import type { RunRecord } from '../record/run-record.ts';
import { concludeRun, concludeRuns } from '../summary/conclusion.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';
import { OverviewPage, runAnchor } from './overview-page.tsx';
import { Words } from './parts.tsx';
import { RunPage } from './run-page.tsx';
import { STYLE } from './style.ts';

/** One HTML file with no script, which loads nothing. */
export function renderHtml(records: readonly RunRecord[], words: Wording = ENGLISH): string {
  const only = records.length === 1 ? records[0] : undefined;
  const { title, outcome } = only ? concludeRun(only, words) : concludeRuns(records, words);
  const chips = [...new Set(records.map(({ spec }) => spec.title))].join(words.comma);
  const page = (
    <html lang={words.tag}>
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{[chips, title, words.outcome[outcome]].join(' · ')}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <Words.Provider value={words}>
          {!only && <OverviewPage records={records} />}
          {records.map((record, at) => (
            <RunPage record={record} id={runAnchor(at)} />
          ))}
        </Words.Provider>
        {words.help.language && <footer>{words.help.language}</footer>}
      </body>
    </html>
  );
  // Preact escapes markup, but a direction override in a name would still reorder the text around it.
  return `<!doctype html>\n${printableLines(renderToString(page))}\n`;
}
