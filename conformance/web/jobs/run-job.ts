import { renderHtml } from '../../../reports/html/render-html.tsx';
import { renderMarkdown } from '../../../reports/markdown/render-markdown.ts';
import { parseRecords } from '../../../reports/record/parse-records.ts';
import { distinctRecords, recordText } from '../../../reports/record/record-text.ts';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import { concludeRun, concludeRuns } from '../../../reports/summary/conclusion.ts';
import { ENGLISH, type Wording } from '../../../reports/wording/wording.ts';
import { CHINESE } from '../../../reports/wording/zh.ts';
import { LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { wiringForText } from '../../driver/display/search/suggest-wiring.ts';
import { judgeCapture, judgeStream } from './capture-job.ts';
import { textOfFile } from './files.ts';
import { judgeImage, runLive } from './firmware-job.ts';
import type { Job, Language, LiveCommand, ReportFormat, Tell } from './job.ts';
import { wiringOf } from './settings.ts';

export const WORDINGS: Readonly<Record<Language, Wording>> = { en: ENGLISH, zh: CHINESE };

const RENDERERS: Readonly<Record<ReportFormat, (records: readonly RunRecord[], words: Wording) => string>> = {
  json: recordText,
  html: renderHtml,
  markdown: renderMarkdown,
};

/** Does one job, and always ends by telling that it is done. `commands` grows while a live run goes on. */
export async function runJob(job: Job, tell: Tell, commands: LiveCommand[] = []): Promise<void> {
  try {
    await work(job, tell, commands);
    tell({ done: true });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    // A file that has moved or changed since it was chosen gives a DOMException.
    const isInput = error instanceof InputError || error instanceof DOMException;
    tell({ done: true, problem: isInput ? message : `${message}\nThis is a bug in segcheck.` });
  }
}

async function work(job: Job, tell: Tell, commands: LiveCommand[]): Promise<unknown> {
  switch (job.kind) {
    case 'capture':
      return judgeCapture(job.file, job.settings, tell);
    case 'stream':
      return judgeStream(job.file, job.settings, tell);
    case 'firmware':
      return judgeImage(job.file, job.settings, tell);
    case 'live':
      return runLive(job.file, job.settings, tell, commands);
    case 'records': {
      const [records, words] = [await recordsIn(job.file), WORDINGS[job.language]];
      const [first] = records as [RunRecord];
      const conclusion = records.length === 1 ? concludeRun(first, words) : concludeRuns(records, words);
      return tell({ conclusion, chip: first.chip, text: renderHtml(records, words) });
    }
    case 'render': {
      const records = job.from instanceof File ? await recordsIn(job.from) : [job.from];
      return tell({ text: RENDERERS[job.format](records, WORDINGS[job.language]) });
    }
    case 'wiring': {
      const spec = builtinSpec(job.settings.chip ?? '');
      const pictures = job.history.map((picture) => ({ ...picture, place: { timeNs: 0 }, afterGap: false }));
      const history = { spec, wiring: wiringOf(spec, job.settings), pictures };
      return tell({ suggestion: wiringForText(history, job.shown, job.text) ?? {} });
    }
  }
}

async function recordsIn(file: File): Promise<RunRecord[]> {
  return distinctRecords(parseRecords(await textOfFile(file, LARGE_FILE), file.name));
}
