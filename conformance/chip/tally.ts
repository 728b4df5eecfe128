import type { Chip } from '../../model/chip.ts';
import type { RuleSet } from '../../model/rule-set.ts';
import { soleValue } from '../../model/settings.ts';
import type { Prediction } from '../../model/stream-model.ts';
import type { CoverageCell } from '../../reports/record/chip-record.ts';
import type { Witness } from './judge/judge.ts';

const VALUES = 32;

type Count = 'exercised' | 'observed' | 'blocked';

/** How often each rule was exercised and observed, and each command sent in each state. */
export class Tally implements Witness {
  observations = 0;
  private readonly chip: Chip;
  /** By set of rules, as there are few different sets. */
  private readonly counts: Record<Count, Map<RuleSet, { count: number }>> = {
    exercised: new Map(),
    observed: new Map(),
    blocked: new Map(),
  };
  /** How often each of `Prediction.visits` came up. */
  private readonly visits: number[] = [];
  private readonly levels = new Map<number, { sum: number; count: number }>();

  constructor(chip: Chip) {
    this.chip = chip;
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

  measured(code: number, level: number): void {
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
