import { type Command, Option } from 'commander';
import { proofText } from '../../../reports/text/proof-text.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { ProofRun } from '../../node/proof/proof-run.ts';
import type { CommandContext } from '../command.ts';
import { addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { seconds, wholeNumber } from '../numbers.ts';
import { ProofProgress } from '../proof-progress.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { addDesignOptions, type DesignOptions, designOf, type SimulatorOptions } from '../rtl-options.ts';
import { wantsColour } from '../terminal.ts';

const USUAL_SECONDS = 600;

interface Options extends DesignOptions, Pick<SimulatorOptions, 'simulator'>, FailureOptions, ReportOptions {
  readonly time: number;
  readonly jobs: number;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('<verilog...>', 'the files of a synthesizable design');
  const simulator = new Option('--simulator <name>', 'what confirms a counterexample (default: whichever suits)');
  addDesignOptions(command)
    .option('--time <seconds>', 'leave undecided whatever takes longer than this', seconds, USUAL_SECONDS)
    .option('--jobs <n>', 'how many of the three properties to work on at once', wholeNumber(1), 3)
    .addOption(simulator.choices(['icarus', 'verilator']))
    .option('--bail', 'stop after the first failure has been shrunk')
    .option('--verbose', 'list every rule');
  addReportOptions(addFailureOptions(command)).action((chip: string, files: string[], options: Options) =>
    prove(chip, files, options, context),
  );
}

async function prove(chip: string, files: string[], options: Options, context: CommandContext): Promise<void> {
  const { time, jobs, simulator, bail, strict, verbose } = options;
  const spec = loadSpec(chip);
  const design = designOf(files, options);
  const output = await openReportOutput(options, context, [chip, ...files]);
  const progress = new ProofProgress(context, spec.title, time);
  const { onStage, onOutcome } = progress;
  const signal = context.catchInterrupt();
  const record = await ProofRun.perform(
    spec,
    design,
    { seconds: time, jobs, simulator, bail, strict, signal, onStage, onOutcome },
    (judged, simulation) => withReplays(judged, chip, options, simulation),
  ).finally(() => progress.end());
  const colour = wantsColour(output.text);
  await output.finish([record], (records) => records.map((each) => proofText(each, { colour, verbose })).join('\n'));
}
