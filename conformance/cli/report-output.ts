import { changesText } from '../../reports/diff/changes-text.ts';
import { withBaseline } from '../../reports/diff/with-baseline.ts';
import { countedRuns, lotsOf } from '../../reports/lot/lot.ts';
import { withoutClearedRuns } from '../../reports/lot/retests.ts';
import { withoutKnownDoubt, withoutWaivedDoubt } from '../../reports/record/accepted-doubt.ts';
import type { FaultName, Labels } from '../../reports/record/base-record.ts';
import type { RunRecord } from '../../reports/record/run-record.ts';
import { hasRegressed, outcomeOf } from '../../reports/summary/outcome.ts';
import { applyWaivers } from '../../reports/waivers/apply-waivers.ts';
import { waiverText } from '../../reports/waivers/waiver-text.ts';
import { InputError } from '../../spec/base/input-error.ts';
import type { CommandContext } from './command.ts';
import { STANDARD_OUTPUT } from './report-output/destination.ts';
import { LABELS } from './report-output/options.ts';
import { planReports, type WriteOptions, writeReports } from './report-output/report-files.ts';
import { planSigning } from './signing.ts';
import { EXIT, type ExitCode, type Terminal } from './terminal.ts';

export { addReportOptions, type ReportOptions } from './report-output/options.ts';

export interface ReportOutput {
  /** Where text for people goes: standard output, or standard error when a report takes that. */
  readonly text: Terminal['stdout'];
  readonly writesReports: boolean;
  /** The faults that the waivers or the baseline name. */
  readonly accepted: readonly FaultName[];
  /** The records with the waivers applied, as `finish` will judge them. */
  waive<R extends RunRecord>(records: readonly R[]): R[];
  /**
   * Labels the records, applies the waivers and the baseline, prints `renderText` of the result (which ends its own
   * lines) and writes every report. It sets the command's exit code, and gives it.
   */
  finish<R extends RunRecord>(records: readonly R[], renderText: (records: readonly R[]) => string): Promise<ExitCode>;
}

interface OutputOptions extends WriteOptions {
  readonly bail?: boolean;
  /** The records are all that there are, so a chip that only the baseline has is a regression. */
  readonly areAllRuns?: boolean;
  /** The exit code tells only whether the reports were written. */
  readonly renderOnly?: boolean;
  /** The records were saved before, and a label added now would change their hashes. */
  readonly areSaved?: boolean;
  /** The records were picked from their lot on purpose, so the others are not missing. */
  readonly isExcerpt?: boolean;
}

/**
 * Call this before the run, so that a bad path, baseline or waiver file costs no bench time.
 * `inputs` are the files that the run reads, which no report may overwrite.
 */
export async function openReportOutput(
  options: OutputOptions,
  context: CommandContext,
  inputs: readonly (string | undefined)[] = [],
): Promise<ReportOutput> {
  if (options.bail && (options.waivers ?? options.baseline) !== undefined) {
    throw new InputError('--bail cannot go with --waivers or --baseline: a known failure would hide the new ones');
  }
  // The readers load the record's schema and its validator, which most runs do not need.
  const readers = () => import('../node/record-files.ts');
  const waivers = options.waivers === undefined ? [] : await (await readers()).readWaivers(options.waivers);
  const baseline = options.baseline === undefined ? undefined : await (await readers()).readRecords([options.baseline]);
  const read = [...inputs, ...(baseline?.files ?? []), options.waivers].filter((path) => path !== undefined);
  const reports = await planReports(options, read, context);
  const signer = await planSigning(options.sign, reports, read, context);
  const waive = <R extends RunRecord>(records: readonly R[]): R[] =>
    applyWaivers(records, waivers).map(withoutWaivedDoubt);
  const text = reports.some(({ identity }) => identity === STANDARD_OUTPUT) ? context.stderr : context.stdout;

  return {
    text,
    writesReports: reports.length > 0,
    accepted: [...waivers, ...(baseline?.records ?? []).flatMap((record): readonly FaultName[] => record.findings)],
    waive,
    async finish(judged, renderText) {
      const waived = waive(options.areSaved ? judged : judged.map((record) => withLabels(record, options)));
      const records = baseline ? withBaseline(waived, baseline.records, options) : waived;
      const isJudging = !options.renderOnly || options.requireComplete;
      let code = isJudging ? exitCodeOf(records.map(withoutKnownDoubt), options) : EXIT.pass;
      try {
        const parts = [renderText(records), waiverText(records), records.map(changesText).join('')];
        text.write(parts.filter(Boolean).join('\n'));
      } finally {
        const written = await writeReports(reports, records, options, signer, context);
        if (!written && code === EXIT.pass) code = EXIT.usage;
      }
      context.setExitCode(code);
      return code;
    },
  };
}

/** One exit code for a run over any number of chips or samples. */
function exitCodeOf(all: readonly RunRecord[], { requireComplete, isExcerpt }: OutputOptions): ExitCode {
  const records = countedRuns(all);
  // A lot goes on after Ctrl-C, so a run of it that was cut short is only a part with no verdict.
  const wasInterrupted = (record: RunRecord): boolean => !!record.error?.interrupted && !('lotRun' in record);
  const fails = ({ baseline, verdict }: RunRecord): boolean => !baseline && verdict === 'fail';
  const lacksVerdict = (record: RunRecord): boolean =>
    record.error !== undefined || ['error', 'uncertified'].includes(outcomeOf(record));
  if (records.length === 0 || records.some(wasInterrupted)) return EXIT.noVerdict;
  // Two failing runs of one part count as one, but either may hold the regression.
  if (records.some(fails) || withoutClearedRuns(all).some(hasRegressed)) return EXIT.fail;
  if (requireComplete && records.some(({ complete }) => !complete)) return EXIT.noVerdict;
  if (!isExcerpt && lotsOf(all).some(({ missingRuns }) => missingRuns > 0)) return EXIT.noVerdict;
  return records.some(lacksVerdict) ? EXIT.noVerdict : EXIT.pass;
}

/** A label that the record has already, such as one sample's own name, stays. */
export function withLabels<R extends RunRecord>(record: R, options: Labels): R {
  const given = LABELS.filter((label) => options[label] !== undefined).map((label) => [label, options[label]]);
  return given.length > 0 ? { ...record, labels: { ...Object.fromEntries(given), ...record.labels } } : record;
}
