import type { WiringMap } from '../../driver/display/wiring-map.ts';
import type { BoardPin } from '../avr/boards/board.ts';
import type { FirmwareFile } from '../avr/image/load.ts';
import type { Scenario } from './scenario/parse.ts';
import type { RunSetup, StopOptions } from './simulation.ts';

export interface FirmwareOptions extends RunSetup, StopOptions {
  /** The file's name, for the record. */
  readonly name: string;
  readonly image: FirmwareFile;
  /** CLK, DIO and, on a three-wire bus, STB. Those that are undefined are found from the activity. */
  readonly pins: readonly (BoardPin | undefined)[];
  readonly wiring: WiringMap;
  readonly expect?: string | undefined;
  readonly strict?: boolean | undefined;
  /** When the chip got its power: at the first instruction, which is 0, or before. Default: long before. */
  readonly powerOnNs?: number | undefined;
  readonly withholdAcksFrom?: number | undefined;
  readonly scenario?: Scenario | undefined;
  readonly sweep?: boolean | undefined;
  readonly portability?: boolean | undefined;
  /** Takes the VCD, piece by piece. */
  readonly writeVcd?: ((text: string) => void) | undefined;
}
