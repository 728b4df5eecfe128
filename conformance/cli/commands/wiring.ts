import type { Command } from 'commander';
import { printable } from '../../../spec/base/printable.ts';
import { wiringSheet } from '../../fixture/host/wiring/sheet.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import type { CommandContext } from '../command.ts';

export function define(command: Command, { stdout }: CommandContext): void {
  command.argument('<chip>', 'a chip id or a spec file').action((chip: string) => {
    const lines = [
      ...wiringSheet(loadSpec(chip)),
      `Firmware:   ${packageFile('conformance', 'bridge', 'bridge.hex')}`,
      `Schematic:  ${packageFile('docs', 'fixture.md')}`,
      'The fixture has run only in simulation.',
    ];
    stdout.write(`${lines.map((line) => printable(line)).join('\n')}\n`);
  });
}
