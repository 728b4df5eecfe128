import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import { type Port, type RtlDesign, verilogValue } from '../../rtl/top/design.ts';
import { WRAPPER } from '../../rtl/top/wrapper.ts';
import { runTool, type ToolResult } from './run-tool.ts';
import { BuildError, includeArguments, type ReadDesign, type Simulator } from './simulator.ts';

export const ICARUS: Simulator = {
  name: 'icarus',
  title: 'Icarus Verilog',
  isInstalled: async (signal) => (await runTool('iverilog', ['-V'], signal)).outcome !== 'missing',

  async read({ design, folder, signal }) {
    const { top, params, files } = design;
    const program = join(folder, 'design.vvp');
    const compile = (language: string, args: readonly string[]): Promise<ToolResult> =>
      runTool('iverilog', [language, '-o', program, ...includeArguments(design), ...args, ...files], signal, folder);

    // The top module alone is compiled first, as the result lists its ports.
    const alone = [
      '-s',
      top,
      ...Object.entries(params).map(([name, value]) => `-P${top}.${name}=${verilogValue(value)}`),
    ];
    const modern = await compile('-g2012', alone);
    // Plain Verilog may use SystemVerilog's keywords as names.
    const language = modern.outcome === 'ok' ? '-g2012' : '-g2005';
    if (modern.outcome !== 'ok' && (await compile(language, alone)).outcome !== 'ok')
      throw new BuildError(this, modern.output);
    const scope = topScope(await readFile(program, 'latin1'), top);
    refuseUnknownParameters(scope, design);

    const build: ReadDesign['build'] = async (bench) => {
      const whole = await compile(language, ['-s', WRAPPER, ...bench]);
      if (whole.outcome !== 'ok') throw new BuildError(this, whole.output);
      return ['vvp', '-n', program];
    };
    return { ports: portsIn(scope), build };
  },
};

/** The declarations of the top module in a compiled program. A scope that has a parent names it at the end of its line. */
function topScope(program: string, top: string): string {
  const scopes = program.split(/^S_\w+ \.scope /m);
  return scopes.find((scope) => scope.startsWith(`module, "${top}" "${top}"`) && !/^.*, S_/.test(scope)) ?? '';
}

function portsIn(scope: string): Port[] {
  return [...scope.matchAll(/^\s*\.port_info \d+ \/(\w+) (\d+) "(.*)"/gm)].map(
    ([, direction = '', width, name = '']) => ({
      name,
      direction: direction.toLowerCase() as Port['direction'],
      width: Number(width),
    }),
  );
}

/** Icarus only warns of one, and the design would be judged as it is. */
function refuseUnknownParameters(scope: string, { top, params }: RtlDesign): void {
  const known = [...scope.matchAll(/^P_\w+ \.param\/\w+ "(.*?)" 0 /gm)].map(([, name = '']) => name);
  const unknown = Object.keys(params).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`the module ${top} has no parameter ${unknown}.${didYouMean(unknown, known)}`);
}
