import { type Assignments, type ChipSpec, type Field, rangeOf, type Values } from '../chip-spec.ts';
import { type CommandForm, formsOf, headCount } from '../encoding.ts';
import type { Mistake } from '../problem.ts';
import { REACHES } from './references.ts';

/** The model keeps sets of rules, of effects and of a setting's values in the bits of one small integer. */
export const MOST_IN_A_SET = 30;

/** The suite plans its routes by trying every command in every state. */
const MOST_STATES = 4096;
const MOST_SETTING_FRAMES = 256;

const STATE = '/definitions/state/properties';
/** A setting cannot have the name of a reach, or of a field that a typed model reports beside the settings. */
const RESERVED = [...REACHES, 'lit', 'known', 'faults', 'points'];

type Range = ReturnType<typeof rangeOf>;

/** Values that a setting cannot hold, and settings that no command can reach. Every name must already be known to exist. */
export function* settingMistakes(spec: ChipSpec): Generator<Mistake> {
  const declared = [...declarationMistakes(spec)];
  if (declared.length > 0) return yield* declared;
  const forms = formsOf(spec);
  for (const form of forms) yield* effectMistakes(spec, form);
  yield* pointMistakes(spec);
  yield* conditionMistakes(spec, spec['x-keys']?.scannedWhen, '/x-keys/scannedWhen');
  yield* sizeMistakes(spec, forms);
  yield* displayMistakes(spec, forms);
}

function* declarationMistakes(spec: ChipSpec): Generator<Mistake> {
  for (const [name, setting] of Object.entries(spec.definitions.state.properties)) {
    const { minimum, maximum } = rangeOf(setting);
    const pointer = `${STATE}/${name}`;
    if (RESERVED.includes(name)) yield [pointer, `a setting cannot be named ${name}`];
    if (setting.type !== 'integer' && setting.type !== 'boolean') yield [pointer, 'needs the type integer or boolean'];
    else if (maximum >= MOST_IN_A_SET) yield [pointer, `a setting needs a maximum below ${MOST_IN_A_SET}`];
    else if (minimum > maximum) yield [pointer, 'its minimum is above its maximum'];
    else if (setting.default !== undefined) yield* outside(setting.default, rangeOf(setting), `${pointer}/default`);
    else if (setting['x-resting']) yield [pointer, 'a resting setting needs a default'];
  }
}

function* sizeMistakes(spec: ChipSpec, forms: readonly CommandForm[]): Generator<Mistake> {
  const states = Object.values(spec.definitions.state.properties)
    .map(rangeOf)
    .reduce((count, { minimum, maximum }) => count * (maximum - minimum + 1), 1);
  if (states > MOST_STATES) yield [STATE, `the settings have ${states} combinations, and the most is ${MOST_STATES}`];
  const frames = forms.reduce((count, form) => count + (form.legal && !form.body ? headCount(form) : 0), 0);
  if (frames === 0 || frames > MOST_SETTING_FRAMES) {
    yield ['/oneOf', `the commands with no body have ${frames} encodings, and must have 1 to ${MOST_SETTING_FRAMES}`];
  }
}

function* effectMistakes(spec: ChipSpec, form: CommandForm): Generator<Mistake> {
  const pointer = form.legal ? `/definitions/${form.name}/x-effects` : `/x-irregular/${form.name}/effects`;
  if (form.effects.length > MOST_IN_A_SET) yield [pointer, `at most ${MOST_IN_A_SET} effects`];
  for (const [at, effect] of form.effects.entries()) {
    yield* conditionMistakes(spec, effect.when, `${pointer}/${at}/when`);
    for (const [name, values] of Object.entries(effect.fields ?? {})) {
      for (const value of values) yield* outside(value, fieldOf(form, name), `${pointer}/${at}/fields/${name}`);
    }
    for (const [name, value] of Object.entries(effect.set ?? {})) {
      // An irregular command may leave a setting outside the sheet's range.
      const range = form.legal ? settingRange(spec, name) : { minimum: 0, maximum: MOST_IN_A_SET - 1 };
      const { minimum, maximum } = valuesOf(form, value);
      const [first] = [minimum, maximum].flatMap((end) => [...outside(end, range, `${pointer}/${at}/set/${name}`)]);
      if (first) yield first;
    }
  }
}

