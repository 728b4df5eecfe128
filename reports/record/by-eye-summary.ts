/** One question of a run by eye. */
export interface ByEyeAnswer {
  /** What the question was about, such as `wiring`, `bursts` or the id of an open point. */
  readonly topic: string;
  /** What the person typed. */
  readonly answer: string;
}

/** What a person saw in place of a fixture. A record that has this is never a certificate. */
export interface ByEyeSummary {
  /** The LEDs that the person could watch, such as "GRID1 SEG1". No other was judged. */
  readonly leds: readonly string[];
  /** The keys that were read while the person held them. */
  readonly keys: readonly string[];
  /** The content of a file for `--wiring`, where the module has digits. */
  readonly wiring?: {
    readonly digits: readonly string[];
    readonly segments: Readonly<Record<string, string>>;
  };
  readonly answers: readonly ByEyeAnswer[];
}
