import type { FirmwareRecord } from '../../reports/record/firmware-record.ts';
import { firmwareText } from '../../reports/text/firmware-text.ts';
import { SCENARIO_FILE } from '../../spec/base/file-kinds.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { DriverRunOptions } from '../cosim/run/run-options.ts';
import { loadSpec } from '../node/load-spec.ts';
import { readText } from '../node/read-text.ts';
import type { CommandContext } from './command.ts';
import { checkedWiring } from './driver-options.ts';
import { githubAnnotations, withGithubLinks } from './github.ts';
import { openReportOutput } from './report-output.ts';
import type { SimulationOptions } from './simulation-options.ts';
import { EXIT } from './terminal.ts';
import { openVcdFile } from './vcd-file.ts';

type Judge = (spec: ChipSpec, options: DriverRunOptions) => Promise<FirmwareRecord>;

/** What `firmware` and `run` share: it checks the options, has the driver judged, and writes every output. */
export async function simulate(
  chip: string,
  files: readonly string[],
  options: SimulationOptions,
  context: CommandContext,
  judge: Judge,
): Promise<void> {
  const spec = loadSpec(chip);
  const wiring = await checkedWiring(spec, options);
  const scenario =
    options.scenario === undefined
      ? undefined
      : { name: options.scenario, text: readText(options.scenario, SCENARIO_FILE) };
  const inputs = [chip, ...files, options.scenario, options.wiring];
  const output = await openReportOutput(options, context, inputs);
  const vcd = options.vcd === undefined ? undefined : await openVcdFile(options.vcd, inputs, options, context);
  const record = await judge(spec, {
    pins: options.pins,
    wiring,
    expect: options.expect,
    strict: options.strict,
    limitNs: options.limit,
    quietNs: options.quietFor,
    powerOnNs: options.powerOn,
    riseNs: options.riseTime,
    withholdAcksFrom: options.withholdAck,
    scenario,
    sweep: options.sweep,
    portability: options.portability,
    writeVcd: vcd?.write,
    signal: context.catchInterrupt(),
  });
  const problem = vcd?.close();
  const colour = output.text.isTTY === true && !process.env.NO_COLOR;
  const code = await output.finish([withGithubLinks(record)], (records) =>
    records.map((each) => githubAnnotations(each) + firmwareText(each, { colour, frames: options.frames })).join(''),
  );
  if (problem === undefined) return;
  context.stderr.write(`error: ${problem}\n`);
  if (code === EXIT.pass) context.setExitCode(EXIT.usage);
}
