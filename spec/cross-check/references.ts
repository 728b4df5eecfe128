import { didYouMean } from '../base/suggest.ts';
import {
  type ChipSpec,
  type Citations,
  commandsOf,
  type Effect,
  keysOf,
  type Point,
  type Trigger,
} from '../chip-spec.ts';
import { type Mistake, repeats } from '../problem.ts';

/** What an open point may affect, besides a setting or a segment. */
export const REACHES = ['everything', 'ram', 'settings', 'written', 'read', 'shown', 'acks'];

type Kind = 'setting' | 'rule' | 'point' | 'command' | 'legal command' | 'sheet' | 'segment' | 'key' | 'reach';
/** A name that the spec uses, what it must name, and where. */
type Use = readonly [name: string | undefined, kind: Kind | readonly string[], pointer: string];

/** Names that point at nothing. */
export function* referenceMistakes(spec: ChipSpec): Generator<Mistake> {
  const settings = Object.keys(spec.definitions.state.properties);
  const segments = spec['x-display'].segments.filter((name) => name !== null);
  const legal = commandsOf(spec).map(([name]) => name);
  const known: Record<Kind, readonly string[]> = {
    setting: settings,
    rule: Object.keys(spec['x-rules']),
    point: Object.keys(spec['x-points']),
    command: [...legal, ...Object.keys(spec['x-irregular'] ?? {})],
    'legal command': legal,
    sheet: Object.keys(spec['x-sheets']),
    segment: segments,
    key: keysOf(spec).map(({ name }) => name),
    reach: [...REACHES, ...settings, ...segments],
  };
  for (const [name, kind, pointer] of uses(spec)) {
    const [noun, names] = typeof kind === 'string' ? [kind, known[kind]] : ['field', kind];
    if (name === undefined || names.includes(name)) continue;
    yield [pointer, `there is no ${noun} "${name}".${didYouMean(name, names)}`];
  }
  for (const id of known.point) if (known.rule.includes(id)) yield [`/x-points/${id}`, 'is the id of a rule too'];
  for (const name of Object.keys(spec.definitions)) {
    if (name === 'state' || legal.includes(name)) continue;
    yield [`/definitions/${name}`, 'is not listed in oneOf. List it, or remove it.'];
  }
  for (const name of Object.keys(spec['x-irregular'] ?? {})) {
    if (legal.includes(name)) yield [`/x-irregular/${name}`, 'is the name of a legal command too'];
  }
  const listed = spec.oneOf.map(({ $ref }) => $ref);
  yield* repeats(listed, '/oneOf');
}

function* uses(spec: ChipSpec): Generator<Use> {
  for (const [at, { $ref }] of spec.oneOf.entries()) yield [$ref.split('/').at(-1), 'legal command', `/oneOf/${at}`];
  for (const [name, command] of commandsOf(spec)) {
    yield* effectUses(command['x-effects'], command['x-encoding'], `/definitions/${name}/x-effects`);
  }
  for (const [name, command] of Object.entries(spec['x-irregular'] ?? {})) {
    const pointer = `/x-irregular/${name}`;
    yield* effectUses(command.effects, command.encoding, `${pointer}/effects`);
    yield* keyUses(command.where, fieldsIn(command.encoding), `${pointer}/where`);
  }
  yield* displayUses(spec);
  yield* keyUses(spec['x-keys']?.scannedWhen, 'setting', '/x-keys/scannedWhen');
  for (const [at, { keys }] of (spec['x-keys']?.combinations ?? []).entries()) {
    yield* itemUses(keys, 'key', `/x-keys/combinations/${at}/keys`);
  }
  for (const [id, point] of Object.entries(spec['x-points'])) yield* pointUses(spec, point, `/x-points/${id}`);
  for (const section of ['x-rules', 'x-points', 'x-errata', 'x-timing', 'x-electrical'] as const) {
    for (const [id, { cites }] of Object.entries<{ cites: Citations }>({ ...spec[section] } as never)) {
      yield* citationUses(cites, `/${section}/${id}`);
    }
  }
  yield* citationUses(spec['x-pinout']?.cites ?? [], '/x-pinout');
}

