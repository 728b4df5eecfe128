import { hex } from '../bus/format.ts';
import { type ChipSpec, type CommandSchema, commandsOf, rangeOf } from '../chip-spec.ts';
import { type BytePattern, type CommandForm, formsOf, headCount, matchesPattern, parsePattern } from '../encoding.ts';
import type { Mistake } from '../problem.ts';
import { encodingsOf } from './references.ts';

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const BODY_FIELDS = { data: ['address', 'data'], keys: ['count'] };
/** The suite tries every encoding of a command, so their number must be bounded. */
const MOST_HEADS = 4096;
const MOST_KEY_BYTES = 32;

/** Patterns that cannot be read, that disagree with their command's fields, or that overlap. */
export function* encodingMistakes(spec: ChipSpec): Generator<Mistake> {
  const unreadable = [...syntaxMistakes(spec)];
  if (unreadable.length > 0) return yield* unreadable;
  for (const [name, command] of commandsOf(spec))
    yield* [...fieldMistakes(name, command), ...bodyMistakes(name, command)];
  const forms = formsOf(spec);
  for (const form of forms) yield* headMistakes(form);
  const legal = forms.filter((form) => form.legal);
  for (const [at, form] of legal.entries())
    for (const earlier of legal.slice(0, at)) yield* overlapMistakes(earlier, form);
}

function encodingPointer(name: string, legal: boolean): string {
  return legal ? `/definitions/${name}/x-encoding` : `/x-irregular/${name}/encoding`;
}

function* syntaxMistakes(spec: ChipSpec): Generator<Mistake> {
  for (const { name, legal, encoding } of encodingsOf(spec)) {
    for (const [at, text] of encoding.entries()) {
      try {
        parsePattern(text);
      } catch (error) {
        yield [`${encodingPointer(name, legal)}/${at}`, (error as Error).message];
      }
    }
  }
}

function* fieldMistakes(name: string, command: CommandSchema): Generator<Mistake> {
  const { properties, 'x-body': body, required = [] } = command;
  const pointer = `/definitions/${name}/properties`;
  const encoded = command['x-encoding'].flatMap((text) => parsePattern(text).fields);
  const inBody = body && BODY_FIELDS[body].at(-1);
  if (properties.command?.const !== name || properties.command.type !== undefined) {
    yield [pointer, `needs "command": { "const": "${name}" }`];
  }
  for (const { name: field, width } of encoded) {
    const schema = Object.hasOwn(properties, field) ? properties[field] : undefined;
    if (['command', 'kind', 'data', 'count'].includes(field)) {
      yield [encodingPointer(name, true), `a field of the encoding cannot be named ${field}`];
    } else if (!schema) yield [encodingPointer(name, true), `encodes ${field}, which is not one of its properties`];
    else if ((schema.type !== 'integer' && schema.type !== 'boolean') || schema.const !== undefined) {
      yield [`${pointer}/${field}`, 'needs the type integer or boolean, and no const'];
    } else if (rangeOf(schema).maximum >= 1 << width) {
      yield [`${pointer}/${field}`, `needs a maximum that fits in ${width} bits`];
    }
  }
  for (const field of Object.keys(properties)) {
    const placed = field === 'command' || field === inBody || encoded.some((each) => each.name === field);
    if (!placed) yield [`${pointer}/${field}`, 'has no bits in x-encoding'];
  }
  for (const [at, field] of required.entries()) {
    if (!Object.hasOwn(properties, field))
      yield [`/definitions/${name}/required/${at}`, `there is no field "${field}"`];
  }
}

function* bodyMistakes(name: string, { properties, 'x-body': body }: CommandSchema): Generator<Mistake> {
  const pointer = `/definitions/${name}/properties`;
  const { data, count, address } = properties;
  for (const field of body ? BODY_FIELDS[body] : []) {
    if (!properties[field]) yield [pointer, `a ${body} body needs the field ${field}`];
  }
  if (body === 'data' && data && (data.type !== 'array' || !data.items || (data.minItems ?? 0) > 1)) {
    yield [`${pointer}/data`, 'must be an array with items, and a minItems of 0 or 1'];
  }
  if (body === 'data' && address && (address.type !== 'integer' || address.minimum)) {
    yield [`${pointer}/address`, 'must be an integer that starts at 0'];
  }
  if (body === 'keys' && count) {
    const { minimum, maximum } = rangeOf(count);
    const fits = count.type === 'integer' && maximum >= Math.max(1, minimum) && maximum <= MOST_KEY_BYTES;
    const wanted = `an integer with a maximum from 1 to ${MOST_KEY_BYTES}, and not below its minimum`;
    if (!fits) yield [`${pointer}/count`, `must be ${wanted}`];
  }
}

function* headMistakes(form: CommandForm): Generator<Mistake> {
  const { name, legal, head, body } = form;
  const pointer = encodingPointer(name, legal);
  const fields = head.flatMap((pattern) => pattern.fields);
  const heads = headCount(form);
  if (heads === 0) yield [pointer, 'matches no byte: a field has its minimum above its maximum'];
  if (heads > MOST_HEADS) yield [pointer, `stands for ${heads} different commands, and the most is ${MOST_HEADS}`];
  for (const [at, field] of fields.entries()) {
    if (fields.findIndex((each) => each.name === field.name) < at) yield [pointer, `has the field ${field.name} twice`];
  }
  if (!legal && body === 'data' && !fields.some((field) => field.name === 'address')) {
    yield [pointer, 'a data body needs the field address'];
  }
}

function* overlapMistakes(earlier: CommandForm, form: CommandForm): Generator<Mistake> {
  const shared = form.head.slice(0, earlier.head.length).map((pattern, at) => {
    const other = earlier.head[at] as BytePattern;
    return BYTES.find((byte) => matchesPattern(pattern, byte) && matchesPattern(other, byte));
  });
  if (shared.includes(undefined) || earlier.name === form.name) return;
  const example = shared.map((byte) => `0x${hex(byte ?? 0)}`).join(' ');
  yield [encodingPointer(form.name, true), `overlaps ${earlier.name}: both match ${example}`];
}
