import { range } from '../../../generators/patterns.ts';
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
type Counts = Map<RuleSet, number>;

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
  /** The most of each stress that the device stood in a stream that passed. */
  readonly reach = noReach();
  observations = 0;
  private readonly chip: Chip;
  /** Only the first gap of each rule is kept. */
  private readonly gaps: { rules: RuleSet; gap: Gap }[] = [];
  private withGaps: RuleSet = 0;
  /** Counting by sets of rules is faster than by single rules, as few different sets occur. */
  private readonly counts: Record<Count, Counts> = { exercised: new Map(), observed: new Map(), blocked: new Map() };
  /** How often each of `Prediction.visits` came up. */
  private readonly visits: number[] = [];
  private readonly levels = new Map<number, { sum: number; count: number }>();

  constructor(chip: Chip, nearLimits: NearLimits) {
    this.chip = chip;
    this.nearLimits = nearLimits;
  }

  sent({ exercised, visits }: Prediction): void {
    for (const rules of exercised) if (rules !== 0) add(this.counts.exercised, rules);
    for (const visit of visits) {
      while (this.visits.length <= visit) this.visits.push(0);
      this.visits[visit] = (this.visits[visit] as number) + 1;
    }
  }

  observed(rules: RuleSet): void {
    this.observations++;
    add(this.counts.observed, rules);
  }

  /** Counts the observations that went wrong in a stream, or else the stress that the device stood in it. */
  scored({ reach }: Prediction, mismatches: readonly Mismatch[]): void {
    const failures = mismatches.filter(({ isMarginal }) => !isMarginal);
    this.observations += failures.length;
    for (const { rules } of failures) add(this.counts.blocked, rules);
    if (failures.length > 0) return;
    for (const kind of Object.keys(reach) as (keyof StreamReach)[])
      this.reach[kind] = Math.max(this.reach[kind], reach[kind]);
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
    this.nearLimits.note(code, layout, seen);
    const { sum = 0, count = 0 } = this.levels.get(code) ?? {};
    this.levels.set(code, { sum: sum + seen.level, count: count + 1 });
  }

  meanLevel(code: number): number | null {
    const levels = this.levels.get(code);
    return levels ? Number((levels.sum / levels.count).toFixed(4)) : null;
  }

  count(what: Count, rule: string): number {
    const bit = this.chip.rules.bit(rule);
    return [...this.counts[what]].reduce((sum, [rules, count]) => (rules & bit ? sum + count : sum), 0);
  }

  /** The count of each legal command at each legal value of each setting, and of any other pair that was sent. */
  commandCoverage(): CoverageCell[] {
    const { forms, settings, spec, states } = this.chip;
    const cells = new Map<string, number>();
    for (const [visit, count] of this.visits.entries()) {
      if (count === 0) continue;
      for (const [setting, values] of states.knowledgeOf(Math.floor(visit / forms.length)).entries()) {
        add(cells, `${visit % forms.length} ${setting} ${soleValue(values)}`, count);
      }
    }
    return forms.flatMap((form, command) =>
      settings.names.flatMap((name, setting) =>
        range(VALUES).flatMap((value): CoverageCell[] => {
          const count = cells.get(`${command} ${setting} ${value}`) ?? 0;
          const isLegal = form.legal && ((settings.unknown[setting] as number) >> value) & 1;
          const shown = spec.definitions.state.properties[name]?.type === 'boolean' ? value === 1 : value;
          return isLegal || count > 0 ? [{ command: form.name, state: `${name}=${shown}`, count }] : [];
        }),
      ),
    );
  }
}

function add<Key>(counts: Map<Key, number>, key: Key, count = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}
