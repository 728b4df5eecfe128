import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Capture } from '../../capture/capture.ts';
import { pinsOf, searchChannels } from '../../driver/trace/channels/find-channels.ts';
import type { TraceOptions } from '../../driver/trace/trace-options.ts';

const MOST_CHOICES = 8;

/** The sets of channels that could be this chip's lines. */
export async function pinChoices(
  spec: ChipSpec,
  capture: Capture,
  { pins = {} }: TraceOptions,
  fileName: string,
): Promise<Record<string, string>[]> {
  const { candidates } = await searchChannels(spec, capture, pins, fileName);
  return candidates.slice(0, MOST_CHOICES).map((channels) => pinsOf(capture, channels));
}
