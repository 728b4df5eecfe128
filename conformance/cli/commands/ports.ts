import type { Command } from 'commander';
import { columns } from '../../../spec/base/columns.ts';
import { printable } from '../../../spec/base/printable.ts';
import { listPorts } from '../../node/transports/list-ports.ts';
import type { CommandContext } from '../command.ts';

export function define(command: Command, context: CommandContext): void {
  command.action(async () => {
    const ports = await listPorts();
    if (ports.length === 0) context.stderr.write('No serial ports found. Is the board plugged in?\n');
    for (const line of columns(ports.map(({ path, description }) => [`serial:${path}`, description]))) {
      context.stdout.write(`${printable(line)}\n`);
    }
  });
}
