import { printable } from '../../spec/base/printable.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { recordHash } from '../record/record-text.ts';
import type { RunRecord } from '../record/run-record.ts';
import { simulatedDevice } from '../summary/conclusion.ts';
import { failedRules, outcomeOf } from '../summary/outcome.ts';
import { distinct } from './grouped.ts';
import { type Lot, lotHash, lotsOf } from './lot.ts';
import { requireCertifications } from './require-lot.ts';
import type { Sample } from './sample.ts';

type Cell = string | number | undefined;
type Row = Readonly<Record<string, Cell>>;

/** A spreadsheet runs a cell that starts so. Where `;` is the separator, a cell may start after one. */
const FORMULA_START = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** A row for each part, as RFC 4180 has it. */
export function renderCsv(records: readonly RunRecord[]): string {
  requireCertifications(records, '--csv');
  const rows = lotsOf(records).flatMap(rowsOf);
  const heads = distinct(rows.flatMap((row) => Object.keys(row)));
  const lines = [heads, ...rows.map((row) => heads.map((head) => row[head]))];
  const text = lines.map((cells) => `${cells.map(cellText).join(',')}\r\n`).join('');
  // Excel reads UTF-8 only after a byte order mark, and many scripts trip over one, so plain ASCII goes without.
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

function rowsOf(lot: Lot): Row[] {
  const hash = lotHash(lot);
  return lot.samples.map((sample) => ({
    ...resultCells(sample),
    ...runCells(sample.counted),
    record_sha256: recordHash(sample.counted),
    lot_sha256: hash,
    ...measuredCells(sample.counted),
  }));
}

function resultCells({ id, runs, counted }: Sample): Row {
  const rules = (status: string): string =>
    counted.rules.flatMap((rule) => (rule.status === status ? rule.id : [])).join(' ');
  return {
    sample: id,
    result: resultWord(counted),
    runs: runs.length,
    history: runs.length > 1 ? runs.map(resultWord).join(' ') : undefined,
    broken_rules: distinct(runs.flatMap(failedRules)).join(' '),
    waived_rules: rules('waived'),
    warned_rules: rules('warn'),
    message: counted.error?.message.replace(/\s*\n\s*/g, ' '),
  };
}

function resultWord(run: ChipRecord): string {
  const outcome = outcomeOf(run);
  return outcome === 'conforms' ? 'pass' : outcome;
}

function runCells(run: ChipRecord): Row {
  const { labels: { vendor, part, lot, operator, temperature } = {}, chip, suite, level, seed } = run;
  const device = { device: run.device?.name, simulated: simulatedDevice(run) };
  return { vendor, part, lot, chip, suite, level, seed, ...device, operator, temperature, finished: run.finishedAt };
}

function measuredCells({ supply, brightness: { unit, points }, timing = [] }: ChipRecord): Row {
  const measured = (value: number | null): Cell => (value === null ? undefined : Number(value.toPrecision(6)));
  return {
    supply_lowest_V: supply?.lowestVolts,
    supply_highest_V: supply?.highestVolts,
    ...Object.fromEntries(points.map(({ code, observed }) => [`code_${code}_${unit}`, measured(observed)])),
    ...Object.fromEntries(timing.map(({ rule, worstNs }) => [`${rule}_ns`, measured(worstNs)])),
  };
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return `${cell ?? ''}`;
  const text = printable(cell).replace(FORMULA_START, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
