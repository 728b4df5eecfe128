import { Command, CommanderError } from 'commander';
import { VERSION } from '../../spec/base/generated/version.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { LinkError } from '../dut/dut.ts';
import type { CommandContext, CommandModule } from './command.ts';
import { EXIT, type ExitCode, type Terminal } from './terminal.ts';

export const COMMANDS: Readonly<Record<string, string>> = {
  chips: 'List the chips',
  explain: "Show a chip's rules, errata and open points, or say what a stream does",
  check: 'Run the suite against a device',
  replay: 'Run one saved stream against a device and judge it',
  compare: 'Tell whether a device is a drop-in replacement for a golden sample',
  identify: 'Name the known chips that a device behaves like',
  certify: 'Run the fixed certification suite on one or more samples',
  lot: 'Certify parts one after another in one socket',
  prove: 'Prove RTL for every stream',
  vectors: 'Write the directed suite as pin-level vectors, with a bench that plays them',
  mutate: 'Measure the suite itself on seeded faults',
  serve: 'Offer the emulator over the DUT protocol',
  trace: 'Judge a driver from a logic capture or a stream file',
  signals: "List a capture's channels, with edge counts",
  firmware: 'Judge a driver by running its AVR firmware against a virtual chip',
  run: 'Judge a Python, C or C++ driver by running it on this computer against a virtual chip',
  web: 'Open the browser page, for captures, firmware and records',
  report: 'Render saved records as one report',
  verify: 'Check a signed report, and say who signed it and what it says',
  waive: "Write the waivers for a record's failures",
  diff: 'Compare two records; exit 1 on a regression',
  wiring: 'Show how to wire a chip to the fixture',
  fixture: 'Run the fixture in simulation, with an emulated chip in its socket',
  ports: 'List the serial ports',
  spec: "Start, check or type a spec of one's own",
};

/** Ignoring a repeat of these options would pass something that was never tested. For other options, the last value wins. */
const NEVER_DROPPED = ['dut', 'against', 'expect'];

type LoadCommand = (name: string) => CommandModule | Promise<CommandModule>;

/** Runs one command line and gives its exit code. It never throws. */
export async function runCli(args: readonly string[], terminal: Terminal, load: LoadCommand): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.pass;
  const setExitCode = (code: ExitCode): void => {
    exitCode = code;
  };
  try {
    const program = await buildProgram(args, { ...terminal, setExitCode }, load);
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    return reportError(error, args, terminal);
  }
}

async function buildProgram(args: readonly string[], context: CommandContext, load: LoadCommand): Promise<Command> {
  const program = new Command('segcheck')
    .description('Conformance suite and reference model for VK16xx and TM16xx LED driver chips')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => context.stdout.write(text),
      writeErr: (text) => context.stderr.write(text),
      outputError: (text, write) => write(`${printableLines(text.trimEnd(), args).join('\n')}\n`),
    });
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    // Loading every command's libraries would take ten times as long as starting Node.
    if (name !== wanted) continue;
    (await load(name)).define(command, context);
    for (const option of NEVER_DROPPED) refuseSecond(command, option);
  }
  return program;
}

/** An option that collects its values, as `certify --dut` does, may still repeat. */
function refuseSecond(command: Command, option: string): void {
  let first: string | undefined;
  command.on(`option:${option}`, (value: string) => {
    first ??= value;
    if (value === first || Array.isArray(command.getOptionValue(option))) return;
    const both = [first, value].map((each) => `"${printable(each, 60)}"`).join(' and ');
    throw new InputError(`--${option} is given twice, as ${both}. ${command.name()} takes one: run it once for each.`);
  });
}

/** Splits a message into lines. A line break inside an argument that it quotes is escaped, so that it cannot fake a line. */
function printableLines(message: string, args: readonly string[]): string[] {
  const values = args.map((arg) => arg.replace(/^--[\w-]+=/, '')).filter((value) => value.includes('\n'));
  const escaped = values.reduce((text, value) => text.replaceAll(value, () => printable(value)), message);
  return escaped.split('\n').map((line) => printable(line));
}

function reportError(error: unknown, args: readonly string[], { stderr }: Terminal): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.pass : EXIT.usage;
  const lines = printableLines(error instanceof Error ? error.message : String(error), args);
  if (error instanceof LinkError) {
    if (error.lastRequest) lines.push(`  last request: ${error.lastRequest}`);
    if (error.stderr) lines.push('  its stderr:', ...error.stderr.split('\n').map((line) => `    ${line}`));
  } else if (!(error instanceof InputError)) {
    lines.push('This is a bug in segcheck. Set SEGCHECK_DEBUG=1 to see where it happened.');
    if (process.env.SEGCHECK_DEBUG && error instanceof Error) lines.push(...(error.stack ?? '').split('\n'));
  }
  stderr.write(`error: ${lines.map((line) => printable(line)).join('\n')}\n`);
  return error instanceof InputError ? EXIT.usage : EXIT.noVerdict;
}
