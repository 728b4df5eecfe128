import type { WiringMap } from '../display/wiring-map.ts';
import type { PinList } from '../pin-list.ts';
import type { FrameWatcher } from '../protocol-checker.ts';

export interface TraceOptions {
  /** The channel of each line. Those left out are found by name or from their behaviour. */
  readonly pins?: PinList | undefined;
  /** For a capture that states no sample rate, or a wrong one. */
  readonly sampleRateHz?: number | undefined;
  /** When the chip was powered, in the capture's time. */
  readonly powerOnNs?: number | undefined;
  /** Shorter pulses are dropped before decoding. */
  readonly deglitchNs?: number | undefined;
  /** The display was lit before the traffic began. */
  readonly alreadyOn?: boolean | undefined;
  readonly wiring?: WiringMap | undefined;
  /** The text that the display must show at the end. */
  readonly expect?: string | undefined;
  readonly strict?: boolean | undefined;
  /** Leaves the record's lists of frames and pictures empty, for a caller that shows neither. */
  readonly brief?: boolean | undefined;
  /** Node's name for the operating system, so that options in hints are quoted for its shell. Default: POSIX. */
  readonly shellPlatform?: string | undefined;
  /** Is told of each frame. A file may be played more than once, each time to a new checker. */
  readonly watch?: FrameWatcher | undefined;
  readonly signal?: AbortSignal | undefined;
}
