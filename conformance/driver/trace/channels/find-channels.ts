import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { shellCommand } from '../../../../spec/base/shell-quote.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { Capture } from '../../../capture/capture.ts';
import { LINE_NAMES } from '../../../monitor/lines.ts';
import type { PinList } from '../../pin-list.ts';
import { channelCalled, channelsNamedAs, labelsOf, listed } from './names.ts';

const MOST_SUGGESTIONS = 4;
const LONGEST_LABEL = 80;

interface ChannelSearch {
  /** The channels of CLK, DIO and STB. There is one such list when the choice is clear. */
  readonly candidates: readonly (readonly number[])[];
  readonly byBehaviour: boolean;
}

/** Takes the lines that `pins` gives, and finds the others by name or else from their behaviour. */
export async function searchChannels(
  spec: ChipSpec,
  capture: Capture,
  pins: PinList,
  fileName: string,
): Promise<ChannelSearch> {
  const { channels } = capture;
  const lines = LINE_NAMES.slice(0, spec['x-bus'].wires);
  const given = lines.map((line) => (pins[line] === undefined ? -1 : channelCalled(channels, pins[line], fileName)));
  const twice = given.find((channel, at) => channel >= 0 && given.indexOf(channel) < at);
  if (twice !== undefined) throw new InputError(`--pins gives the channel ${listed(channels, [twice])} to two lines.`);
  const free = (indices: readonly number[], at: number): readonly number[] =>
    given[at] === -1 ? indices.filter((index) => !given.includes(index)) : [given[at] as number];
  const named = lines.map((line, at) => free(channelsNamedAs(channels, line), at));
  if (named.every((indices) => indices.length === 1) && new Set(named.flat()).size === lines.length) {
    return { candidates: [named.flat()], byBehaviour: false };
  }
  const { searchable, searchBehaviour } = await import('./search.ts');
  const anywhere = lines.map((_, at) => free(searchable(capture), at));
  const preferred = named.map((indices, at) => (indices.length > 0 ? indices : (anywhere[at] ?? [])));
  const candidates = await searchBehaviour(spec, capture, named.flat().length > 0 ? [preferred, anywhere] : [anywhere]);
  return { candidates, byBehaviour: true };
}

/** Gives the channels as the record keeps them: by line, under names that `--pins` takes. */
export function pinsOf(capture: Capture, channels: readonly number[]): Record<string, string> {
  const labels = labelsOf(capture.channels);
  return Object.fromEntries(channels.map((channel, line) => [LINE_NAMES[line], labels[channel] ?? '']));
}

/** Gives the option that picks these channels, safe to paste. A name that `--pins` could not parse is replaced by a number. */
export function pinsOption(capture: Capture, channels: readonly number[], shellPlatform: string | undefined): string {
  const entries = Object.entries(pinsOf(capture, channels)).map(([line, label], at) => {
    const isUsable = printable(label.trim(), LONGEST_LABEL) === label && !/[=＝]|[,，]$/.test(label);
    return `${line}=${isUsable ? label : `#${channels[at]}`}`;
  });
  return shellCommand(['--pins', entries.join()], shellPlatform);
}

export function unclearChannelsMessage(
  spec: ChipSpec,
  capture: Capture,
  { candidates }: ChannelSearch,
  fileName: string,
  shellPlatform: string | undefined,
): string {
  const lines = LINE_NAMES.slice(0, spec['x-bus'].wires);
  const choices = candidates.slice(0, MOST_SUGGESTIONS).map((channels) => pinsOption(capture, channels, shellPlatform));
  return [
    `cannot tell which channels of ${fileName} are the ${spec.title}'s ${lines.join(', ')}.`,
    `It has ${listed(capture.channels, [...capture.channels.keys()])}.`,
    ...(capture.remarks ?? []).map(({ text }) => text),
    ...(choices.length > 0
      ? ['More than one choice fits. Give one:', ...choices.map((choice) => `  ${choice}`)]
      : [`Name them with --pins ${lines.map((line) => `${line}=NAME`).join(',')}`]),
  ].join('\n');
}
