import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { SourceLocation } from '../../reports/record/driver-record.ts';
import type { FirmwareRecord } from '../../reports/record/firmware-record.ts';
import { isFailure } from '../../reports/record/verdict.ts';

const isOnGithub = (): boolean => process.env.GITHUB_ACTIONS === 'true';

/** Under GitHub Actions, gives the record the web address of its source, as a job summary cannot follow a relative link. */
export function withGithubLinks(record: FirmwareRecord): FirmwareRecord {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;
  const folder = inWorkspace('.');
  const isLocated = record.findings.some(({ location }) => location);
  if (!(isOnGithub() && isLocated && server && repository && commit) || folder === undefined) return record;
  const path = folder.split('/').filter(Boolean).map(encodeURIComponent);
  const folderUrl = [server, repository, 'blob', commit, ...path].join('/');
  return { ...record, source: { ...record.source, folderUrl } };
}

/** Under GitHub Actions, the workflow commands that show each finding, and a crash, at its line. */
export function githubAnnotations({ findings, strict, error, firmware }: FirmwareRecord): string {
  if (!isOnGithub()) return '';
  const lines = findings.flatMap((finding) => {
    const { rule, severity, message, advice, location, waived } = finding;
    if (!location || waived !== undefined) return [];
    const level = isFailure(finding, strict) ? 'error' : severity === 'warning' ? 'warning' : 'notice';
    return annotation(level, location, rule, `${message}\n${advice}`.trim());
  });
  const { location } = firmware.stop;
  return [...lines, ...(error && location ? [annotation('error', location, 'No verdict', error.message)] : [])].join(
    '',
  );
}

function annotation(level: string, { file, line }: SourceLocation, title: string, message: string): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const property = (text: string): string => escaped(text, /[%\p{Cc}:,]/gu);
  const place = `file=${property(inWorkspace(file) ?? file)},line=${line}`;
  return `::${level} ${place},title=${property(title)}::${escaped(message, /[%\p{Cc}]/gu)}\n`;
}

/** GitHub names files from the root of the checkout. */
function inWorkspace(path: string): string | undefined {
  const inside = relative(process.env.GITHUB_WORKSPACE ?? '.', resolve(path));
  return inside.split(sep)[0] === '..' || isAbsolute(inside) ? undefined : inside.replaceAll(sep, '/');
}
