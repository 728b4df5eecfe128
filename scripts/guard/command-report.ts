import { Command, type Option } from 'commander';
import type { CommandContext, CommandModule } from '../../conformance/cli/command.ts';
import { COMMANDS } from '../../conformance/cli/run-cli.ts';

/** Each command's arguments and options, with their choices and defaults. The rest of the help is free to change. */
export async function commandReport(): Promise<string> {
  const blocks: string[] = [];
  for (const name of Object.keys(COMMANDS).sort()) {
    const command = new Command(name);
    const { define }: CommandModule = await import(`../../conformance/cli/commands/${name}.ts`);
    // Only a command's action uses the context, and no action runs here.
    define(command, {} as CommandContext);
    blocks.push(...blocksOf(command, name));
  }
  return `${blocks.join('\n\n')}\n`;
}

function blocksOf(command: Command, path: string): string[] {
  const operands = command.registeredArguments.map((argument) => {
    const name = `${argument.name()}${argument.variadic ? '...' : ''}`;
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  return [
    [[path, ...operands].join(' '), ...command.options.map(lineOf).sort()].join('\n  '),
    ...command.commands.flatMap((inner) => blocksOf(inner, `${path} ${inner.name()}`)),
  ];
}

function lineOf({ flags, mandatory, argChoices, defaultValue, description }: Option): string {
  const facts = [
    mandatory && 'required',
    argChoices && `one of ${argChoices.join(', ')}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    // Most defaults are applied after parsing, so only the help states them.
    /\((default: .*)\)$/.exec(description)?.[1],
  ];
  return [flags, ...facts.filter(Boolean)].join('; ');
}
