import { type Command, InvalidArgumentError } from 'commander';
import { recordHash } from '../../../reports/record/record-text.ts';
import { type RunRecord, runName } from '../../../reports/record/run-record.ts';
import { summaryText } from '../../../reports/summary/summary-text.ts';
import { printable } from '../../../spec/base/printable.ts';
import { readRecords } from '../../node/record-files.ts';
import type { CommandContext } from '../command.ts';
import { addBaselineOption, addRenderOptions } from '../report-output/options.ts';
import { openReportOutput, type ReportOptions } from '../report-output.ts';
import { EXIT } from '../terminal.ts';

interface Options extends ReportOptions {
  readonly exitCode?: boolean;
  readonly verify?: string;
}

export function define(command: Command, context: CommandContext): void {
  addBaselineOption(addRenderOptions(command))
    .argument('<record...>', 'files that --json wrote, folders of them, or - for standard input')
    .option('--exit-code', 'exit as the runs did, instead of 0 once the reports are written')
    .option('--verify <hash>', 'exit 1 unless a record has this SHA-256, as printed on its certificate', parseHash)
    .action(async (paths: string[], options: Options) => {
      const { records, files } = await readRecords(paths);
      const { verify } = options;
      if (verify && !records.some((record) => recordHash(record) === verify)) {
        context.stderr.write(mismatchText(records, verify));
        context.setExitCode(EXIT.fail);
        return;
      }
      const output = await openReportOutput(
        { ...options, areAllRuns: true, renderOnly: !options.exitCode && options.baseline === undefined },
        context,
        files,
      );
      const chosen = records.filter((record) => !verify || recordHash(record) === verify);
      if (verify) output.text.write(`This is the record with the SHA-256 ${verify}.\n\n`);
      await output.finish(chosen, summaryText);
    });
}

function parseHash(text: string): string {
  // A hash copied from a PDF may have been broken across lines.
  const hash = text.replace(/\s/g, '').toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(hash)) throw new InvalidArgumentError('A SHA-256 has 64 hexadecimal digits.');
  return hash;
}

function mismatchText(records: readonly RunRecord[], hash: string): string {
  const found = records.map((record) => `  ${recordHash(record)}  ${printable(runName(record))}\n`);
  return `No record here has the SHA-256 ${hash}: it was changed, or is of another run. Found:\n${found.join('')}`;
}
