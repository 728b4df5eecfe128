import { type Command, InvalidArgumentError, Option } from 'commander';
import { driverText } from '../../../reports/text/driver-text.ts';
import { parseDuration } from '../../../spec/base/quantity.ts';
import { findBuiltin } from '../../../spec/builtin.ts';
import { parsePinList } from '../../driver/pin-list.ts';
import { traceSource } from '../../driver/trace/trace.ts';
import { withCaptureFile } from '../../node/capture-file.ts';
import { addSampleRateOption } from '../capture-input.ts';
import type { CommandContext } from '../command.ts';
import { addDisplayOptions, checkedWiring, type DisplayOptions } from '../driver-options.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';

interface Options extends DisplayOptions, ReportOptions {
  readonly pins?: string;
  readonly sampleRate?: number;
  readonly deglitch?: number;
  readonly powerOn?: number;
  readonly alreadyOn?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id, or the path of a spec')
    .argument(
      '<file>',
      "VCD, sigrok .sr, DSView .dsl, CSV, a decoder's table, a log of bytes or a stream file; - is standard input",
    )
    .option('--pins <list>', 'which channel is which, as CLK=D0,DIO=D1,STB=D2 (default: by name or behaviour)');
  addSampleRateOption(command)
    .option('--deglitch <time>', 'drop pulses shorter than this before decoding, such as 200ns', parseWidth)
    .option('--power-on <time>', "when the chip was powered, in the capture's time, such as 0 or -20ms", parseTime)
    .addOption(new Option('--already-on', 'the display was lit before the capture began').conflicts('powerOn'));
  addReportOptions(addDisplayOptions(command)).action(async (chip: string, file: string, options: Options) => {
    const { expect, strict, alreadyOn, frames } = options;
    // Loading the validator for a user's own spec would take as long as judging a million edges.
    const spec = findBuiltin(chip) ?? (await import('../../node/load-spec.ts')).loadSpec(chip);
    const pins = parsePinList(spec, options.pins ?? '');
    const wiring = await checkedWiring(spec, options);
    const output = await openReportOutput(options, context, [file === '-' ? undefined : file, options.wiring, chip]);
    const settings = {
      pins,
      wiring,
      expect,
      strict,
      alreadyOn,
      brief: !frames && !output.writesReports,
      sampleRateHz: options.sampleRate,
      deglitchNs: options.deglitch,
      powerOnNs: options.powerOn,
      shellPlatform: process.platform,
    };
    // Ctrl-C is taken over only once standard input has ended, so that it can still end a wait for it.
    const record = await withCaptureFile(file === '-' ? context.stdin : file, (source) =>
      traceSource(spec, source, { ...settings, signal: context.catchInterrupt() }),
    );
    const colour = output.text.isTTY && !process.env.NO_COLOR;
    await output.finish([record], (records) => records.map((each) => driverText(each, { colour, frames })).join(''));
  });
}

function parseWidth(text: string): number {
  const widthNs = parseDuration(text) ?? Number.NaN;
  if (widthNs >= 0 && Number.isFinite(widthNs)) return widthNs;
  throw new InvalidArgumentError('Give a width with its unit, such as 200ns or 1.5us.');
}

function parseTime(text: string): number {
  const timeNs = parseDuration(text);
  if (timeNs === undefined) throw new InvalidArgumentError('Give a time with its unit, such as 0, 1.5ms or -20ms.');
  return timeNs;
}
