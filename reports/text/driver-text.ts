import pc from 'picocolors';
import { printable } from '../../spec/base/printable.ts';
import type { DriverFinding, DriverRecord } from '../record/driver-record.ts';
import { callChain } from '../record/source-location.ts';
import { explainedRules } from '../summary/finding-facts.ts';
import { pinAssignments } from '../summary/run-facts.ts';
import { counted, duration } from '../units.ts';
import { readingParagraphs } from './driver-readings.ts';
import { displayLines, frameLines, ownDelayLines, platformNeedsOf, timingLines } from './driver-tables.ts';
import { type Colours, type Detail, detailLines, findingHeading, waiverDetails } from './marks.ts';

export interface DriverTextOptions {
  readonly colour?: boolean | undefined;
  /** Lists every frame, reading and key that the record holds. */
  readonly frames?: boolean | undefined;
  /** Paragraphs of the caller's own, shown before the findings. */
  readonly sections?: readonly (readonly string[])[] | undefined;
}

/** A driver's record for the terminal. The findings and the verdict come last, so that they stay in view. */
export function driverText(record: DriverRecord, { colour, frames, sections = [] }: DriverTextOptions = {}): string {
  const colours = pc.createColors(colour === true);
  const judged = record.stats.chipFrames > 0;
  const needs = platformNeedsOf(record);
  // The timing table already says what these notes do.
  const isNeed = ({ rule, severity }: DriverFinding): boolean =>
    severity === 'note' && !!needs?.some((need) => need.rule === rule);
  const plain = [
    heading(record),
    frames ? frameLines(record) : [],
    judged ? displayLines(record) : [],
    ...readingParagraphs(record, frames === true),
    judged ? (needs ? ownDelayLines(record, needs) : timingLines(record, record.source.resolutionNs)) : [],
    ...sections,
    [...(judged ? untestedLines(record) : []), ...record.caveats],
  ];
  const paragraphs = [
    ...plain.map((lines) => lines.map((line) => printable(line.trimEnd()))),
    ...record.findings.filter((finding) => !isNeed(finding)).map((finding) => findingLines(finding, record, colours)),
    verdictLines(record, colours),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function heading({ spec, source, stats }: DriverRecord): string[] {
  const facts = [
    `${counted(stats.frames, 'frame')}, ${counted(stats.busBytes, 'byte')}`,
    source.resolutionNs === null ? '' : duration(source.durationNs),
    pinAssignments(source).join(','),
  ];
  const title = spec.provisional ? `${spec.title} (provisional spec)` : spec.title;
  return [`${title} driver · ${source.name} (${source.format})`, facts.filter(Boolean).join(' · ')];
}

/** The untested rules, grouped by reason, without those that the timing table shows. */
function untestedLines(record: DriverRecord): string[] {
  const { rules, timing, source } = record;
  const byReason = new Map<string, string[]>();
  for (const { id, status, reason = '' } of rules) {
    if (status !== 'untested') continue;
    const timed = [...timing, ...(platformNeedsOf(record) ?? [])].some(({ rule }) => rule === id);
    if (timed && source.resolutionNs !== null) continue;
    byReason.set(reason, timed ? ['timing'] : [...(byReason.get(reason) ?? []), id]);
  }
  return [...byReason].map(([reason, ids]) => `Untested: ${ids.join(', ')} (${reason}).`);
}

function findingLines(finding: DriverFinding, record: DriverRecord, colours: Colours): string[] {
  const { message, count, first, stream, citations, advice } = finding;
  const time = record.source.resolutionNs === null ? '' : `at ${duration(first.timeNs, 7)}`;
  const moment = first.line === undefined ? time : `line ${first.line}`;
  const place = [moment, first.frame !== undefined && `frame ${first.frame + 1}`].filter(Boolean).join(', ');
  const where = [place, stream].filter(Boolean).join('  ');
  const details: Detail[] = [
    [count > 1 ? 'first' : 'where', count > 1 ? `${where}  (${count} times in all)` : where],
    ['line', callChain(finding)],
    ['explains', explainedRules(finding).join(', ')],
    ['change', advice],
    ['source', citations.join('; ')],
    ...waiverDetails(finding),
  ];
  return [findingHeading(finding, message, colours), ...detailLines(details, colours).map((line) => `    ${line}`)];
}

function verdictLines({ verdict, findings, rules, error, strict }: DriverRecord, colours: Colours): string[] {
  const open = findings.filter(({ waived }) => waived === undefined);
  const found = (severity: string): string => counted(open.filter((f) => f.severity === severity).length, severity);
  const status = (wanted: string): number => rules.filter((rule) => rule.status === wanted).length;
  const counts = `${found('error')}, ${found('warning')}; ${counted(status('pass'), 'rule')} kept, ${status('untested')} untested`;
  const reasons = (error?.message ?? '').split('\n').map((line) => printable(line));
  if (verdict === 'error') return [`${colours.yellow('NO VERDICT')}  ${reasons[0]}`, ...reasons.slice(1)];
  const word = verdict === 'pass' ? colours.green('PASS') : colours.red('FAIL');
  return [...(error ? reasons : []), `${word}  ${counts}${strict ? ' (strict)' : ''}`];
}
