import type { Command } from 'commander';
import { counted, duration } from '../../../reports/units.ts';
import { printable } from '../../../spec/base/printable.ts';
import { type Signal, type SignalSurvey, surveySignals } from '../../driver/trace/signals.ts';
import { withCaptureFile } from '../../node/capture-file.ts';
import { addSampleRateOption } from '../capture-input.ts';
import type { CommandContext } from '../command.ts';

const WIDEST_NAME_COLUMN = 60;

export function define(command: Command, context: CommandContext): void {
  addSampleRateOption(command)
    .argument('<file>', 'VCD, sigrok .sr, DSView .dsl or CSV; - is standard input')
    .action(async (file: string, { sampleRate }: { sampleRate?: number }) => {
      const input = file === '-' ? context.stdin : file;
      const lines = describe(await withCaptureFile(input, (source) => surveySignals(source, sampleRate)));
      context.stdout.write(lines.map((line) => `${printable(line.trimEnd())}\n`).join(''));
    });
}

function describe({ name, format, timeBase, remarks, signals, endNs, truncation }: SignalSurvey): string[] {
  const { resolutionNs, remark } = timeBase;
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
    `${name} (${format}) · ${counted(signals.length, 'channel')} · ${span}`,
    ...(remark ? [remark, ...remarks] : remarks).map(({ text }) => text),
    '',
    row('Channel', 'Edges', ''),
    ...signals.map((signal) => row(nameOf(signal), String(signal.edges), detail(signal))),
    ...(truncation ? ['', `warning: ${truncation.text}`] : []),
  ];
}
