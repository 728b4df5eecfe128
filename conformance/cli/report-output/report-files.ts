import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { CertificateOptions } from '../../../reports/lot/certificate.ts';
import { lotFileText } from '../../../reports/lot/lot-file-text.ts';
import { recordText } from '../../../reports/record/record-text.ts';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import { ENGLISH, type Wording } from '../../../reports/wording/wording.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { fileProblem } from '../../node/file-problem.ts';
import type { Signer } from '../signing.ts';
import type { Terminal } from '../terminal.ts';
import { type Destination, fileIdentity, openDestination } from './destination.ts';
import { FORMATS, type Format, type ReportOptions } from './options.ts';

interface ReportFile extends Destination {
  readonly format: Format;
  readonly path: string;
}

type Render = (records: readonly RunRecord[], words: Wording, options: CertificateOptions) => string;

const RENDERERS: Readonly<Record<Format, () => Promise<Render>>> = {
  json: async () => recordText,
  junit: async () => (await import('../../../reports/junit/render-junit.ts')).renderJunit,
  html: async () => (await import('../../../reports/html/render-html.tsx')).renderHtml,
  markdown: async () => (await import('../../../reports/markdown/render-markdown.ts')).renderMarkdown,
  certificate: async () => (await import('../../../reports/html/lot/render-certificate.tsx')).renderCertificate,
  csv: async () => (await import('../../../reports/lot/render-csv.ts')).renderCsv,
};

/** The reports that the options ask for, each known to be writable and to overwrite no input and no other report. */
export async function planReports(
  options: ReportOptions,
  inputs: readonly string[],
  terminal: Terminal,
): Promise<ReportFile[]> {
  const inputIdentities = await Promise.all(inputs.map(fileIdentity));
  const reports: ReportFile[] = [];
  for (const format of FORMATS) {
    const path = options[format];
    if (path === undefined) continue;
    const destination = await openDestination(`--${format}`, path, terminal);
    const { identity } = destination;
    if (identity !== undefined) {
      const rival = reports.find((report) => report.identity === identity);
      const place = path === '-' ? 'standard output' : path;
      if (rival) throw new InputError(`--${rival.format} and --${format} would both write to ${place}`);
      if (inputIdentities.includes(identity)) {
        throw new InputError(`--${format} would overwrite ${path}, which this run reads`);
      }
    }
    reports.push({ ...destination, format, path });
  }
  return reports;
}

export interface WriteOptions extends ReportOptions {
  /** From `lot`, which keeps the file of `--json` itself. */
  readonly saveLot?: (records: readonly RunRecord[]) => void;
}

/** Tries every report whatever happens to the others, and tells whether all were written. */
export async function writeReports(
  reports: readonly ReportFile[],
  records: readonly RunRecord[],
  options: WriteOptions,
  signer: Signer,
  { stderr }: Terminal,
): Promise<boolean> {
  const { lang, saveLot } = options;
  const written: Format[] = [];
  for (const report of reports) {
    const { format, path, write, identity } = report;
    try {
      const isLotFile = format === 'json' && saveLot !== undefined;
      const render = isLotFile ? lotFileText : await RENDERERS[format]();
      const words = lang === 'zh' ? (await import('../../../reports/wording/zh.ts')).CHINESE : ENGLISH;
      const isFile = identity !== undefined && !identity.startsWith('standard ');
      const file = isFile && { fileName: basename(path), signedWith: signer.fingerprint };
      const text = render(records, words, { ...options, ...file });
      if (isLotFile) saveLot(records);
      else await write(text);
      await signer.sign(report, text);
      written.push(format);
    } catch (error) {
      stderr.write(`error: ${printable(`--${format}: cannot write ${path}: ${fileProblem(error)}`)}\n`);
    }
  }
  if (written.length === reports.length) return true;
  const rescued = written.includes('json') ? undefined : await rescue(records).catch(() => undefined);
  if (rescued) stderr.write(`The record is saved as ${printable(rescued)}; \`segcheck report\` renders it.\n`);
  return false;
}

/** A run may have taken hours, and every report can be made again from its record. */
export async function rescue(records: readonly RunRecord[]): Promise<string> {
  const path = join(await mkdtemp(join(tmpdir(), 'segcheck-')), 'record.json');
  await writeFile(path, recordText(records));
  return path;
}
