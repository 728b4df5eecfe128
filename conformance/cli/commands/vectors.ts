import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { counted } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { LinkError } from '../../dut/dut.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import { buildSimulation } from '../../node/rtl/simulation.ts';
import type { RtlDesign } from '../../rtl/top/design.ts';
import { wrapperSource } from '../../rtl/top/wrapper.ts';
import { type VectorOptions, VectorSuite } from '../../rtl/vectors/vector-suite.ts';
import type { CommandContext } from '../command.ts';
import { addLevelOption } from '../device-options.ts';
import {
  addDesignOptions,
  addSimulatorOptions,
  type DesignOptions,
  designOf,
  type SimulatorOptions,
} from '../rtl-options.ts';

const FILES = { csv: 'vectors.csv', index: 'streams.csv', player: 'segcheck_bench.v', wrapper: 'segcheck_top.v' };

interface Options extends Partial<VectorOptions>, DesignOptions, SimulatorOptions {
  readonly out: string;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('[verilog...]', 'with --top, the files of a design to write a top level for')
    .option('--out <folder>', 'where to write', 'vectors')
    .option('--risky', 'keep the streams with test mode, forbidden commands and register overruns');
  addSimulatorOptions(addDesignOptions(addLevelOption(command))).action(
    (chip: string, verilog: string[], options: Options) => vectors(loadSpec(chip), verilog, options, context),
  );
}

async function vectors(
  spec: ChipSpec,
  verilog: readonly string[],
  options: Options,
  context: CommandContext,
): Promise<void> {
  const { out, level = 'standard', risky, top, param, tick, simulator } = options;
  const hasDesign = verilog.length > 0 || [top, param, tick, simulator].some(Boolean);
  const wrapper = hasDesign ? await wrapperFor(spec, designOf(verilog, options), options, context) : undefined;
  const sources = ['vectors/player.v', 'segcheck_scan.v'].map((file) =>
    readFile(packageFile('conformance/rtl', file), 'utf8'),
  );
  const template = (await Promise.all(sources)).join('\n');
  const path = (file: keyof typeof FILES): string => join(out, FILES[file]);

  const existing = await readFile(path('player'), 'utf8').catch(() => template);
  if (existing.split('.', 1)[0] !== template.split('.', 1)[0]) {
    throw new InputError(
      `${printable(path('player'))} is not from "segcheck vectors", and would be lost. Give another --out.`,
    );
  }
  const suite = new VectorSuite(spec, { level, risky });
  try {
    await mkdir(out, { recursive: true });
    await writeFile(path('csv'), suite.csv());
    await writeFile(path('index'), suite.index());
    await writeFile(path('player'), suite.player(template, path('csv')));
    if (wrapper) await writeFile(path('wrapper'), wrapper);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`--out: cannot write to "${printable(out, 200)}": ${fileProblem(error)}`);
  }

  const { risky: harmful, forTime } = suite.leftOut;
  const lines = [
    `${path('csv')}: ${suite.lines - 1} vectors for the ${spec.title}, at level ${level}`,
    `${path('index')}: what each of the ${suite.streams} streams does`,
    `${path('player')}: the test bench that plays them`,
    ...(wrapper ? [`${path('wrapper')}: the top level, which joins it to ${top}`] : []),
    ...(harmful > 0
      ? [`Left out: ${counted(harmful, 'stream')} that could harm a real chip. --risky keeps them.`]
      : []),
    ...(forTime > 0 ? [`Left out: ${counted(forTime, 'stream')} for which the level has no time.`] : []),
  ];
  context.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Nothing can run a failure again more slowly where the vectors are played, so they get the patient pace. */
async function wrapperFor(
  spec: ChipSpec,
  design: RtlDesign,
  { simulator, tick }: Options,
  context: CommandContext,
): Promise<string> {
  const simulation = await buildSimulation(spec, design, {
    simulator,
    tickHz: tick,
    patient: true,
    signal: context.catchInterrupt(),
  });
  await simulation.close();
  // The vectors would fail a design that may be sound.
  const doubt = simulation.obstacle ?? simulation.keyDoubt;
  if (doubt) throw new LinkError(doubt);
  if (!simulation.ports.has('reset_n'))
    throw new InputError(`every stream starts with a reset, and ${design.top} has no port reset_n`);
  return wrapperSource(spec, design, simulation.ports, simulation.pace);
}
