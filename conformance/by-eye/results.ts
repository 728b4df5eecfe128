import { Chip } from '../../model/chip.ts';
import type { RuleSet } from '../../model/rule-set.ts';
import { type Message, say } from '../../reports/messages/message.ts';
import type { Severity } from '../../reports/record/base-record.ts';
import type { ChipFindingDraft, DivergenceDraft } from '../../reports/record/draft.ts';
import { sha256 } from '../../spec/base/sha256.ts';
import { formatStream } from '../../spec/bus/format.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { DisplayModule } from './module/display-module.ts';

/** The reading that the chip showed at a point, which may be `other`, or why it showed none. */
export type PointOutcome = { readonly reading: string } | { readonly reading: null; readonly reason: Message };

export interface Evidence {
  /** Tells this finding from another of the same rule. */
  readonly topic: string;
  readonly message: Message;
  readonly stream?: Stream;
  readonly divergence?: DivergenceDraft;
}

/** What a sitting has shown so far. It is whole at every moment, as the person may leave at any. */
export class Results {
  module: DisplayModule | undefined;
  observations = 0;
  /** Whether the chip answered on the wire when it was first lit. */
  hasAnswered = false;
  readonly keys = new Set<string>();
  readonly findings: ChipFindingDraft[] = [];
  /** Each of these could be a fault of the chip or of the module, so a run with no failure then has no verdict. */
  readonly doubts: Message[] = [];
  readonly caveats: Message[] = [];
  readonly points = new Map<string, PointOutcome>();
  /** The readings that still fit, for each point at which some have been ruled out. */
  readonly narrowed = new Map<string, readonly string[]>();
  /** How often each rule was seen to be kept. */
  readonly kept = new Map<string, number>();
  /** Why a rule cannot pass, however often it was kept. */
  readonly gaps = new Map<string, Message>();
  private readonly chip: Chip;

  constructor(spec: ChipSpec) {
    this.chip = Chip.of(spec);
  }

  get hasFailed(): boolean {
    return this.findings.some(({ severity }) => severity === 'error');
  }

  keep(rules: RuleSet): void {
    this.observations++;
    for (const id of this.chip.rules.idsIn(rules)) this.kept.set(id, (this.kept.get(id) ?? 0) + 1);
  }

  miss(rules: RuleSet, reason: Message): void {
    for (const id of this.chip.rules.idsIn(rules)) if (!this.gaps.has(id)) this.gaps.set(id, reason);
  }

  /** Fails the first of the rules, and leaves those in `hides` untested. */
  fail(rules: RuleSet, evidence: Evidence, hides: RuleSet = rules): void {
    const [rule = this.chip.rules.ids[0] as string] = this.chip.rules.idsIn(rules);
    this.report(rule, 'error', evidence);
    this.miss(hides, say('device.hidden-by', { rule }));
  }

  report(rule: string, severity: Severity, { topic, message, stream, divergence }: Evidence): void {
    const signature = sha256(JSON.stringify(['by-eye', rule, topic])).slice(0, 8);
    if (this.findings.some((finding) => finding.signature === signature)) return;
    const shown = { ...(stream && { stream: formatStream(stream) }), ...(divergence && { divergence }) };
    this.findings.push({ rule, severity, message, signature, ...shown });
  }
}
