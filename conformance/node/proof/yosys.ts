import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { YosysModule } from '../../rtl/proof/design/netlist.ts';
import { type RtlDesign, verilogValue } from '../../rtl/top/design.ts';
import { needFile } from '../rtl/choose-build.ts';
import { runTool, type ToolResult } from '../rtl/run-tool.ts';

export const INSTALL_YOSYS = 'On Debian and Ubuntu, install yosys, which brings ABC with it.';

/**
 * These keep every flop and every `x` as the source has it. The usual `opt` would take an unknown value for whichever
 * one suits it, and could so repair a fault.
 */
const TO_GATES = [
  'proc',
  'flatten',
  'chformal -remove',
  'delete t:$print',
  'opt_clean',
  'opt_merge -keepdc',
  'opt_muxtree',
  // These are the x's that Yosys itself puts on a memory's write port, for the times when nothing is written.
  'opt_expr -mux_undef t:$memwr_v2 %ci*:+$memwr_v2[ADDR,DATA]:+$mux,$pmux[Y,A,B] c:*procmux* %i',
  'opt_clean',
  'memory_collect',
  'memory_map',
  'techmap',
  'opt_expr -keepdc',
  'opt_clean',
  'dfflegalize -cell $_DFFSR_PPP_ 01 -cell $_DLATCH_P_ 01',
  'aigmap',
  'opt_clean',
];

/** Flattens a design into gates and flops. */
export async function synthesize(design: RtlDesign, folder: string, signal: AbortSignal): Promise<YosysModule> {
  design.files.forEach(needFile);
  const [script, netlist] = [join(folder, 'design.ys'), join(folder, 'design.json')];
  const attempt = async (isModern: (file: string) => boolean): Promise<ToolResult> => {
    await writeFile(script, [...readCommands(design, isModern), ...TO_GATES, ''].join('\n'));
    return runTool('yosys', ['-q', '-s', script, '-o', netlist], signal);
  };
  // A .v file may hold SystemVerilog, or use its keywords as names.
  const modern = await attempt(() => true);
  if (modern.outcome === 'missing') throw new InputError(`proving RTL needs Yosys on the PATH. ${INSTALL_YOSYS}`);
  const result = modern.outcome === 'ok' ? modern : await attempt((file) => /\.svh?$/i.test(file));
  if (result.outcome !== 'ok') throw refusal(modern.output, design);
  const text = await readFile(netlist, 'utf8');
  // The warning alone is not enough, as it comes also for pads in a module that the top does not use.
  const place = /limited support for tri-state logic.*?\((.*)\)/.exec(result.output)?.[1];
  if (place && text.includes('"z"')) {
    const advice = 'Give it the core without its pads, behind data_in and data_low.';
    throw new InputError(`${place}: the proof takes no tri-state logic. ${advice}`);
  }
  const { modules } = JSON.parse(text) as { modules: Record<string, YosysModule> };
  return modules[design.top] as YosysModule;
}

function readCommands({ files, top, params }: RtlDesign, isModern: (file: string) => boolean): string[] {
  // Yosys keeps the quotes of an option's value, so it cannot be told of a folder with a space in its name.
  const includes = [...new Set(files.map(dirname))].filter((path) => !/[\s"#;]/.test(path)).map((path) => `-I${path}`);
  const overrides = Object.entries(params).map(([name, value]) => `-set ${name} ${parameterValue(name, value)}`);
  return [
    ...files.map((file) =>
      ['read_verilog -defer', ...(isModern(file) ? ['-sv'] : []), ...includes, quoted(file)].join(' '),
    ),
    ...(overrides.length > 0 ? [`chparam ${overrides.join(' ')} $abstract\\${top}`] : []),
    `hierarchy -check -top ${top}`,
    `rename -top ${top}`,
    'setattr -unset keep_hierarchy',
    'setattr -mod -unset keep_hierarchy',
  ];
}

/** A plain number is a signed integer in Verilog, where Yosys's `chparam` would make it unsigned. */
function parameterValue(name: string, text: string): string {
  const value = verilogValue(text);
  if (/^-?[\d_]+$/.test(value)) {
    const number = BigInt(value.replaceAll('_', ''));
    const bits = BigInt.asIntN(32, number) === number ? 32 : 64;
    return `${bits}'sd${BigInt.asUintN(bits, number)}`;
  }
  if (/^(\d*'|"[^"\\]*"$)/.test(value)) return value;
  throw new InputError(`Yosys cannot set ${name} to ${printable(text, 40)}: give a whole number or a plain string`);
}

function quoted(path: string): string {
  if (/["\n\r]/.test(path)) throw new InputError(`Yosys cannot read "${printable(path, 200)}": rename it`);
  return `"${path}"`;
}

function refusal(output: string, { top }: RtlDesign): InputError {
  const parameter = /Can't find object for defparam `(.*?)`/.exec(output)?.[1];
  if (parameter) return new InputError(`the module ${top} has no parameter ${parameter}`);
  if (output.includes(`Module \`${top}' not found`)) return new InputError(`the files have no module ${top}`);
  const lines = output.trim().split('\n');
  const errors = lines.slice(lines.findIndex((line) => line.includes('ERROR')));
  const advice = 'The proof takes synthesizable code only, with the oscillator as the port tick.';
  return new InputError(['Yosys cannot read the design:', ...errors.map((line) => `  ${line}`), advice].join('\n'));
}
