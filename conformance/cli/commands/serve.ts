import { once } from 'node:events';
import type { Command } from 'commander';
import { cloneMessages } from '../../../reports/record/spec-messages.ts';
import { columns } from '../../../spec/base/columns.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { shellCommand } from '../../../spec/base/shell-quote.ts';
import { isBuiltin } from '../../../spec/builtin.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { parseEmulatorSettings } from '../../dut/emulator-settings.ts';
import { parseHostPort } from '../../dut/host-port.ts';
import { ModelDut } from '../../dut/model/model-dut.ts';
import { ServedEmulator } from '../../dut/served-emulator.ts';
import { type LineHandler, LineServer } from '../../dut/server/line-server.ts';
import { NumberedServer } from '../../dut/server/numbered-server.ts';
import { createChip, listFaults, listReadings, listVariants } from '../../emulator/index.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { serveStream } from '../../node/serve-stream.ts';
import { serveTcp } from '../../node/serve-tcp.ts';
import type { CommandContext } from '../command.ts';
import { wholeNumber } from '../numbers.ts';

const LOOPBACK = '127.0.0.1';

interface Options {
  readonly tcp?: string;
  readonly fault?: readonly string[];
  readonly reading?: readonly string[];
  readonly variant?: readonly string[];
  readonly seed: number;
  readonly list?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(',')];
  command
    .argument('<chip>', 'a chip id, such as vk1624, or a spec file')
    .option('--tcp <[host:]port>', `listen there instead of on standard input (default host: ${LOOPBACK})`)
    .option('--fault <name>', 'build in a fault (repeatable)', collect)
    .option('--reading <point=reading>', 'choose what the chip does at an open point (repeatable)', collect)
    .option('--variant <name>', 'build in a quirk that still conforms (repeatable)', collect)
    .option('--seed <n>', 'seed of the power-on RAM', wholeNumber(), 0)
    .option('--list', "list the chip's faults, readings and variants")
    .action(async (chip: string, options: Options) => {
      const spec = loadSpec(chip);
      const id = spec.$id;
      for (const { text } of cloneMessages(spec)) context.stderr.write(`${text}\n`);
      const isEmulated = isBuiltin(spec);
      if (isEmulated && options.list) return void context.stdout.write(listing(spec));
      const createHandler = isEmulated ? emulatorFactory(id, options) : modelFactory(spec, options);
      if (!isEmulated)
        context.stderr.write(`${printable(spec.title)} has no emulator, so this is its reference model.\n`);
      // One handler is made before anything is served, so that a mistyped name is an error of the command line.
      const handler = createHandler();
      if (options.tcp === undefined) await serveStream(handler, context.stdin, context.stdout);
      else await listen(id, options.tcp, createHandler, context);
    });
}

function emulatorFactory(id: string, { fault = [], reading = [], variant = [], seed }: Options): () => LineHandler {
  const items = [...fault.map((name) => `fault=${name}`), ...variant.map((name) => `variant=${name}`), ...reading];
  const settings = { ...parseEmulatorSettings(items), seed };
  return () => {
    const chip = createChip(id, settings);
    return new NumberedServer(new LineServer((profile) => new ServedEmulator(chip, profile), chip.profile));
  };
}

function modelFactory(spec: ChipSpec, { fault, reading, variant, list, seed }: Options): () => LineHandler {
  if (fault || reading || variant || list) {
    throw new InputError(
      `only built-in chips have faults, readings and variants, and ${printable(spec.title)} is not one`,
    );
  }
  return () => new NumberedServer(new LineServer(() => new ModelDut(spec, { seed }), busProfileOf(spec)));
}

async function listen(id: string, text: string, create: () => LineHandler, context: CommandContext): Promise<void> {
  const place = parseHostPort(text);
  if (!place) throw new InputError(`--tcp takes PORT or HOST:PORT, not "${printable(text, 80)}"`);
  const interrupt = context.catchInterrupt();
  const listener = await serveTcp(create, place.host ?? LOOPBACK, place.port);
  context.stderr.write(
    `Serving ${id} as ${shellCommand(['--dut', `tcp:${listener.address}`], process.platform)} until Ctrl-C\n`,
  );
  if (!interrupt.aborted) await once(interrupt, 'abort');
  await listener.close();
}

function listing({ $id: id, 'x-provisional': provisional }: ChipSpec): string {
  const quirks = listVariants(id).filter(({ kind }) => kind === 'quirk');
  const points = listReadings(id).map(({ point, readings }) => ({ name: point, description: readings.join(', ') }));
  return [
    ...(provisional ? [`Provisional: ${provisional}\n`] : []),
    section('Faults (--fault NAME)', listFaults(id)),
    section(
      'Points (--reading POINT=READING). The first reading is the default, and each also takes "hostile".',
      points,
    ),
    section('Conforming variants (--variant NAME)', quirks),
  ].join('\n');
}

function section(title: string, rows: readonly { readonly name: string; readonly description: string }[]): string {
  const cells = rows.map(({ name, description }) => [name, description]);
  return [title, ...columns(cells, '  '), ''].join('\n');
}
