import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { printable } from '../../spec/base/printable.ts';
import { printableLines } from '../printable-lines.ts';
import type { Wording } from '../wording/wording.ts';
import { Words } from './parts.tsx';

interface Head {
  readonly title: string;
  /** The lines that `segcheck verify` gives as what the file says. */
  readonly says: readonly string[];
  readonly style: string;
}

/** One HTML file with no script, which loads nothing. */
export function htmlFile({ title, says, style }: Head, body: ComponentChildren, words: Wording): string {
  const page = (
    <html lang={words.tag}>
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        {says.map((line) => (
          <meta name="segcheck-says" content={printable(line)} />
        ))}
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <Words.Provider value={words}>{body}</Words.Provider>
      </body>
    </html>
  );
  // Preact escapes markup, but a direction override in a name would still reorder the text around it.
  return `<!doctype html>\n${printableLines(renderToString(page))}\n`;
}
