import type { Message } from '../messages/message.ts';

export const RECORD_FORMAT = 1;

export type Verdict = 'pass' | 'fail' | 'error';
export type Severity = 'error' | 'warning' | 'note';
export type RuleStatus = 'pass' | 'warn' | 'fail' | 'waived' | 'untested';

/** A sentence from a spec, in English and, where the spec has it, Simplified Chinese. */
export interface Statement {
  readonly statement: string;
  readonly zh?: string;
}

export interface RuleResult extends Statement {
  readonly id: string;
  readonly status: RuleStatus;
  readonly grade: 'required' | 'expected';
  readonly kind: 'functional' | 'timing';
  /** Such as "VK1624 Rev 1.3, 9.1". */
  readonly citations: readonly string[];
  readonly inferred?: boolean;
  /** How often its stimulus was sent. */
  readonly exercised: number;
  /** How often its effect was known and seen. */
  readonly observed: number;
  /** Why it is untested. */
  readonly reason?: string;
  /** The rule whose failure kept some of this one from view. */
  readonly hiddenBy?: string;
  /** From `prove`: whether the rule holds for every stream. */
  readonly proved?: boolean;
}

/** What a waiver or a baseline knows a fault by. */
export interface FaultName {
  readonly rule: string;
  readonly signature: string;
}

/** A fault that another finding explains, under the name and severity that it has on its own. */
export interface Consequence extends FaultName {
  readonly severity: Severity;
}

export interface BaseFinding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** Tells this failure from another of the same rule, and is the same from run to run. Waivers name it. */
  readonly signature: string;
  /** What earlier releases called this fault, so that the waivers and baselines stored then still match it. */
  readonly formerly?: readonly FaultName[];
  /** The faults that are folded under this one. */
  readonly consequences?: readonly Consequence[];
  /** The reason of the waiver that covers it. */
  readonly waived?: string;
}

/** One timing limit against the worst value measured. */
export interface TimingMargin {
  readonly rule: string;
  /** The shortest time allowed. For `timing.clock-rate` it is the period. */
  readonly limitNs: number;
  /** For a driver, the shortest time that it took. For a chip, the shortest at which it worked. */
  readonly worstNs: number | null;
  /** How far `worstNs` may be from the truth, either way. */
  readonly uncertaintyNs: number;
  readonly outcome: 'met' | 'broken' | 'cannot-tell' | 'untested';
  readonly borrowed?: boolean;
}

export interface SpecSummary {
  readonly title: string;
  /** SHA-256 of the spec, with whatever it builds on merged in. */
  readonly hash: string;
  readonly provisional: boolean;
  /** The name of each bit of a `lit` mask, bit 0 first; null where the chip has no such pin. */
  readonly segments: readonly (string | null)[];
  readonly bus: { readonly wires: 2 | 3; readonly order: 'lsb' | 'msb'; readonly ack: boolean };
  readonly errata: readonly (Statement & { readonly id: string; readonly citations: readonly string[] })[];
  /** Electrical limits, which no fixture here measures: "Supply voltage: 3 to 5.5 V". */
  readonly electrical: readonly string[];
}

/** Who ran what, as given on the command line. */
export interface Labels {
  readonly vendor?: string;
  readonly part?: string;
  readonly lot?: string;
  readonly sample?: string;
  readonly operator?: string;
  /** Whom the certificate is for. */
  readonly customer?: string;
  /** How many parts the lot has, tested or not. */
  readonly lotSize?: string;
  /** Nothing measures it, so it is kept as it was typed. */
  readonly temperature?: string;
}

/** Why a run has no verdict, or did not finish. */
export interface RunError {
  readonly message: string;
  readonly lastRequest?: string;
  readonly stderr?: string;
  /** Ctrl-C or SIGTERM ended the run. */
  readonly interrupted?: boolean;
}

/** A known failure that someone has accepted, and why. */
export interface Waiver {
  readonly rule: string;
  readonly signature: string;
  readonly reason: string;
  /** Without it the waiver is for any chip. */
  readonly chip?: string;
  /** The last day on which it holds, in UTC, as YYYY-MM-DD. */
  readonly expires?: string;
}

export interface WaiverUse extends Waiver {
  /**
   * `stale`: its failure did not occur. `unchecked`: the run could not have shown its failure.
   * `expired`: its failure occurred, and is no longer accepted.
   */
  readonly state: 'applied' | 'stale' | 'unchecked' | 'expired';
}

/** One difference between two runs. */
export interface Change {
  /** `known-failure` is in both runs. `untested` was checked before and is not now. */
  readonly kind: 'new-failure' | 'new-warning' | 'untested' | 'fixed' | 'reading' | 'margin' | 'known-failure';
  /** A rule or an open point. */
  readonly subject: string;
  readonly detail: string;
  readonly regression: boolean;
}

/** What changed since the record that `--baseline` named. */
export interface BaselineComparison {
  /** When the baseline's run started. Null when it holds no run of this chip, so that every failure is new. */
  readonly startedAt: string | null;
  readonly specChanged: boolean;
  readonly changes: readonly Change[];
}

/** What every judging command records about one chip and one device or driver. */
export interface BaseRecord {
  readonly format: typeof RECORD_FORMAT;
  readonly tool: { readonly name: 'segcheck'; readonly version: string };
  readonly chip: string;
  readonly spec: SpecSummary;
  readonly verdict: Verdict;
  /** The run finished and observed every required functional rule. */
  readonly complete: boolean;
  /** Whether warnings fail too. */
  readonly strict: boolean;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly finishedAt: string;
  readonly labels?: Labels;
  readonly error?: RunError;
  readonly rules: readonly RuleResult[];
  readonly timing?: readonly TimingMargin[];
  /** What a reader must know to weigh the verdict. */
  readonly caveats: readonly string[];
  readonly waivers?: readonly WaiverUse[];
  readonly baseline?: BaselineComparison;
  /** The id and values of each English sentence above, by which reports translate it. Older records have none. */
  readonly messages?: readonly Message[];
}

/** What the records of all commands have in common. */
export interface JudgedRecord extends BaseRecord {
  readonly command: string;
  readonly findings: readonly BaseFinding[];
}
