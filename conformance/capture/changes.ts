/** Low, high, or not known (`x` in a simulation). */
export type LogicLevel = 0 | 1 | 2;
export const UNKNOWN: LogicLevel = 2;

/** A batch of changes. Each code is four times the index of the channel, plus its new level. */
export interface Changes {
  readonly timesNs: Float64Array;
  readonly codes: Int32Array;
}

/** Takes changes of level in the order of time. A channel's first change gives its starting level. */
export interface ChangeSink {
  /** `index` is the channel's place among those that were asked for. */
  change(timeNs: number, index: number, level: LogicLevel): void;
  /** A sink that is faster on whole batches offers this too. The arrays are reused, so it must not keep them. */
  readonly changes?: ((changes: Changes) => void) | undefined;
  /** A reader asks this between chunks of the file, and stops early on true. Without it, the whole file is read. */
  satisfied?(): boolean;
}

export function deliver(changes: Changes, sink: ChangeSink): void {
  if (sink.changes) {
    sink.changes(changes);
    return;
  }
  const { timesNs, codes } = changes;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at] as number;
    sink.change(timesNs[at] as number, code >> 2, (code & 3) as LogicLevel);
  }
}
