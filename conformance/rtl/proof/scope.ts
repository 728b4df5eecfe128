import type { Target } from '../../../generators/target.ts';
import { MECHANISM_RULES } from '../../../model/rule-set.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { RuleGroups } from '../../chip/scoreboard/rule-groups.ts';
import type { Property } from './questions.ts';

const EVERY_RULE = -1;

/** The properties that together prove a rule, or why none can. */
export type Scope = { readonly properties: readonly Property[] } | { readonly outside: Message };

/** The scope of each of a chip's required rules, for a design with these ports. */
export function scopesOf(target: Target, ports: ReadonlySet<string>): Map<string, Scope> {
  const { chip } = target;
  const { of } = chip.rules;
  const groups = new RuleGroups(chip);
  const judged = new Set<string | undefined>([
    ...Object.values(MECHANISM_RULES),
    ...chip.forms.flatMap(({ effects }) => effects.map(({ rule }) => rule)),
    ...chip.spec['x-brightness'].bands.map(({ rule }) => rule),
  ]);
  const hasAcks = chip.spec['x-bus'].ack;
  const aboutAcks = hasAcks ? of.ack | of.foreignAddress : 0;
  const touchingAcks = hasAcks && ports.has('data_low') ? of.deselected | of.repeatedStart | of.pause : 0;
  // A stimulus that must change nothing must not change the brightness either.
  const touchingDuty = target.can('duty') ? groups.hiddenBy('band', EVERY_RULE) : 0;

  const scopes = Object.entries(chip.spec['x-rules']).map(([id, { needs }]): [string, Scope] => {
    const rule = chip.rules.bit(id);
    const looks = needs.includes('look') || (rule & groups.level) !== 0;
    if (needs.includes('keys')) return [id, { outside: say('proof.outside-keys') }];
    if (needs.includes('current')) return [id, { outside: say('proof.outside-current') }];
    const lacking = [
      ...(needs.includes('power') ? ['reset_n'] : []),
      ...(rule & aboutAcks ? ['data_low'] : []),
      ...(looks ? ['seg_on', 'grid_on'] : []),
    ].filter((port) => !ports.has(port));
    if (lacking.length > 0) return [id, { outside: say('proof.lacks-ports', { ports: lacking }) }];
    if (rule & groups.level && !target.can('duty')) return [id, { outside: say('proof.outside-current') }];
    const properties: Property[] = [
      ...(looks ? (['picture'] as const) : []),
      ...(rule & (aboutAcks | touchingAcks) ? (['bus'] as const) : []),
      ...(rule & touchingDuty ? (['duty'] as const) : []),
    ];
    return [id, judged.has(id) && properties.length > 0 ? { properties } : { outside: say('proof.outside-probes') }];
  });
  if (ports.has('data_low')) scopes.push(['bus.out-of-turn', { properties: ['bus'] }]);
  if (target.can('duty')) scopes.push(['brightness.even', { properties: ['picture', 'duty'] }]);
  return new Map(scopes);
}
