import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Dut } from '../../dut/dut.ts';
import { LineDut, type Transport } from '../../dut/line-dut.ts';
import type { RtlDesign } from '../../rtl/top/design.ts';
import { type Pace, paceArguments } from '../../rtl/top/pace.ts';
import { TopPorts } from '../../rtl/top/ports.ts';
import { wrapperSource } from '../../rtl/top/wrapper.ts';
import { packageFile } from '../package-file.ts';
import { childWire } from '../transports/child-wire.ts';
import { ProcessTree } from '../transports/process-tree.ts';
import type { Simulator } from './simulator.ts';

const BENCH_FILES = ['segcheck_bench.v', 'segcheck_bus.v', 'segcheck_scan.v'];

export interface StartOptions {
  readonly timeoutSeconds: number;
  readonly args?: readonly string[];
}

/** A top module on the test bench, compiled by one simulator. */
export interface BuiltDesign {
  readonly simulator: Simulator;
  readonly ports: TopPorts;
  /** Nothing runs until the device is opened. */
  start(pace: Pace, options: StartOptions): Dut;
}

export async function buildDesign(
  simulator: Simulator,
  spec: ChipSpec,
  design: RtlDesign,
  scratch: string,
  signal: AbortSignal | undefined,
): Promise<BuiltDesign> {
  const folder = join(scratch, simulator.name);
  await mkdir(folder);
  const job = { design, folder, signal };
  const source = await simulator.read(job);
  const ports = new TopPorts(spec, design.top, source.ports);
  const wrapper = join(folder, 'segcheck_top.v');
  await writeFile(wrapper, wrapperSource(spec, design, ports));
  // The wrapper comes last of these, so that a source with no timescale inherits a fine one.
  const [command, ...fixed] = await source.build([
    ...BENCH_FILES.map((file) => packageFile('conformance/rtl', file)),
    wrapper,
  ]);

  const start = (pace: Pace, { timeoutSeconds, args = [] }: StartOptions): Dut => {
    const connect: Transport['connect'] = (events) => {
      const tree = new ProcessTree(command, [...fixed, ...paceArguments(pace), ...args, '+replies_on_stderr'], {});
      const { stdin, stdout, stderr } = tree.root as ChildProcessWithoutNullStreams;
      // Standard output is left to the design, which may print what it likes.
      return childWire(tree, [stdin, stderr, stdout], events);
    };
    return new LineDut('exec', async () => ({ connect }), timeoutSeconds);
  };
  return { simulator, ports, start };
}
