import type { Command } from 'commander';
import { counted, duration } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { openCapture } from '../../capture/open.ts';
import type { Source } from '../../capture/source.ts';
import { type Signal, surveySignals } from '../../driver/trace/signals.ts';
import { addSampleRateOption, withSource } from '../capture-input.ts';
import type { CommandContext } from '../command.ts';

const WIDEST_NAME_COLUMN = 60;

export function define(command: Command, context: CommandContext): void {
  addSampleRateOption(command)
    .argument('<file>', 'VCD, sigrok .sr, DSView .dsl or CSV; - is standard input')
    .action(async (file: string, { sampleRate }: { sampleRate?: number }) => {
      const lines = await withSource(file, context, (source) => describe(source, sampleRate));
      context.stdout.write(lines.map((line) => `${printable(line.trimEnd())}\n`).join(''));
    });
}

async function describe(source: Source, rateHz: number | undefined): Promise<string[]> {
  const capture = await openCapture(source, rateHz);
  if (capture === 'stream') throw new InputError(`${source.name} is a stream file, which has bytes but no channels.`);
  if (capture === 'log') throw new InputError(`${source.name} holds decoded bytes, and has no channels.`);
  const { signals, endNs, truncation } = await surveySignals(capture);
  const { resolutionNs, remark } = capture.timeBase;
  const span =
    resolutionNs === null ? 'no real time base' : `ends at ${duration(endNs)}, to ±${duration(resolutionNs)}`;
  const nameOf = ({ label, name }: Signal): string => (label.endsWith(name) ? label : `${label} (${name})`);
  const longest = signals.reduce((most, signal) => Math.max(most, nameOf(signal).length), 'Channel'.length);
  const row = (name: string, edges: string, detail: string): string =>
    `${name.padEnd(Math.min(longest, WIDEST_NAME_COLUMN))}  ${edges.padStart(9)}  ${detail}`;
  const detail = ({ edges, level, shortestPulseNs }: Signal): string => {
    if (edges === 0) return ['always low', 'always high', 'never known'][level] as string;
    return edges === 1 || resolutionNs === null ? '' : `shortest pulse ${duration(shortestPulseNs)}`;
  };
  return [
    `${source.name} (${capture.format}) · ${counted(signals.length, 'channel')} · ${span}`,
    ...(remark ? [remark] : []),
    ...(capture.remarks ?? []),
    '',
    row('Channel', 'Edges', ''),
    ...signals.map((signal) => row(nameOf(signal), String(signal.edges), detail(signal))),
    ...(truncation ? ['', `warning: ${truncation}`] : []),
  ];
}
