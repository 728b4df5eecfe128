import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import type { Language, ReportFormat } from '../jobs/job.ts';
import { startJob } from './use-job.ts';
import { usePageWords } from './words.ts';

const ENDINGS: Readonly<Record<ReportFormat, string>> = { json: 'json', html: 'html', markdown: 'md' };
/** A browser may begin a download some time after the click. */
const DOWNLOAD_MS = 60_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export function SaveButtons({
  from,
  name,
  language,
}: {
  from: File | RunRecord;
  name: string;
  language: Language;
}): VNode {
  const page = usePageWords();
  const [remark, setRemark] = useState('');
  const save = (format: ReportFormat): void => {
    setRemark(page.working);
    startJob({ kind: 'render', from, format, language }, ({ text, done, problem = '' }) => {
      if (text !== undefined) download(`${name.replace(/\.\w+$/, '')}-segcheck.${ENDINGS[format]}`, text);
      if (done) setRemark(problem);
    });
  };
  return (
    <p class="row save">
      {page.save}
      {(Object.keys(ENDINGS) as ReportFormat[]).map((format) => (
        <button type="button" onClick={() => save(format)}>
          {page.format[format]}
        </button>
      ))}
      {remark}
    </p>
  );
}