function* displayUses(spec: ChipSpec): Generator<Use> {
  const { litWhen, layoutBy, layouts = {} } = spec['x-display'];
  yield [spec['x-ram'].fixedBy, 'setting', '/x-ram/fixedBy'];
  yield* keyUses(litWhen, 'setting', '/x-display/litWhen');
  yield [layoutBy, 'setting', '/x-display/layoutBy'];
  for (const [value, { hides = [] }] of Object.entries(layouts)) {
    yield* itemUses(hides, 'segment', `/x-display/layouts/${value}/hides`);
  }
  yield [spec['x-brightness'].by, 'setting', '/x-brightness/by'];
  for (const [at, { rule, point }] of spec['x-brightness'].bands.entries()) {
    yield [rule, 'rule', `/x-brightness/bands/${at}/rule`];
    yield [point, 'point', `/x-brightness/bands/${at}/point`];
  }
}

function* effectUses(effects: Effect[] | undefined, encoding: readonly string[], pointer: string): Generator<Use> {
  const fields = fieldsIn(encoding);
  for (const [at, effect] of (effects ?? []).entries()) {
    const here = `${pointer}/${at}`;
    yield* conditionUses(effect, here);
    yield* keyUses(effect.fields, fields, `${here}/fields`);
    yield* keyUses(effect.set, 'setting', `${here}/set`);
    for (const [name, value] of Object.entries(effect.set ?? {})) {
      if (typeof value === 'string') yield [value, fields, `${here}/set/${name}`];
    }
    for (const test of ['changes', 'keeps'] as const) yield [effect[test], fields, `${here}/${test}`];
    yield [effect.rule, 'rule', `${here}/rule`];
  }
}

function* pointUses(spec: ChipSpec, point: Point, pointer: string): Generator<Use> {
  yield* itemUses(point.reach, 'reach', `${pointer}/reach`);
  for (const [at, trigger] of point.triggers.entries()) {
    const here = `${pointer}/triggers/${at}`;
    yield* conditionUses(trigger, here);
    yield* itemUses(trigger.commands, 'command', `${here}/commands`);
    const commands = encodingsOf(spec).filter(({ name }) => trigger.commands?.includes(name) ?? true);
    const fields = commands.flatMap(({ encoding }) => fieldsIn(encoding));
    yield* keyUses(trigger.fields, fields, `${here}/fields`);
    for (const test of ['changes', 'keeps'] as const) yield [trigger[test], fields, `${here}/${test}`];
    yield* itemUses(trigger.reach, 'reach', `${here}/reach`);
  }
  for (const [at, reading] of point.readings.entries()) {
    yield* keyUses(reading.set, 'setting', `${pointer}/readings/${at}/set`);
    yield* itemUses(reading.forget, 'reach', `${pointer}/readings/${at}/forget`);
  }
}

function* conditionUses(condition: Effect | Trigger, pointer: string): Generator<Use> {
  yield* keyUses(condition.when, 'setting', `${pointer}/when`);
  for (const test of ['changes', 'keeps'] as const) yield [condition[test], 'setting', `${pointer}/${test}`];
}

function citationUses(cites: Citations, pointer: string): Use[] {
  return cites.map(({ sheet }, at) => [sheet, 'sheet', `${pointer}/cites/${at}/sheet`]);
}

function keyUses(names: object | undefined, kind: Use[1], pointer: string): Use[] {
  return Object.keys(names ?? {}).map((name) => [name, kind, `${pointer}/${name}`]);
}

function itemUses(names: readonly string[] | undefined, kind: Kind, pointer: string): Use[] {
  return (names ?? []).map((name, at) => [name, kind, `${pointer}/${at}`]);
}

/** The patterns of every command as text, since they may not parse. */
export function encodingsOf(spec: ChipSpec): { name: string; legal: boolean; encoding: readonly string[] }[] {
  return [
    ...commandsOf(spec).map(([name, command]) => ({ name, legal: true, encoding: command['x-encoding'] })),
    ...Object.entries(spec['x-irregular'] ?? {}).map(([name, { encoding }]) => ({ name, legal: false, encoding })),
  ];
}

function fieldsIn(encoding: readonly string[]): string[] {
  const parts = encoding.flatMap((text) => text.split(/\s+/)).filter((part) => part.includes(':'));
  return parts.map((part) => part.slice(0, part.indexOf(':'))).filter((name) => name !== 'x' && name !== '?');
}
