import type { Chip } from '../../../model/chip.ts';
import type { Picture } from '../../../model/picture.ts';
import { noReach, type StreamReach } from '../../../model/reach-gauge.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { soleValue } from '../../../model/settings.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import type { CoverageCell } from '../../../reports/record/chip-record.ts';
import type { NearLimits } from './near-limits.ts';
import type { Measurement } from '../scoreboard/levels.ts';
import type { Witness } from '../scoreboard/scoreboard.ts';

const VALUES = 32;

type Count = 'exercised' | 'observed' | 'blocked';

/** Why some of what was planned for a rule was not judged. */
export type Gap =
  | { readonly kind: 'hidden'; readonly by: string }
  /** LEDs or levels that a finding has reported were not judged again. */
  | { readonly kind: 'excused'; readonly by: 'lit' | 'level' }
  | { readonly kind: 'skipped'; readonly group: string }
  | { readonly kind: 'too-close'; readonly sites: readonly string[] };

/** How often each rule was exercised and observed, what was kept from view, and how often each command was sent in each state. */
export class Coverage implements Witness {
  observations = 0;
  readonly reach = noReach();
  private readonly chip: Chip;
  private readonly nearLimits: NearLimits;
  /** The first gap of each rule. */
  private readonly gaps: { rules: RuleSet; gap: Gap }[] = [];
  private withGaps: RuleSet = 0;
  /** By set of rules, as there are few different sets. */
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

  sent({ exercised, visits }: Prediction): void {
    for (const rules of exercised) this.add(this.counts.exercised, rules);
    for (const visit of visits) {
      while (this.visits.length <= visit) this.visits.push(0);
      this.visits[visit] = (this.visits[visit] as number) + 1;
    }
  }

  observed(rules: RuleSet): void {
    this.observations++;
    this.add(this.counts.observed, rules);
  }

  /** An observation that was to show these rules went wrong. */
  blocked(rules: RuleSet): void {
    this.observations++;
    this.add(this.counts.blocked, rules);
  }

  excused(rules: RuleSet, by: 'lit' | 'level'): void {
    if (rules & ~this.withGaps) this.missed(rules, { kind: 'excused', by });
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

  /** A stream went right from end to end. */
  reached(reach: StreamReach): void {
    for (const kind of Object.keys(reach) as (keyof StreamReach)[])
      this.reach[kind] = Math.max(this.reach[kind], reach[kind]);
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

  /** Every legal command against every legal value, and whatever else was sent. */
  coverage(): CoverageCell[] {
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
