import { counted } from '../../reports/units.ts';
import { columns } from '../../spec/base/columns.ts';
import { printable } from '../../spec/base/printable.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import type { MutationReport, Plan } from './mutate.ts';
import type { PairResult } from './pairs.ts';
import { summarise, summariseFaults } from './summary.ts';
import type { FaultResult, VariantResult } from './trials.ts';

const KINDS = { spec: 'spec mutations', behaviour: 'behavioural faults' } as const;
const MARKS = { found: '✓', passed: '✓', equivalent: '=', missed: '✗', 'false-alarm': '✗' } as const;

/** Survivors and false alarms are always listed; `verbose` lists every device. */
export function mutationText(report: MutationReport, verbose: boolean, platform?: string): string {
  const { title, provisional, emulated, level, seed, faults, pairs, variants, leftOut } = report;
  const listed = [...faults, ...pairs, ...variants].filter(({ outcome }) => verbose || MARKS[outcome] !== '✓');
  const lines = [
    `${title}${provisional ? ' (provisional spec)' : ''} · level ${level} · seed ${seed}`,
    ...(emulated ? [] : ['No emulator plays this chip, so every device is made from its own spec.']),
    ...listed.flatMap((result) => resultLines(result, platform)),
    ...table(faults),
    ...(leftOut.length > 0 ? [`  Left for a longer level: ${leftOut.join(', ')}.`] : []),
    verdictLine(report),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** The names that `--only` takes. */
export function planText({ spec, mutants, pairs, variants }: Plan): string {
  const rows = [
    ...mutants.map(({ name, kind, description }) => [name, kind, description]),
    ...pairs.map(({ name, description }) => [name, 'pair', description]),
    ...variants.map(({ name, description }) => [name, 'conforming', description]),
  ];
  return [spec.title, ...columns(rows, '  ')].map((line) => `${printable(line)}\n`).join('');
}

function resultLines(result: FaultResult | PairResult | VariantResult, platform?: string): string[] {
  const { name, description, outcome, reason, dut } = result;
  const benchSeconds = 'benchSeconds' in result ? result.benchSeconds : undefined;
  const rules = Object.entries('rules' in result ? result.rules : {});
  const finding = 'finding' in result ? result.finding : undefined;
  const time = benchSeconds === undefined || outcome === 'false-alarm' ? '' : ` in ${secondsText(benchSeconds)}`;
  const details = [
    reason,
    finding && `${finding.rule}: ${finding.stream}`,
    rules.map(([id, status]) => `${id}: ${status}`).join(', '),
    dut && MARKS[outcome] === '✗' && shellCommand(['--dut', dut], platform),
  ];
  return [
    `${MARKS[outcome]} ${name}  ${description}: ${outcome.replace('-', ' ')}${time}`,
    ...details.filter(Boolean).map((detail) => `    ${detail}`),
  ];
}

function table(faults: readonly FaultResult[]): string[] {
  const rows = Object.entries(KINDS).flatMap(([kind, label]) => {
    const summary = summariseFaults(faults.filter((fault) => fault.kind === kind));
    const { seeded, found, equivalent, missed, medianSeconds, worstSeconds } = summary;
    const times = [medianSeconds, worstSeconds].map((seconds) => (seconds === null ? '-' : secondsText(seconds)));
    return seeded > 0 ? [[label, ...[seeded, found, equivalent, missed].map(String), ...times]] : [];
  });
  const heading = ['', 'seeded', 'found', 'equivalent', 'missed', 'median', 'worst'];
  const note = '  Times are bench time up to the first failure, without shrinking it.';
  return rows.length > 0 ? [...columns([heading, ...rows], '  '), note] : [];
}

function verdictLine(report: MutationReport): string {
  const { found, missed, pairs, missedPairs, variants, falseAlarms } = summarise(report);
  const share = missed > 0 ? ` (${(Math.floor((1000 * found) / (found + missed)) / 10).toFixed(1)}%)` : '';
  const parts = [
    `${found} of ${counted(found + missed, 'fault')} found${share}`,
    ...(pairs > 0 ? [`a broken rule passed on ${missedPairs} of ${counted(pairs, 'pair')}`] : []),
    `${counted(falseAlarms, 'false alarm')} on ${counted(variants, 'conforming variant')}`,
    ...(report.complete ? [] : ['interrupted']),
  ];
  return `${report.verdict === 'error' ? 'NO VERDICT' : report.verdict.toUpperCase()}  ${parts.join(', ')}`;
}

function secondsText(seconds: number): string {
  return `${seconds.toFixed(1)} s`;
}
