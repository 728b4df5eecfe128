import type { Command } from 'commander';
import { readRecords } from '../../node/record-files.ts';
import type { CommandContext } from '../command.ts';
import { addRenderOptions } from '../report-output/options.ts';
import { openReportOutput, type ReportOptions } from '../report-output.ts';

export function define(command: Command, context: CommandContext): void {
  addRenderOptions(command)
    .argument('<old>', 'the earlier record, or a folder of records')
    .argument('<new>', 'the later one')
    .action(async (baseline: string, path: string, options: ReportOptions) => {
      const { records, files } = await readRecords([path]);
      const output = await openReportOutput({ ...options, baseline, areAllRuns: true }, context, files);
      await output.finish(records, () => '');
    });
}
