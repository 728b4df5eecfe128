import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { chipText } from '../../reports/text/chip-text.ts';
import type { ReportOutput } from './report-output.ts';
import { wantsColour } from './terminal.ts';

/** Prints devices' records, writes their reports and sets the exit code. */
export async function finishChipRuns(
  output: ReportOutput,
  records: readonly ChipRecord[],
  verbose?: boolean,
): Promise<void> {
  if (records.some(({ device, byEye }) => device?.name === 'segcheck-uno' && !byEye)) {
    output.text.write('This board cannot see the display. To have it judged, use "check" with --by-eye.\n');
  }
  const colour = wantsColour(output.text);
  await output.finish(records, (final) => final.map((record) => chipText(record, { colour, verbose })).join('\n'));
}
