import type { Command } from 'commander';
import type { Level } from '../../../generators/directed/group.ts';
import { cloneMessages } from '../../../reports/record/spec-messages.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import { DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import {
  isNamedBy,
  type MutationPlanOptions,
  type MutationReport,
  mutate,
  type Plan,
  planFor,
  USUAL_PAIRS,
} from '../../mutation/mutate.ts';
import { summarise } from '../../mutation/summary.ts';
import { mutationText, planText } from '../../mutation/text.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { CommandContext } from '../command.ts';
import { addLevelOption, runOptionsOf } from '../device-options.ts';
import { wholeNumber } from '../numbers.ts';
import { ProgressLine } from '../progress-line.ts';
import { STANDARD_OUTPUT } from '../report-output/destination.ts';
import { planReports } from '../report-output/report-files.ts';
import { EXIT } from '../terminal.ts';

interface Options {
  readonly level?: Level;
  readonly seed?: number;
  readonly only?: string[];
  readonly pairs?: number;
  readonly list?: boolean;
  readonly json?: string;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  addLevelOption(command.argument('[chip...]', 'a chip id or a spec file (default: the four Vinka chips)'))
    .option(
      '--seed <n>',
      'the same seed gives the same streams and devices (default: drawn, and printed)',
      wholeNumber(),
    )
    .option(
      '--only <name>',
      'try only this fault or variant, this family of them or this pair A+B, and shrink each failure (repeatable)',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option('--pairs <n>', `how many pairs of faults to draw for each chip (default: ${USUAL_PAIRS})`, wholeNumber())
    .option('--list', 'list the faults and variants, and run nothing')
    .option('--json <file>', 'write every result as JSON; - is standard output')
    .option('--verbose', 'list every fault and variant, not only the survivors and false alarms')
    .action((chips: string[], options: Options) => run(chips, options, context));
}

async function run(named: readonly string[], options: Options, context: CommandContext): Promise<void> {
  const { seed, level } = runOptionsOf(options);
  const plans = plansFor(named.length > 0 ? named : DEFAULT_CHIPS, seed, { ...options, level });
  if (options.list) {
    if (options.json !== undefined) throw new InputError('--list runs nothing, so --json would have nothing to write');
    context.stdout.write(plans.map(planText).join('\n'));
    return;
  }
  const [json] = await planReports({ json: options.json }, named, context);
  const text = json?.identity === STANDARD_OUTPUT ? context.stderr : context.stdout;
  const shared = { seed, level, shrink: options.only !== undefined, signal: context.catchInterrupt() };
  const line = new ProgressLine(context);
  const reports: MutationReport[] = [];
  for (const plan of plans) {
    const onProgress = (done: number, total: number, name: string): void =>
      line.draw(plan.spec.title, done / total, `${done} of ${total} · ${name}`);
    const report = await mutate(plan, { ...shared, onProgress }).finally(() => line.clear());
    text.write(
      (reports.length > 0 ? '\n' : '') + mutationText(report, options.verbose || shared.shrink, process.platform),
    );
    for (const caveat of cloneMessages(plan.spec)) text.write(`${caveat.text}\n`);
    reports.push(report);
    if (!report.complete) break;
  }
  const results = reports.map((report) => ({ format: 1, ...report, summary: summarise(report) }));
  await json?.write(`${JSON.stringify(plans.length === 1 ? results[0] : results, null, 2)}\n`);
  const verdicts = reports.map(({ verdict }) => verdict);
  context.setExitCode(verdicts.includes('fail') ? EXIT.fail : verdicts.includes('error') ? EXIT.noVerdict : EXIT.pass);
}

/** A name need only be known to one of the chips; the others are left out. */
function plansFor(chips: readonly string[], seed: number, options: MutationPlanOptions): Plan[] {
  const { only } = options;
  const specs = chips.map(loadSpec);
  const namesIn = ({ mutants, pairs, variants }: Plan): string[] =>
    [...mutants, ...pairs, ...variants].map(({ name }) => name);
  const plans = specs.map((spec) => planFor(spec, seed, options));
  const unknown = only?.find((wanted) => !plans.flatMap(namesIn).some((name) => isNamedBy(name, wanted)));
  if (unknown !== undefined) {
    const known = specs.flatMap((spec) => namesIn(planFor(spec, seed, { level: 'thorough' })));
    const hint = didYouMean(unknown, known) || ' --list has the names.';
    throw new InputError(`--only: no fault or variant is named "${printable(unknown, 80)}".${hint}`);
  }
  return plans.filter((plan) => namesIn(plan).length > 0);
}
