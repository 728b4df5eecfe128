import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import type { ChipOptions } from '../emulator/index.ts';

export interface EmulatorSettings extends Pick<ChipOptions, 'seed' | 'faults' | 'readings' | 'quirks'> {
  /** The chip to play, when it is not the one being checked. */
  readonly chip?: string;
}

/** Reads items of the forms `fault=NAME`, `variant=NAME`, `chip=ID` and `POINT=READING`. The emulator checks the names. */
export function parseEmulatorSettings(items: readonly string[]): EmulatorSettings {
  let chip: string | undefined;
  const faults: string[] = [];
  const quirks: string[] = [];
  const readings = new Map<string, string>();
  for (const item of items) {
    // A variant is named either by a word or by its reading.
    const [, key, value] = /^(?:variant=)?([^=]+)=([^=]+)$/.exec(item.trim()) ?? [];
    if (key === undefined || value === undefined) {
      throw new InputError(
        `cannot read "${printable(item, 60)}". The emulator takes fault=NAME, variant=NAME, POINT=READING and chip=ID; "segcheck serve CHIP --list" has the names.`,
      );
    }
    if (key === 'chip') chip = value;
    else if (key === 'fault') faults.push(value);
    else if (key === 'variant') quirks.push(value);
    else if ((readings.get(key) ?? value) === value) readings.set(key, value);
    else throw new InputError(`the point ${printable(key, 60)} is given two readings`);
  }
  return { chip, faults, quirks, readings: Object.fromEntries(readings) };
}
