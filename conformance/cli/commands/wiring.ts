import type { Command } from 'commander';
import { printable } from '../../../spec/base/printable.ts';
import { wiringSheet } from '../../fixture/host/wiring/sheet.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import { boardOption, UNO_HINT, unoText } from '../by-eye/board-option.ts';
import type { CommandContext } from '../command.ts';

export function define(command: Command, { stdout }: CommandContext): void {
  command.addOption(boardOption());
  command.argument('<chip>', 'a chip id or a spec file').action((chip: string, { board }: { board: string }) => {
    if (board !== 'mega') return void stdout.write(unoText(chip));
    const lines = [
      ...wiringSheet(loadSpec(chip)),
      `Firmware:   ${packageFile('conformance', 'bridge', 'bridge.hex')}`,
      `Schematic:  ${packageFile('docs', 'fixture.md')}`,
      UNO_HINT,
      'The fixture has run only in simulation.',
    ];
    stdout.write(`${lines.map((line) => printable(line)).join('\n')}\n`);
  });
}
