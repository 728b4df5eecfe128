import type { Chip } from '../../../model/chip.ts';
import type { Picture } from '../../../model/picture.ts';
import { noReach, type StreamReach } from '../../../model/reach-gauge.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { soleValue } from '../../../model/settings.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import type { Message } from '../../../reports/messages/message.ts';
import type { CoverageCell } from '../../../reports/record/chip-record.ts';
import type { Measurement } from '../scoreboard/levels.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { NearLimits } from './near-limits.ts';

const VALUES = 32;

type Count = 'exercised' | 'observed' | 'blocked';

/** Why some of what was planned for a rule was not judged. */
export type Gap =
  | { readonly kind: 'hidden'; readonly by: string }
  /** The scoreboard ignored LEDs or levels that a finding has already reported. */
  | { readonly kind: 'masked'; readonly by: 'lit' | 'level' }
  | { readonly kind: 'skipped'; readonly group: Message }
  | { readonly kind: 'too-close'; readonly sites: readonly string[] };

/** Counts how often each rule was exercised and observed, what went unobserved, and each command sent in each state. */
export class Coverage {
  readonly nearLimits: NearLimits;
  private readonly chip: Chip;
  private readonly most = noReach();
  private observationCount = 0;
  /** Only the first gap of each rule is kept. */
  private readonly gaps: { rules: RuleSet; gap: Gap }[] = [];
  private withGaps: RuleSet = 0;
  /** Counting by sets of rules is faster than by single rules, as few different sets occur. */
  private readonly counts: Record<Count, Map<RuleSet, { count: number }>> = {
    exercised: new Map(),
    observed: new Map(),
    blocked: new Map(),
  };
  /** How often each of `Prediction.visits` came up. */
  private readonly visits: number[] = [];
  private readonly levels = new Map<number, { sum: number; count: number }>();

  constructor(chip: Chip, nearLimits: NearLimits) {
    this.chip = chip;
    this.nearLimits = nearLimits;
  }

  get observations(): number {
    return this.observationCount;
  }

  /** The most of each stress that the device stood in a stream that passed. */
  get reach(): Readonly<StreamReach> {
    return this.most;
  }

  sent({ exercised, visits }: Prediction): void {
    for (const rules of exercised) this.add(this.counts.exercised, rules);
    for (const visit of visits) {
      while (this.visits.length <= visit) this.visits.push(0);
      this.visits[visit] = (this.visits[visit] as number) + 1;
    }
  }

  observed(rules: RuleSet): void {
    this.observationCount++;
    this.add(this.counts.observed, rules);
  }

  /** Counts the observations that went wrong in a stream, or else the stress that the device stood in it. */
  scored({ reach }: Prediction, mismatches: readonly Mismatch[]): void {
    const failures = mismatches.filter(({ isMarginal }) => !isMarginal);
    this.observationCount += failures.length;
    for (const { rules } of failures) this.add(this.counts.blocked, rules);
    if (failures.length > 0) return;
    for (const kind of Object.keys(reach) as (keyof StreamReach)[])
      this.most[kind] = Math.max(this.most[kind], reach[kind]);
  }

  /** A fault that is already reported kept these rules from being observed. */
  masked(rules: RuleSet, by: 'lit' | 'level'): void {
    if (rules & ~this.withGaps) this.missed(rules, { kind: 'masked', by });
  }

  missed(rules: RuleSet, gap: Gap): void {
    if (rules & ~this.withGaps) this.gaps.push({ rules, gap });
    this.withGaps |= rules;
  }

  gapOf(rule: string): Gap | undefined {
    const codes = this.nearLimits.codesOutside(rule);
    if (codes.length > 0) return { kind: 'too-close', sites: codes.map((code) => `code ${code}`) };
    return this.gaps.find(({ rules }) => rules & this.chip.rules.bit(rule))?.gap;
  }

  measured({ brightness: code, layout }: Picture, seen: Measurement): void {
    if (code === null) return;
    const { level } = seen;
    this.nearLimits.note(code, layout, seen);
    const levels = this.levels.get(code) ?? { sum: 0, count: 0 };
    if (levels.count++ === 0) this.levels.set(code, levels);
    levels.sum += level;
  }

  meanLevel(code: number): number | null {
    const levels = this.levels.get(code);
    return levels ? Number((levels.sum / levels.count).toFixed(4)) : null;
  }

  count(what: Count, rule: string): number {
    const bit = this.chip.rules.bit(rule);
    return [...this.counts[what]].reduce((sum, [rules, { count }]) => (rules & bit ? sum + count : sum), 0);
  }

  /** The count of each legal command at each legal value of each setting, and of any other pair that was sent. */
  commandCoverage(): CoverageCell[] {
    const { forms, settings, spec } = this.chip;
    const cells = this.cells();
    return forms.flatMap((form, command) =>
      settings.names.flatMap((name, setting) =>
        Array.from({ length: VALUES }, (_, value): CoverageCell[] => {
          const count = cells.get(this.cellOf(command, setting, value)) ?? 0;
          const isLegal = form.legal && ((settings.unknown[setting] as number) >> value) & 1;
          const shown = spec.definitions.state.properties[name]?.type === 'boolean' ? value === 1 : value;
          return isLegal || count > 0 ? [{ command: form.name, state: `${name}=${shown}`, count }] : [];
        }).flat(),
      ),
    );
  }

  private cells(): Map<number, number> {
    const { forms, states } = this.chip;
    const cells = new Map<number, number>();
    for (const [visit, count] of this.visits.entries()) {
      for (const [setting, values] of states.knowledgeOf(Math.floor(visit / forms.length)).entries()) {
        const value = soleValue(values);
        if (value === null) continue;
        const cell = this.cellOf(visit % forms.length, setting, value);
        cells.set(cell, (cells.get(cell) ?? 0) + count);
      }
    }
    return cells;
  }

  private cellOf(command: number, setting: number, value: number): number {
    return (command * this.chip.settings.names.length + setting) * VALUES + value;
  }

  private add(counts: Map<RuleSet, { count: number }>, rules: RuleSet): void {
    if (rules === 0) return;
    const entry = counts.get(rules);
    if (entry) entry.count++;
    else counts.set(rules, { count: 1 });
  }
}