function* pointMistakes(spec: ChipSpec): Generator<Mistake> {
  for (const [id, { triggers, readings }] of Object.entries(spec['x-points'])) {
    for (const [at, { when }] of triggers.entries()) {
      yield* conditionMistakes(spec, when, `/x-points/${id}/triggers/${at}/when`);
    }
    for (const [at, { set = {} }] of readings.entries()) {
      for (const [name, value] of Object.entries(set)) {
        const pointer = `/x-points/${id}/readings/${at}/set/${name}`;
        if (typeof value === 'string') yield [pointer, 'a reading sets a number or a boolean, not a field'];
        else yield* outside(value, settingRange(spec, name), pointer);
      }
    }
  }
}

function* displayMistakes(spec: ChipSpec, forms: readonly CommandForm[]): Generator<Mistake> {
  const legal = forms.filter((form) => form.legal);
  const settings = spec.definitions.state.properties;
  const { litWhen, layoutBy, layouts } = spec['x-display'];
  const { fixedBy } = spec['x-ram'];
  const canSet = (name: string, value: number | boolean): boolean =>
    legal.some((form) =>
      form.effects.some(({ set }) => set?.[name] !== undefined && within(value, valuesOf(form, set[name]))),
    );
  for (const [name, values] of Object.entries(litWhen)) {
    if (values.some((value) => canSet(name, value))) continue;
    yield [`/x-display/litWhen/${name}`, `no command sets ${name} to ${values.join(' or ')}, so nothing would light`];
  }
  yield* conditionMistakes(spec, litWhen, '/x-display/litWhen');
  const { by, order } = spec['x-brightness'];
  const unset = order.find((code) => !canSet(by, code));
  if (unset !== undefined) yield ['/x-brightness/by', `no command sets ${by} to ${unset}`];
  if (fixedBy !== undefined && (settings[fixedBy]?.type !== 'boolean' || !canSet(fixedBy, 0) || !canSet(fixedBy, 1))) {
    yield ['/x-ram/fixedBy', `${fixedBy} must be a boolean setting that commands can set and clear`];
  }
  const values = Object.keys(layouts ?? {});
  if ((layoutBy === undefined) !== (values.length === 0)) yield ['/x-display', 'layoutBy and layouts go together'];
  for (const value of values) {
    if (layoutBy === undefined || canSet(layoutBy, Number(value))) continue;
    yield [`/x-display/layouts/${value}`, `no command sets ${layoutBy} to ${value}`];
  }
}

/** A condition may name a value outside its setting's range, since an irregular command can set one. */
function* conditionMistakes(spec: ChipSpec, when: Values | undefined, pointer: string): Generator<Mistake> {
  for (const [name, values] of Object.entries(when ?? {})) {
    const maximum = spec.definitions.state.properties[name]?.type === 'boolean' ? 1 : MOST_IN_A_SET - 1;
    for (const value of values) yield* outside(value, { minimum: 0, maximum }, `${pointer}/${name}`);
  }
}

function settingRange(spec: ChipSpec, name: string): Range {
  return rangeOf(spec.definitions.state.properties[name] as Field);
}

function fieldOf(form: CommandForm, name: string): Range {
  return form.head.flatMap(({ fields }) => fields).find((field) => field.name === name) as Range;
}

function valuesOf(form: CommandForm, value: Assignments[string]): Range {
  return typeof value === 'string' ? fieldOf(form, value) : { minimum: Number(value), maximum: Number(value) };
}

function within(value: number | boolean, { minimum, maximum }: Range): boolean {
  return Number(value) >= minimum && Number(value) <= maximum;
}

function* outside(value: number | boolean, range: Range, pointer: string): Generator<Mistake> {
  if (!within(value, range)) yield [pointer, `${value} is outside ${range.minimum} to ${range.maximum}`];
}
