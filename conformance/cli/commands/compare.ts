import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { counted } from '../../../reports/units.ts';
import { LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { compareSpec } from '../../chip/compare/compare.ts';
import { compareSaved } from '../../chip/compare/saved/compare-saved.ts';
import { goldenText, parseGolden } from '../../chip/compare/saved/golden-file.ts';
import { recordGolden } from '../../chip/compare/saved/record-golden.ts';
import type { GoldenFile } from '../../chip/compare/saved/saved-golden.ts';
import type { Progress } from '../../chip/options.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { readText } from '../../node/read-text.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, refuseSharedPort, runOptionsOf } from '../device-options.ts';
import { addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { fileIdentity, openDestination, STANDARD_OUTPUT } from '../report-output/destination.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { readStream } from '../stream-files.ts';

interface Options extends FailureOptions, ReportOptions {
  readonly dut: string;
  readonly against: string;
  readonly saveGolden?: string;
  readonly stream?: string;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .requiredOption('--against <device>', `the golden sample: a file that --save-golden wrote, or ${DUT_HELP}`);
  addDeviceOptions(addBudgetOptions(command));
  const forRecording = new Set(command.options);
  command
    .option('--dut <device>', 'the candidate, written as a device is for --against', 'emulator')
    .option('--bail', 'stop after the first difference has been shrunk')
    .option('--stream <file>', 'compare on this stream alone')
    .option('--verbose', "list every rule, and the candidate's reading of every open point");
  addReportOptions(addFailureOptions(command));
  // A recording has no candidate and no verdict, so these would be dropped unseen.
  const forJudging = command.options
    .filter((option) => !forRecording.has(option))
    .map((option) => option.attributeName());
  const save = new Option(
    '--save-golden <file>',
    "only record the golden sample's answers, for later runs with --against FILE",
  );
  command
    .addOption(save.conflicts(forJudging.filter((name) => name !== 'failures')))
    .action((chip: string, options: Options) =>
      options.saveGolden === undefined
        ? compare(chip, options, context)
        : record(chip, options.saveGolden, options, context),
    );
}

async function compare(chip: string, options: Options, context: CommandContext): Promise<void> {
  const { dut, against } = options;
  const spec = loadSpec(chip);
  const golden = isFile(against) ? readGolden(spec, options) : undefined;
  await refuseSharedPort(
    [dut, against],
    'A comparison needs two fixtures, or a golden sample saved with --save-golden.',
  );
  const stream = options.stream === undefined ? undefined : await readStream(spec, options.stream, context);
  const output = await openReportOutput(options, context, [chip, options.stream, golden?.path]);
  const line = new ProgressLine(context);
  const onProgress = (progress: Progress): void => line.show(spec.title, progress);
  const run = {
    ...runOptionsOf({ seed: golden?.seed, ...options }),
    dut,
    stream,
    signal: context.catchInterrupt(),
    onProgress,
  };
  const comparison = golden ? compareSaved(spec, golden, run) : compareSpec(spec, { ...run, against });
  const judged = await comparison.finally(() => line.clear());
  await finishChipRuns(output, [await withReplays(judged, chip, options)], options.verbose);
}

async function record(chip: string, path: string, options: Options, context: CommandContext): Promise<void> {
  const spec = loadSpec(chip);
  if (isFile(options.against)) throw new InputError('--save-golden records a device, and --against names a file');
  const destination = await openDestination('--save-golden', path, context);
  if (destination.identity === (await fileIdentity(chip)))
    throw new InputError(`--save-golden would overwrite ${path}, which this run reads`);
  const line = new ProgressLine(context);
  const { golden, breaksRules } = await recordGolden(spec, {
    ...runOptionsOf(options),
    dut: options.against,
    signal: context.catchInterrupt(),
    onProgress: (progress) => line.show(spec.title, progress),
  }).finally(() => line.clear());
  await destination.write(goldenText(golden)).catch((error: unknown) => {
    throw new InputError(`--save-golden: cannot write ${path}: ${fileProblem(error)}`);
  });
  const { device, level, seed, answers, skipped } = golden;
  const varying = answers.reduce((count, { varies }) => count + varies.length, 0);
  const lines = [
    `${spec.title} · ${device.name} (${device.transport}) · level ${level} · seed ${seed}`,
    varying > 0 && `${varying} of its answers varied from one play to the next, and will not be compared.`,
    skipped.length > 0 &&
      `This level has no time for ${counted(skipped.length, 'directed stream')}, so comparisons will be incomplete.`,
    breaksRules && 'warning: this golden sample departs from the datasheet; "segcheck check" shows how.',
    `Saved its answers to ${counted(answers.length, 'stream')} in ${path}.`,
  ].filter((text) => text !== false);
  context[destination.identity === STANDARD_OUTPUT ? 'stderr' : 'stdout'].write(
    lines.map((text) => `${printable(text)}\n`).join(''),
  );
}

/** A device's address starts with its kind. A port or a program that lacks one gets the error that suggests it. */
function isFile(against: string): boolean {
  if (/^(emulator$|[a-z]{2,}:|\/dev\/(?!fd\/|stdin))/.test(against)) return false;
  return /\.json$/i.test(against) || (existsSync(against) && !/\.[cm]?js$/.test(against));
}

function readGolden(spec: ChipSpec, { against: path, level, time }: Options): GoldenFile {
  const golden = parseGolden(readText(path, LARGE_FILE), path, spec);
  if (time === undefined && (level ?? golden.level) === golden.level) return golden;
  const option = time === undefined ? '--level' : '--time';
  throw new InputError(`${option} cannot change the streams of ${path}, which was saved at level ${golden.level}`);
}
