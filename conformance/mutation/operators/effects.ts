import { type ChipSpec, commandsOf, type Effect, type Reading, type Values } from '../../../spec/chip-spec.ts';
import { commandIn, endsOf, type Mutation, mutation, type Value, visibleSettings } from './mutation.ts';

const CONDITIONS = ['when', 'fields', 'changes', 'keeps'] as const;

/** A command that sets the wrong thing, sets more than it should, or is not obeyed in some state. */
export function effectMutations(spec: ChipSpec): Mutation[] {
  return commandsOf(spec).flatMap(([command, { 'x-effects': effects = [] }]) => [
    ...effects.flatMap((effect, at) => alteredEffects(spec, command, effect, at)),
    ...sideEffects(spec, command, effects),
    ...deafness(spec, command),
  ]);
}

export function defaultMutations(spec: ChipSpec): Mutation[] {
  return Object.entries(spec.definitions.state.properties).flatMap(([setting, field]) => {
    if (field.default === undefined || !visibleSettings(spec).includes(setting)) return [];
    const near = typeof field.default === 'number' ? [field.default - 1, field.default + 1] : [];
    const ends = endsOf(spec, setting);
    return [...new Set([...ends, ...near])]
      .filter((value) => value !== field.default && value >= (ends[0] ?? 0) && value <= (ends.at(-1) ?? 0))
      .map((value) =>
        mutation(`default.${setting}-${value}`, `At power-on, ${setting} is ${value}`, (copy) => {
          copy.definitions.state.properties[setting] = { ...field, default: value };
        }),
      );
  });
}

function alteredEffects(spec: ChipSpec, command: string, effect: Effect, at: number): Mutation[] {
  const alter = (name: string, description: string, altered: Effect): Mutation =>
    mutation(`effect.${command}.${at + 1}.${name}`, `Effect ${at + 1} of ${command} ${description}`, (copy) => {
      commandIn(copy, command)['x-effects']?.splice(at, 1, altered);
    });
  const assignments = Object.entries(effect.set ?? {}).filter(([setting]) => visibleSettings(spec).includes(setting));
  if (assignments.length === 0) return [];
  const misassigned = assignments.flatMap(([setting, value]) => {
    const others = Object.fromEntries(Object.entries(effect.set ?? {}).filter(([name]) => name !== setting));
    return [
      alter(`${setting}-not-set`, `leaves ${setting} alone`, { ...effect, set: others }),
      ...endsOf(spec, setting)
        .filter((end) => end !== value)
        .map((end) =>
          alter(`${setting}-${end}`, `sets ${setting} to ${end}`, { ...effect, set: { ...others, [setting]: end } }),
        ),
    ];
  });
  const unguarded = CONDITIONS.filter((key) => effect[key]).map((key) =>
    alter(`without-${key}`, `has lost its "${key}" condition`, { ...effect, [key]: undefined }),
  );
  const { changes: keeps, keeps: changes } = effect;
  const reversed = alter('reversed', 'takes a change for no change', { ...effect, changes, keeps });
  return [...misassigned, ...unguarded, ...((changes ?? keeps) ? [reversed] : [])];
}

function sideEffects(spec: ChipSpec, command: string, effects: readonly Effect[]): Mutation[] {
  const strays = settingEnds(spec)
    .filter(([setting]) => !effects.some(({ set }) => set?.[setting] !== undefined))
    .map(([setting, value]) =>
      mutation(`side-effect.${command}.${setting}-${value}`, `${command} also sets ${setting} to ${value}`, (copy) => {
        commandIn(copy, command)['x-effects'] = [...effects, { set: { [setting]: value } }];
      }),
    );
  const amnesia = mutation(`side-effect.${command}.ram-lost`, `${command} scrambles the RAM`, (copy) =>
    intercept(copy, command, {}, { does: 'obey', forget: ['ram'] }),
  );
  return [...strays, amnesia];
}

function deafness(spec: ChipSpec, command: string): Mutation[] {
  return settingEnds(spec).map(([setting, value]) => {
    const description = `${command} is ignored while ${setting} is ${value}`;
    return mutation(`ignored.${command}.while-${setting}-${value}`, description, (copy) =>
      intercept(copy, command, { [setting]: [value] }, { does: 'ignore' }),
    );
  });
}

/** Each visible setting with its least value, and with its greatest. */
function settingEnds(spec: ChipSpec): (readonly [string, Value])[] {
  return visibleSettings(spec).flatMap((setting) => endsOf(spec, setting).map((end) => [setting, end] as const));
}

/** A spec can say that a command is ignored only through a point, so the mutant gets a point with that one reading. */
function intercept(copy: ChipSpec, command: string, when: Values, reading: Pick<Reading, 'does' | 'forget'>): void {
  copy['x-points']['seeded fault'] = {
    statement: 'A seeded fault',
    grade: 'open',
    cites: [],
    triggers: [{ on: 'command', commands: [command], when }],
    reach: ['written'],
    readings: [{ id: 'faulty', means: 'The fault shows', ...reading }],
  };
}
