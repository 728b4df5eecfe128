import type { Command } from 'commander';
import { printable } from '../../../spec/base/printable.ts';
import { listPorts } from '../../dut/transports/list-ports.ts';
import type { CommandContext } from '../command.ts';

export function define(command: Command, context: CommandContext): void {
  command.action(async () => {
    const ports = await listPorts();
    if (ports.length === 0) context.stderr.write('No serial ports found. Is the board plugged in?\n');
    const width = Math.max(...ports.map(({ path }) => path.length));
    for (const { path, description } of ports) {
      context.stdout.write(`${printable(`serial:${path.padEnd(width)}  ${description}`.trimEnd())}\n`);
    }
  });
}
