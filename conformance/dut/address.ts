import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { isBuiltin } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { Dut } from './dut.ts';
import { EmulatorDut } from './emulator-dut.ts';
import { parseEmulatorSettings } from './emulator-settings.ts';
import { ModelDut } from './model/model-dut.ts';

export interface DutOptions {
  /** Decides the emulator's power-on RAM. */
  readonly seed?: number;
  /** How long a device may go without answering, on top of the waits asked of it. Default 10. */
  readonly timeoutSeconds?: number;
  /** For `serial:`. Default 115200. */
  readonly baud?: number;
}

export interface AddressOptions extends DutOptions {
  /** Resolves the addresses that need an operating system: `exec:`, `tcp:`, `serial:` and `module:`. */
  readonly createDut?: (address: string, options: DutOptions) => Dut;
}

/** The device that a run on this spec talks to. Nothing is started until it is opened. */
export function dutFor(spec: ChipSpec, dut: string | Dut = 'emulator', options: AddressOptions = {}): Dut {
  if (typeof dut !== 'string') return dut;
  // A user's own spec has no emulator, so its reference model plays the device.
  if (dut === 'emulator' && !isBuiltin(spec)) return new ModelDut(spec, { seed: options.seed });
  if (isEmulatorAddress(dut)) return emulatorAt(dut, options.seed);
  if (options.createDut) return options.createDut(dut, options);
  throw new InputError(`"${printable(dut, 80)}" cannot be reached from here; only the emulator can`);
}

export function isEmulatorAddress(address: string): boolean {
  return /^emulator(:|$)/.test(address);
}

/** The emulator at `emulator` or `emulator:SETTING,...`. */
export function emulatorAt(address: string, seed?: number): Dut {
  const items = address.slice('emulator:'.length).split(',').filter(Boolean);
  return new EmulatorDut({ ...parseEmulatorSettings(items), seed });
}
