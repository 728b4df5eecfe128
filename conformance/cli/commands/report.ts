import { type Command, InvalidArgumentError } from 'commander';
import { lotHash, lotsOf } from '../../../reports/lot/lot.ts';
import { lotName } from '../../../reports/lot/lot-sentences.ts';
import { requireCertifications, requireOneLot } from '../../../reports/lot/require-lot.ts';
import { recordHash } from '../../../reports/record/record-text.ts';
import { type RunRecord, runName } from '../../../reports/record/run-record.ts';
import { runsText, summaryText } from '../../../reports/summary/summary-text.ts';
import { counted } from '../../../reports/units.ts';
import { ENGLISH } from '../../../reports/wording/wording.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { readRecords } from '../../node/record-files.ts';
import type { CommandContext } from '../command.ts';
import { addBaselineOption, addLotOptions, addRenderOptions } from '../report-output/options.ts';
import { openReportOutput, type ReportOptions } from '../report-output.ts';
import { EXIT } from '../terminal.ts';

const MOST_LISTED = 20;

interface Options extends ReportOptions {
  readonly exitCode?: boolean;
  readonly verify?: string;
}

/** The records that a hash names: one run, or all those of a lot. */
interface Match {
  readonly kind: 'record' | 'lot';
  readonly records: readonly RunRecord[];
}

export function define(command: Command, context: CommandContext): void {
  addLotOptions(addBaselineOption(addRenderOptions(command)))
    .argument('<record...>', 'files that --json wrote, folders of them, or - for standard input')
    .option('--exit-code', 'exit as the runs did, instead of 0 once the reports are written')
    .option('--verify <hash>', 'exit 1 unless a lot or a record has this SHA-256, and report only on that', parseHash)
    .action((paths: string[], options: Options) => report(paths, options, context));
}

async function report(paths: readonly string[], options: Options, context: CommandContext): Promise<void> {
  const { records, files } = await readRecords(paths);
  const { verify } = options;
  const match = verify === undefined ? undefined : matchOf(records, verify);
  if (verify && !match) {
    context.stderr.write(mismatchText(records, verify));
    context.setExitCode(EXIT.fail);
    return;
  }
  const chosen = match?.records ?? records;
  const isExcerpt = match?.kind === 'record';
  if (options.csv !== undefined) requireCertifications(chosen, '--csv');
  if (options.certificate !== undefined) {
    requireOneLot(chosen, '--certificate', 'Choose one with --verify HASH.');
    if (isExcerpt && lotsOf(records).some(({ runs }) => runs.length > 1 && runs.some((run) => run === chosen[0]))) {
      throw new InputError("--certificate is for a whole lot, so give --verify the lot's hash and not one run's");
    }
  }
  refuseOtherTemperature(chosen, options);
  const renderOnly = !options.exitCode && options.baseline === undefined;
  const output = await openReportOutput(
    { ...options, areAllRuns: true, areSaved: true, isExcerpt, renderOnly },
    context,
    files,
  );
  if (match) output.text.write(`This is the ${match.kind} with the SHA-256 ${verify}.\n\n`);
  await output.finish(chosen, (final) => (isExcerpt ? runsText(final) : summaryText(final, options)));
}

/** `--temperature` is for runs that recorded none, so it would be dropped unseen if all did. */
function refuseOtherTemperature(records: readonly RunRecord[], { temperature }: Options): void {
  const recorded = records.map(({ labels }) => labels?.temperature);
  if (temperature === undefined || recorded.includes(undefined) || recorded.includes(temperature)) return;
  throw new InputError(
    `--temperature: the records give "${printable(recorded[0] ?? '', 80)}", and a report cannot change that`,
  );
}

function matchOf(records: readonly RunRecord[], hash: string): Match | undefined {
  const record = records.find((each) => recordHash(each) === hash);
  if (record) return { kind: 'record', records: [record] };
  const lot = lotsOf(records).find((each) => lotHash(each) === hash);
  return lot && { kind: 'lot', records: lot.runs };
}

function parseHash(text: string): string {
  // A hash copied from a PDF may have been broken across lines.
  const hash = text.replace(/\s/g, '').toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(hash)) throw new InvalidArgumentError('A SHA-256 has 64 hexadecimal digits.');
  return hash;
}

function mismatchText(records: readonly RunRecord[], hash: string): string {
  const lots = lotsOf(records);
  const found = [
    ...lots.map(
      (lot) => `${lotHash(lot)}  the lot ${lotName(lot, lots, ENGLISH)}, of ${counted(lot.runs.length, 'run')}`,
    ),
    ...records.map((record) => `${recordHash(record)}  ${runName(record)}`),
  ];
  const more = found.length > MOST_LISTED ? [`and ${found.length - MOST_LISTED} more`] : [];
  const lines = [...found.slice(0, MOST_LISTED), ...more].map((line) => `  ${printable(line)}\n`);
  const cause = lots.length > 0 ? ', nor has a lot: a run was changed, added or left out' : ': it was changed';
  return `No record here has the SHA-256 ${hash}${cause}, or the hash is of another. Found:\n${lines.join('')}`;
}
