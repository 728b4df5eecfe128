import type { Command } from 'commander';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { requireRoomFor } from '../driver/display/expected-room.ts';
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
    .option(
      '--expect <text>',
      'fail unless the display ends on this text, such as 12.34, and suggest a wiring that shows it',
    )
    .option('--wiring <map>', 'common-cathode, common-anode or a JSON file (default: one digit on each GRID pin)')
    .option('--frames', 'list every frame with its meaning, and more of the readings');
}

/** Loads the wiring map, and refuses an expected text that it could never show. Call it before the run. */
export async function checkedWiring(spec: ChipSpec, { wiring, expect = '' }: DisplayOptions): Promise<WiringMap> {
  // The JSON parser is slow to load, so it is imported only when a wiring is named.
  const map =
    wiring === undefined ? presetWiring(spec) : (await import('../node/load-wiring.ts')).loadWiring(spec, wiring);
  requireRoomFor(expect, spec, map, wiring === undefined);
  return map;
}
