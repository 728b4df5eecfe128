import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { WiringMap } from '../../driver/display/wiring-map.ts';
import type { ProtocolChecker } from '../../driver/protocol-checker.ts';
import type { DriverHost } from './host.ts';
import type { Program } from './program.ts';
import type { Scenario } from './scenario/parse.ts';

type InteractiveRun = Pick<Program, 'nowNs' | 'ended' | 'serial' | 'runUntil'> & {
  holdKeys(names: readonly string[]): void;
};

/** How to run a driver, on any host. Times are virtual. */
export interface DriverRunOptions {
  /** The bus pins, as `--pins` takes them. Those that it leaves out are found from the activity. */
  readonly pins?: string | undefined;
  readonly wiring?: WiringMap | undefined;
  readonly expect?: string | undefined;
  readonly strict?: boolean | undefined;
  readonly limitNs?: number | undefined;
  /** The run ends when the bus has been quiet for this long. */
  readonly quietNs?: number | undefined;
  /** When the chip got its power: at the driver's start, which is 0, or before. Default: long before. */
  readonly powerOnNs?: number | undefined;
  /** How long a released line takes to read high. Default: no time. */
  readonly riseNs?: number | undefined;
  readonly withholdAcksFrom?: number | undefined;
  /** The text of a scenario, and its name for messages and the record. */
  readonly scenario?: { readonly name: string; readonly text: string } | undefined;
  readonly sweep?: boolean | undefined;
  readonly portability?: boolean | undefined;
  /** Runs the driver and presses its keys, in place of any other stimulus, as a person does in the browser page. */
  readonly interact?: ((run: InteractiveRun, checker: ProtocolChecker) => Promise<void>) | undefined;
  /** This takes the VCD, piece by piece. */
  readonly writeVcd?: ((text: string) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The options after they have been checked and parsed, with the chip and the host that they are for. */
export interface RunPlan extends Omit<DriverRunOptions, 'scenario'> {
  readonly spec: ChipSpec;
  readonly host: DriverHost;
  readonly wiring: WiringMap;
  readonly scenario: Scenario | undefined;
}
