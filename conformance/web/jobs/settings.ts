import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseDuration, parseRate } from '../../../spec/base/quantity.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { requireRoomFor } from '../../driver/display/expected-room.ts';
import { wiringFrom } from '../../driver/display/wiring-file.ts';
import { presetWiring, type WiringMap } from '../../driver/display/wiring-map.ts';
import type { PinList } from '../../driver/pin-list.ts';
import type { TraceOptions } from '../../driver/trace/trace-options.ts';
import { LINE_NAMES } from '../../monitor/lines.ts';
import type { Settings } from './job.ts';

export const WIRING_FILE_NAME = 'wiring.json';

export function wiringOf(spec: ChipSpec, { wiring }: Settings): WiringMap {
  return typeof wiring === 'object' ? wiringFrom(spec, WIRING_FILE_NAME, wiring) : presetWiring(spec, wiring);
}

/** The pins that the user has named, of the lines that this chip has. */
export function pinsGiven(spec: ChipSpec, { pins = {} }: Settings): PinList {
  return Object.fromEntries(
    LINE_NAMES.slice(0, spec['x-bus'].wires).flatMap((line) => (pins[line] ? [[line, pins[line]]] : [])),
  );
}

export function traceOptions(spec: ChipSpec, settings: Settings): TraceOptions {
  const parsed = (
    name: 'sample-rate' | 'deglitch' | 'power-on',
    least: number,
    example: string,
  ): number | undefined => {
    const text = settings[name]?.trim();
    const value = text ? (name === 'sample-rate' ? parseRate : parseDuration)(text) : undefined;
    if (!text || (value !== undefined && value >= least)) return value;
    throw new InputError(`--${name}: cannot read "${printable(text, 30)}". Give it with its unit, such as ${example}.`);
  };
  const [wiring, expect] = [wiringOf(spec, settings), settings.expect || undefined];
  requireRoomFor(expect ?? '', spec, wiring, settings.wiring === undefined);
  return {
    pins: pinsGiven(spec, settings),
    wiring,
    expect,
    sampleRateHz: parsed('sample-rate', 2, '8MHz'),
    deglitchNs: parsed('deglitch', 0, '200ns'),
    powerOnNs: parsed('power-on', Number.NEGATIVE_INFINITY, '1.5ms'),
    alreadyOn: settings['already-on'],
  };
}
