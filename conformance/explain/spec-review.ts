import { CommandTable, encodeHead } from '../../model/command-table.ts';
import { MECHANISM_RULES } from '../../model/rule-set.ts';
import { cloneMessages } from '../../reports/record/spec-messages.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { formsOf } from '../../spec/encoding.ts';

/** What `spec check` says of a valid spec: its size, and the things in it that its author may not have meant. */
export function reviewSpec(spec: ChipSpec, name: string): string[] {
  const [rules, points] = [spec['x-rules'], spec['x-points']].map((table) => Object.keys(table).length);
  return [
    `${name}: no mistakes. ${spec.title} has ${spec.oneOf.length} commands, ${rules} rules and ${points} points.`,
    ...untestableRules(spec).map((id) => `  warning: no effect or band names the rule ${id}, so it will stay untested`),
    ...addressWarnings(spec),
    ...cloneMessages(spec).map(({ text }) => `  note: ${text}`),
    ...(spec['x-provisional'] ? ['  note: it has x-provisional, so certify refuses it'] : []),
  ];
}

function untestableRules(spec: ChipSpec): string[] {
  const tested = new Set<string | undefined>([
    ...Object.values(MECHANISM_RULES),
    ...formsOf(spec).flatMap(({ effects }) => effects.map(({ rule }) => rule)),
    ...spec['x-brightness'].bands.map(({ rule }) => rule),
  ]);
  return Object.keys(spec['x-rules']).filter((id) => !tested.has(id));
}

/** A spec that shrinks its base's RAM leaves addresses that its encoding can carry and that nothing describes. */
function addressWarnings(spec: ChipSpec): string[] {
  const forms = formsOf(spec);
  const write = forms.find(({ legal, body }) => legal && body === 'data');
  const field = write?.head.flatMap(({ fields }) => fields).find(({ name }) => name === 'address');
  const address = spec['x-ram'].bytes;
  if (!write || !field || address >= 1 << field.width) return [];
  const decoding = new CommandTable(forms, ({ form }) => form).decode(encodeHead(write, { address }));
  if (decoding.kind !== 'unknown') return [];
  return [
    `  warning: no entry of x-irregular matches address ${address}, so a driver that sends it gets only command.undefined.`,
    '    Add one with "host": "address.out-of-range", as addressPastEnd is in the TM1628\'s spec.',
  ];
}
