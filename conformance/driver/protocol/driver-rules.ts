import CHINESE from '../../../reports/messages/catalogues/driver.zh.json' with { type: 'json' };
import { type Message, say } from '../../../reports/messages/message.ts';
import { fillTemplate } from '../../../reports/messages/template.ts';
import type { Severity } from '../../../reports/record/base-record.ts';
import { EXPECTED_TEXT_RULE } from '../../../reports/record/wrong-picture.ts';
import { type ChipSpec, citationsOf, type Trigger } from '../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../spec/timing-rules.ts';

/** What a record says about a rule. */
export interface ListedRule {
  readonly id: string;
  readonly severity: Severity;
  readonly kind: 'functional' | 'timing';
  readonly statement: string;
  readonly zh: string;
  readonly citations: readonly string[];
}

export interface DriverRule extends ListedRule {
  /** What to change in a driver that breaks the rule, unless the violation has advice of its own. */
  readonly defaultAdvice: Message;
  /** The open points that a frame which breaks the rule may depend on. */
  readonly points: readonly string[];
}

interface RuleDefinition {
  readonly severity: Severity;
  readonly kind?: 'timing';
  /** The events that break it. */
  readonly events?: readonly Trigger['on'][];
  /** The chip's rule whose citations are used if no open point has any. The default is the limit on the clock. */
  readonly citedBy?: string;
  readonly appliesTo?: (spec: ChipSpec) => boolean;
}

/** Each rule's statement and advice are in reports/messages/catalogues/driver.ts. */
const RULES = {
  'frame.too-long': {
    severity: 'error',
    events: ['overrun', 'fixed-burst', 'extra-bytes', 'extra-read'],
    citedBy: 'address.auto-increment',
  },
  'address.out-of-range': { severity: 'error', citedBy: 'ram.map' },
  'command.forbidden': { severity: 'error', citedBy: 'ram.data-not-command' },
  'sequence.asleep': { severity: 'error', citedBy: 'display.on', appliesTo: canSleep },
  'bus.no-ack': { severity: 'error', citedBy: 'bus.ack', appliesTo: (spec) => spec['x-bus'].ack },
  'bus.contention': { severity: 'error', kind: 'timing', citedBy: 'bus.ack' },
  'bus.early-sample': { severity: 'error', kind: 'timing', citedBy: 'keys.single' },
  'bus.stray-stop': { severity: 'error', kind: 'timing', citedBy: 'bus.ack', appliesTo: (spec) => spec['x-bus'].ack },
  'bus.glitch': { severity: 'error', kind: 'timing' },
  'bus.slow-edges': { severity: 'warning', kind: 'timing' },
  'keys.impossible': { severity: 'warning', citedBy: 'keys.single', appliesTo: (spec) => spec['x-keys'] !== undefined },
  'ram.unscanned': { severity: 'warning', citedBy: 'ram.map', appliesTo: (spec) => !!spec['x-display'].layoutBy },
  'command.undefined': { severity: 'warning', citedBy: 'ram.data-not-command' },
  'frame.cut-byte': { severity: 'warning', events: ['cut-byte'], citedBy: 'frame.cut-byte' },
  'frame.unclosed': { severity: 'warning', events: ['repeated-start'], citedBy: 'bus.deselected' },
  'ram.shown-unwritten': { severity: 'warning', citedBy: 'ram.map' },
  'ram.unused-bits': { severity: 'warning', citedBy: 'ram.map' },
} satisfies Record<string, RuleDefinition>;

export function driverRulesOf(spec: ChipSpec): DriverRule[] {
  const clockLimit = spec['x-timing']['timing.clock-high'] ?? spec['x-timing']['timing.clock-rate'];
  const functional = (Object.entries(RULES) as [keyof typeof RULES, RuleDefinition][])
    .filter(([, { appliesTo }]) => appliesTo?.(spec) ?? true)
    .map(([id, { severity, kind = 'functional' as const, events = [], citedBy }]): DriverRule => {
      const points = pointsOf(spec, id, events);
      const rule = citedBy === undefined ? clockLimit : (spec['x-rules'][citedBy] ?? spec['x-rules']['bus.deselected']);
      const citations = points.length > 0 ? citationsOfPoints(spec, points) : citationsOf(spec, rule?.cites ?? []);
      const wording = { statement: say(`driver.rule.${id}`).text, zh: CHINESE[`driver.rule.${id}`] };
      return { id, severity, kind, ...wording, defaultAdvice: say(`driver.advice.${id}`), citations, points };
    });
  const timing = timingRulesOf(spec).map(({ id, borrowed, statement, zh, citations }): DriverRule => {
    const severity = borrowed ? 'warning' : 'error';
    const defaultAdvice = say(`driver.advice.${id}`);
    return { id, severity, kind: 'timing', statement, zh, defaultAdvice, citations, points: [] };
  });
  return [...functional, ...timing];
}

/** The rule that `--expect` adds. */
export function expectedTextRule(text: string): ListedRule {
  const statement = say('driver.rule.expected-text', { text }).text;
  const zh = fillTemplate(CHINESE['driver.rule.expected-text'], { text }, '', String);
  return { id: EXPECTED_TEXT_RULE, severity: 'error', kind: 'functional', statement, zh, citations: [] };
}

export function citationsOfPoints(spec: ChipSpec, points: readonly string[]): string[] {
  return [...new Set(points.flatMap((id) => citationsOf(spec, spec['x-points'][id]?.cites ?? [])))];
}

function canSleep(spec: ChipSpec): boolean {
  return pointsOf(spec, 'sequence.asleep', []).length > 0;
}

function pointsOf(spec: ChipSpec, rule: string, events: readonly Trigger['on'][]): string[] {
  const breaksRule = ({ on, host, commands = [] }: Trigger): boolean =>
    host === rule || events.includes(on) || commands.some((name) => spec['x-irregular']?.[name]?.host === rule);
  return Object.entries(spec['x-points']).flatMap(([id, { triggers }]) => (triggers.some(breaksRule) ? [id] : []));
}
