import type { Command } from 'commander';
import { InputError } from '../../spec/base/input-error.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { parseExpectedText } from '../driver/display/expected-text.ts';
import { presetWiring, type WiringMap } from '../driver/display/wiring-map.ts';

/** What commander makes of the options that `addDisplayOptions` adds. */
export interface DisplayOptions {
  readonly wiring?: string;
  readonly expect?: string;
  readonly frames?: boolean;
}

/** The options of every command that judges a driver. */
export function addDisplayOptions(command: Command): Command {
  return command
    .option('--expect <text>', 'fail unless the display ends on this text, such as 12.34')
    .option('--wiring <map>', 'common-cathode, common-anode or a JSON file (default: one digit on each GRID pin)')
    .option('--frames', 'list every frame with its meaning');
}

/** Loads the wiring map, and refuses an expected text that it could never show. Call it before the run. */
export async function checkedWiring(spec: ChipSpec, { wiring, expect = '' }: DisplayOptions): Promise<WiringMap> {
  // The JSON parser is slow to load.
  const map =
    wiring === undefined
      ? presetWiring(spec)
      : (await import('../driver/display/wiring-file.ts')).loadWiring(spec, wiring);
  const { length } = parseExpectedText(expect);
  if (length <= map.digits.length) return map;
  throw new InputError(`--expect asks for ${length} digits, but the ${map.name} wiring has ${map.digits.length}.`);
}
