import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Port, verilogValue } from '../../rtl/top/design.ts';
import { WRAPPER } from '../../rtl/top/wrapper.ts';
import { runTool, type ToolResult } from './run-tool.ts';
import { BuildError, includeArguments, type ReadDesign, type Simulator } from './simulator.ts';

const ANY_DESIGN = ['--timing', '--timescale', '1ns/1ps', '-Wno-fatal', '-Wno-lint', '-Wno-style', '--no-MMD'];
/** Verilator has no unknown value. With zeros in its place, a missing reset would not show. */
const RANDOM_FOR_UNKNOWN = ['--x-assign', 'unique', '--x-initial', 'unique'];
/** Version 5.006 takes the delays of an inlined module in its parent's time unit. */
const KEEP_TIME_UNITS = '-fno-inline';
const DIRECTIONS: Readonly<Record<string, Port['direction']>> = { IN: 'input', OUT: 'output', INOUT: 'inout' };

export const VERILATOR: Simulator = {
  name: 'verilator',
  title: 'Verilator',
  isInstalled: async (signal) => (await runTool('verilator', ['--version'], signal)).outcome !== 'missing',

  async read({ design, folder, signal }) {
    const { top, params, files } = design;
    const verilate = (prefix: string, args: readonly string[]): Promise<ToolResult> => {
      const place = ['--prefix', prefix, '--Mdir', join(folder, prefix)];
      return runTool(
        'verilator',
        [...ANY_DESIGN, ...place, ...includeArguments(design), ...args, ...files],
        signal,
        folder,
      );
    };

    // The top module alone is translated first, as its header lists the ports in every version.
    const overrides = Object.entries(params).map(([name, value]) => `-G${name}=${verilogValue(value)}`);
    const alone = ['--cc', '--top-module', top, ...overrides];
    const modern = await verilate('alone', alone);
    // Plain Verilog may use SystemVerilog's keywords as names.
    const language = modern.outcome === 'ok' ? [] : ['+1364-2005ext+v'];
    if (modern.outcome !== 'ok' && (await verilate('alone', [...language, ...alone])).outcome !== 'ok') {
      throw new BuildError(this, modern.output);
    }

    const build: ReadDesign['build'] = async (bench) => {
      const binary = [
        '--binary',
        '--trace',
        KEEP_TIME_UNITS,
        '-j',
        `${availableParallelism()}`,
        '--top-module',
        WRAPPER,
      ];
      const whole = await verilate('whole', [...binary, ...RANDOM_FOR_UNKNOWN, ...language, ...bench]);
      if (whole.outcome !== 'ok') throw new BuildError(this, whole.output);
      return [join(folder, 'whole', 'whole'), '+verilator+rand+reset+2', '+verilator+seed+1'];
    };
    return { ports: portsIn(await readFile(join(folder, 'alone', 'alone.h'), 'utf8')), build };
  },
};

function portsIn(header: string): Port[] {
  const declarations = header.matchAll(/VL_(INOUT|IN|OUT)\w*\(\(?&(\w+)[^,]*,(\d+),(\d+)/g);
  return [...declarations].map(([, kind = '', name = '', high, low]) => ({
    name,
    direction: DIRECTIONS[kind] as Port['direction'],
    width: Math.abs(Number(high) - Number(low)) + 1,
  }));
}
