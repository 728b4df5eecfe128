import { setImmediate } from 'node:timers/promises';
import { lastLotRun, lotsOf } from '../../../reports/lot/lot.ts';
import { RunningTally } from '../../../reports/lot/running-tally.ts';
import { hasFailed } from '../../../reports/lot/sample.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { summaryText } from '../../../reports/summary/summary-text.ts';
import { partResultText, tallyText } from '../../../reports/text/part-result.ts';
import { counted } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { certifySpec } from '../../chip/certify.ts';
import { fileProblem } from '../../node/file-problem.ts';
import type { LotFile } from '../../node/lot/lot-file.ts';
import type { CommandContext } from '../command.ts';
import { runOptionsOf } from '../device-options.ts';
import { type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { rescue } from '../report-output/report-files.ts';
import { type ReportOptions, type ReportOutput, withLabels } from '../report-output.ts';
import { EXIT, wantsColour } from '../terminal.ts';
import { IdReader } from './id-reader.ts';
import { retestOptions } from './retest.ts';

export interface LotOptions extends FailureOptions, ReportOptions {
  readonly dut: string;
}

interface Session {
  /** The argument as typed, for replay commands. */
  readonly chip: string;
  readonly spec: ChipSpec;
  readonly options: LotOptions;
  readonly file: LotFile;
  readonly earlier: readonly ChipRecord[];
  readonly output: ReportOutput;
  readonly context: CommandContext;
}

/** Tests a part for each id that comes, and then reports on the whole lot. */
export async function runSession(session: Session): Promise<void> {
  const { file, options, output, context } = session;
  const signal = context.catchInterrupt();
  const ids = new IdReader(context.stdin, output.text, signal);
  try {
    await testParts(session, ids, signal);
  } finally {
    ids.close();
  }
  if (file.runs.length === 0) output.text.write('No part was tested, so there is nothing to report.\n');
  else await output.finish(file.runs, (records) => summaryText(records, options));
  if (signal.aborted) output.text.write('Interrupted. The same command resumes the lot.\n');
  if (signal.aborted || file.runs.length === 0) context.setExitCode(EXIT.noVerdict);
}

async function testParts(session: Session, ids: IdReader, signal: AbortSignal): Promise<void> {
  const { chip, spec, options, earlier, output, context } = session;
  const { text } = output;
  const shared = { ...runOptionsOf(options), signal };
  const parts = new RunningTally(lotsOf(output.waive(earlier))[0]?.samples ?? []);
  const name = printable(options.json ?? '');
  const state = `Resuming ${name}, which has ${counted(earlier.length, 'run')}. ${tallyText(parts.tally)}`;
  text.write(`${spec.title} · level ${shared.level} · seed ${shared.seed}\n${earlier.length > 0 ? `${state}\n` : ''}`);

  for (let lotRun = lastLotRun(earlier) + 1; !signal.aborted; lotRun++) {
    const id = await ids.next();
    if (id === undefined) return;
    const known = parts.sample(id);
    const line = new ProgressLine(context);
    const [judged] = await certifySpec(spec, [{ dut: options.dut, name: id }], {
      ...shared,
      ...(known && retestOptions(spec, known)),
      onProgress: (progress) => line.show(id, progress),
    }).finally(() => line.clear());
    const run = withLabels({ ...(await withReplays(judged as ChipRecord, chip, options)), lotRun }, options);
    // A run on the emulator may never wait for anything, and Node sees Ctrl-C only while it waits.
    await setImmediate();
    // A failure that was found before Ctrl-C is kept, or an operator could make it vanish.
    if (signal.aborted && run.verdict === 'error' && !hasFailed(run)) {
      text.write(`\n${printable(id)} was not finished, and is not in the file.\n`);
      return;
    }
    await save(run, session);
    const [shown = run] = output.waive([run]);
    text.write(partResultText(shown, parts.add(shown), parts.tally, wantsColour(text)));
    if (options.dut.startsWith('serial:')) ids.dropTypedAhead();
  }
}

async function save(run: ChipRecord, { file, options }: Session): Promise<void> {
  try {
    file.append(run);
  } catch (error) {
    const rescued = await rescue([run]).catch(() => undefined);
    const advice = `Mend that, run the same command, and test ${printable(run.labels?.sample ?? '')} again.`;
    const lines = [`cannot save ${options.json}: ${fileProblem(error)}`, advice];
    throw new InputError([...lines, ...(rescued ? [`This run's record is in ${rescued}.`] : [])].join('\n'));
  }
}
