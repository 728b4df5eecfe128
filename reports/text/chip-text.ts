import pc from 'picocolors';
import { columns } from '../../spec/base/columns.ts';
import { printable } from '../../spec/base/printable.ts';
import type { RuleResult } from '../record/base-record.ts';
import type { ChipRecord, DeviceSummary, FingerprintEntry } from '../record/chip-record.ts';
import { isRequiredFunction } from '../record/verdict.ts';
import { simulatedDevice } from '../summary/conclusion.ts';
import { reachSentence } from '../summary/run-facts.ts';
import { supplyText } from '../summary/supply.ts';
import { counted } from '../units.ts';
import { ENGLISH } from '../wording/wording.ts';
import { chipFindingLines } from './chip-finding.ts';
import { timingLines } from './driver-tables.ts';
import type { Colours } from './marks.ts';

interface ChipTextOptions {
  readonly colour?: boolean | undefined;
  /** Also lists every rule with its counts, and every point with its reading. */
  readonly verbose?: boolean | undefined;
}

/** A device's record for the terminal. The verdict comes last, so that it stays in view above the prompt. */
export function chipText(record: ChipRecord, { colour, verbose }: ChipTextOptions = {}): string {
  const colours = pc.createColors(colour === true);
  const plain = (lines: readonly string[]): string[] => lines.map((line) => printable(line));
  const findings = record.findings.map((finding) => chipFindingLines(finding, record, colours));
  const reach = reachSentence(record, ENGLISH);
  const tables = [verbose ? ruleTable(record) : [], timingLines(record, 0), fingerprintLines(record, verbose)];
  const paragraphs = [...findings, ...tables.map(plain)].filter((lines) => lines.length > 0);
  return [
    printable(heading(record)),
    ...paragraphs.flatMap((lines) => ['', ...lines]),
    ...(paragraphs.length > 0 ? [''] : []),
    ...untestedLines(record, colours),
    ...(simulatedDevice(record) === 'model' ? [ENGLISH.limit.model] : []),
    ...(record.spec.provisional ? [ENGLISH.limit.provisional] : []),
    ...plain(record.caveats),
    ...(record.supply ? [colours.dim(`Measured supply: ${supplyText(record.supply, ENGLISH)}`)] : []),
    ...(reach ? [colours.dim(`Tested up to: ${reach}`)] : []),
    ...verdictLines(record, colours),
    '',
  ].join('\n');
}

function heading({ command, spec, device, against, level, seed, byEye }: ChipRecord): string {
  const named = (each: DeviceSummary | null | undefined): string =>
    each ? `${each.name} (${each.transport})` : 'no answer';
  const subject = command === 'compare' ? `${named(device)} against ${named(against)}` : named(device);
  if (byEye) return [spec.title, subject, 'by eye'].join(' · ');
  return [spec.title, subject, ...(command === 'replay' ? [] : [`level ${level}`, `seed ${seed}`])].join(' · ');
}

function ruleTable({ rules }: ChipRecord): string[] {
  const rows = rules.map((rule) => [rule.id, rule.status, `${rule.exercised}`, `${rule.observed}`, rule.statement]);
  return columns([['Rule', 'Status', 'Exercised', 'Observed', ''], ...rows]);
}

/** The readings that are not the usual ones, each with the driver that it could break. */
function fingerprintLines({ fingerprint, command }: ChipRecord, verbose = false): string[] {
  const isUnusual = ({ reading, defaultReading }: FingerprintEntry) => reading !== null && reading !== defaultReading;
  const shown = verbose ? fingerprint : fingerprint.filter(isUnusual);
  if (shown.length === 0 || (!verbose && (command === 'replay' || command === 'compare'))) return [];
  const rows = shown.flatMap((entry) => {
    const { point, reading, defaultReading, detail, breaks } = entry;
    const row = [point, reading ?? '-', isUnusual(entry) ? `${detail} (usually ${defaultReading})` : detail];
    return breaks ? [row, ['', '', `could break this kind of driver: ${breaks}`]] : [row];
  });
  return [`Where the datasheet leaves room${verbose ? '' : ', this device is unusual'}:`, ...columns(rows, '  ')];
}

/** The untested rules, grouped by reason. A replay lists none, as one stream is not meant to test every rule. */
export function untestedLines({ rules, command, device, timing }: ChipRecord, colours: Colours): string[] {
  if (command === 'replay' || !device) return [];
  const groups = new Map<string, RuleResult[]>();
  for (const rule of rules.filter(({ status, kind }) => status === 'untested' && (kind === 'functional' || !timing))) {
    const key = `${isRequiredFunction(rule)} ${rule.reason}`;
    groups.set(key, [...(groups.get(key) ?? []), rule]);
  }
  return [...groups.values()].map((group) => {
    const { kind, reason } = group[0] as RuleResult;
    const text = printable(`${kind === 'timing' ? 'bus timing' : group.map(({ id }) => id).join(', ')} (${reason})`);
    return group.some(isRequiredFunction) ? `${colours.yellow('UNTESTED')}  ${text}` : colours.dim(`Untested: ${text}`);
  });
}

function verdictLines(record: ChipRecord, colours: Colours): string[] {
  const { verdict, error, complete, command, findings, stats, strict } = record;
  const stderr = error?.stderr?.trimEnd().split('\n') ?? [];
  const reasons = [
    ...(error?.message.split('\n') ?? []),
    ...(error?.lastRequest ? [`  last request: ${error.lastRequest}`] : []),
    ...(error?.stderr ? ['  its stderr:', ...stderr.map((line) => `    ${line}`)] : []),
  ].map((line) => printable(line));
  if (verdict === 'error') return [`${colours.yellow('NO VERDICT')}  ${reasons[0]}`, ...reasons.slice(1)];
  const open = findings.filter(({ waived }) => waived === undefined);
  const found = ['error', 'warning'].flatMap((severity) => {
    const count = open.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity === 'error' ? 'failure' : severity)] : [];
  });
  const required = record.rules.filter(isRequiredFunction);
  const kept = `${required.filter(({ status }) => status === 'pass').length} of ${required.length} required rules kept`;
  const facts = [
    ...found,
    ...(open.length < findings.length ? [`${findings.length - open.length} waived`] : []),
    ...(command === 'replay' ? [] : [kept]),
    counted(stats.observations, 'observation'),
    `${stats.benchSeconds.toFixed(1)} s of bench time`,
  ];
  const passed = complete || command === 'replay' ? colours.green('PASS') : colours.yellow('PASS, INCOMPLETE');
  return [
    ...(error ? [`The run ended early: ${reasons[0]}`, ...reasons.slice(1)] : []),
    `${verdict === 'fail' ? colours.red('FAIL') : passed}  ${facts.join(', ')}${strict ? ' (strict)' : ''}`,
  ];
}
