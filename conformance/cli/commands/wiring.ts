import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { wiringPage } from '../../fixture/host/wiring/page/wiring-page.tsx';
import { wiringOf, wiringSheet } from '../../fixture/host/wiring/sheet.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import { boardOption, UNO_HINT, unoText } from '../by-eye/board-option.ts';
import type { CommandContext } from '../command.ts';
import { fileIdentity, openDestination, STANDARD_OUTPUT } from '../report-output/destination.ts';

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .option('--html <file>', 'also write one printable page, with the schematic; - is standard output')
    .addOption(boardOption())
    .action((chip: string, options: { board: string; html?: string }) => run(chip, options, context));
}

async function run(
  chip: string,
  { board, html }: { board: string; html?: string },
  context: CommandContext,
): Promise<void> {
  if (board !== 'mega') {
    if (html !== undefined) throw new InputError(`--html draws the fixture, so it does not go with --board ${board}`);
    return void context.stdout.write(unoText(chip));
  }
  const spec = loadSpec(chip);
  const sheet = wiringSheet(wiringOf(spec));
  if (html !== undefined) {
    const page = await openDestination('--html', html, context);
    if (page.identity === (await fileIdentity(chip))) throw new InputError(`--html would overwrite the spec ${html}`);
    await page.write(wiringPage(spec)).catch((error) => {
      throw new InputError(`--html: cannot write ${html}: ${fileProblem(error)}`);
    });
    if (page.identity === STANDARD_OUTPUT) return;
  }
  const lines = [
    ...sheet,
    `Firmware:   ${packageFile('conformance', 'bridge', 'bridge.hex')}`,
    `Schematic:  ${html ?? 'add --html FILE for a page to print'}`,
    `Manual:     ${packageFile('docs', 'fixture.md')}`,
    UNO_HINT,
    'The fixture has run only in simulation.',
  ];
  context.stdout.write(`${lines.map((line) => printable(line)).join('\n')}\n`);
}
