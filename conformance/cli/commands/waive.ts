import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError } from 'commander';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import { isFailure } from '../../../reports/record/verdict.ts';
import { hasExpired, isDay, today } from '../../../reports/waivers/expiry.ts';
import { addWaivers, type ChipFault, NO_WAIVERS } from '../../../reports/waivers/write-waivers.ts';
import { LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { readText } from '../../node/read-text.ts';
import { readRecords } from '../../node/record-files.ts';
import { collect } from '../collect.ts';
import type { CommandContext } from '../command.ts';
import { openDestination, STANDARD_OUTPUT } from '../report-output/destination.ts';

interface Options {
  readonly reason: string;
  readonly expires?: string;
  readonly rule?: readonly string[];
  readonly out: string;
}

const LONGEST_LINE = 300;
const DONE = { added: 'Added', renewed: 'Renewed', kept: 'Already waived' } as const;

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<record...>', 'files that --json wrote, folders of them, or - for standard input')
    .requiredOption('--reason <text>', 'why these failures are accepted', parseReason)
    .option('--expires <date>', 'the last day on which the waivers hold, as YYYY-MM-DD', parseExpiry)
    .option('--rule <id>', 'waive only the failures and warnings of this rule; may be repeated', collect)
    .option('--out <file>', 'the waiver file to make or add to; - is standard output', '-')
    .action((paths: string[], options: Options) => waive(paths, options, context));
}

async function waive(paths: readonly string[], options: Options, context: CommandContext): Promise<void> {
  const { out } = options;
  const faults = faultsIn((await readRecords(paths)).records, options.rule);
  const destination = await openDestination('--out', out, context);
  const isPrinted = destination.identity === STANDARD_OUTPUT;
  const found = isPrinted ? undefined : await stat(out).catch(() => undefined);
  const before = found?.isFile() && found.size > 0 ? readText(out, LARGE_FILE) : undefined;
  const { text, edits } = addWaivers({ text: before ?? NO_WAIVERS, name: out }, faults, options);
  if (before === undefined || edits.some(({ action }) => action !== 'kept')) {
    await destination.write(text).catch((error: unknown) => {
      throw new InputError(`--out: cannot write ${out}: ${fileProblem(error)}`);
    });
  }
  const lines = edits.map(
    ({ action, chip, finding }) =>
      `${DONE[action]}: ${chip} ${finding.rule} "${finding.signature}": ${finding.message}`,
  );
  if (lines.length === 0) lines.push('There is no failure to waive.');
  context[isPrinted ? 'stderr' : 'stdout'].write(lines.map((line) => `${printable(line, LONGEST_LINE)}\n`).join(''));
}

/** Each fault once, however many seeds or samples showed it. */
function faultsIn(records: readonly RunRecord[], rules: readonly string[] | undefined): ChipFault[] {
  const all = records.flatMap(({ chip, findings, strict }) =>
    findings
      .filter((finding) => (rules ? finding.severity !== 'note' : isFailure(finding, strict)))
      .map((finding): ChipFault => ({ chip, finding })),
  );
  const found = all.map(({ finding }) => finding.rule);
  const absent = rules?.find((rule) => !found.includes(rule));
  if (absent !== undefined) {
    throw new InputError(`--rule: no record has a finding of "${printable(absent, 60)}".${didYouMean(absent, found)}`);
  }
  const chosen = all.filter(({ finding }) => rules?.includes(finding.rule) ?? true);
  const keyOf = ({ chip, finding }: ChipFault): string => JSON.stringify([chip, finding.rule, finding.signature]);
  return [...new Map(chosen.map((fault) => [keyOf(fault), fault])).values()];
}

function parseReason(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Say why the failures are accepted.');
  return text;
}

function parseExpiry(expires: string): string {
  if (!isDay(expires)) throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
  if (hasExpired({ expires }, today())) throw new InvalidArgumentError(`That day is past: it is ${today()} in UTC.`);
  return expires;
}
