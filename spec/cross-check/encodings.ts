import { hex } from '../bus/format.ts';
import { type ChipSpec, type CommandSchema, commandsOf, rangeOf } from '../chip-spec.ts';
import { type BytePattern, type CommandForm, formsOf, matchesPattern, parsePattern } from '../encoding.ts';
import type { SpecProblem } from '../problem.ts';

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const BODY_FIELDS = { data: ['address', 'data'], keys: ['count'] };

/** Patterns that cannot be read, that disagree with their command's fields, or that overlap. */
export function encodingProblems(spec: ChipSpec): SpecProblem[] {
  const encodings = [
    ...commandsOf(spec).map(([name, command]) => [`/definitions/${name}/x-encoding`, command['x-encoding']] as const),
    ...Object.entries(spec['x-irregular'] ?? {}).map(
      ([name, command]) => [`/x-irregular/${name}/encoding`, command.encoding] as const,
    ),
  ];
  const unreadable = encodings.flatMap(([pointer, patterns]) =>
    patterns.flatMap((text, at) => syntaxProblems(text, `${pointer}/${at}`)),
  );
  if (unreadable.length > 0) return unreadable;
  const legal = formsOf(spec).filter((form) => form.legal);
  return [
    ...commandsOf(spec).flatMap(([name, command]) => fieldProblems(name, command)),
    ...legal.flatMap((form, at) => legal.slice(0, at).flatMap((earlier) => overlapProblems(earlier, form))),
  ];
}

function syntaxProblems(text: string, pointer: string): SpecProblem[] {
  try {
    parsePattern(text);
    return [];
  } catch (error) {
    return [{ pointer, message: (error as Error).message }];
  }
}

function* fieldMistakes(name: string, command: CommandSchema): Generator<[string, string]> {
  const { properties, 'x-body': body } = command;
  const encoded = command['x-encoding'].flatMap((text) => parsePattern(text).fields);
  const inBody = body ? BODY_FIELDS[body] : [];
  if (properties.command?.const !== name) yield ['/properties', `needs "command": { "const": "${name}" }`];
  for (const field of inBody) if (!properties[field]) yield ['/properties', `a ${body} body needs the field ${field}`];
  for (const { name: field, width } of encoded) {
    const schema = properties[field];
    if (!schema) yield ['/x-encoding', `encodes ${field}, which is not one of its properties`];
    else if (rangeOf(schema).maximum >= 1 << width) yield [`/properties/${field}`, `does not fit in ${width} bits`];
  }
  for (const field of Object.keys(properties)) {
    const placed = field === 'command' || field === inBody.at(-1) || encoded.some((each) => each.name === field);
    if (!placed) yield [`/properties/${field}`, 'has no bits in x-encoding'];
  }
}

function fieldProblems(name: string, command: CommandSchema): SpecProblem[] {
  return [...fieldMistakes(name, command)].map(([at, message]) => ({ pointer: `/definitions/${name}${at}`, message }));
}

function overlapProblems(earlier: CommandForm, form: CommandForm): SpecProblem[] {
  const shared = form.head.slice(0, earlier.head.length).map((pattern, at) => {
    const other = earlier.head[at] as BytePattern;
    return BYTES.find((byte) => matchesPattern(pattern, byte) && matchesPattern(other, byte));
  });
  if (shared.includes(undefined)) return [];
  const example = shared.map((byte) => `0x${hex(byte ?? 0)}`).join(' ');
  return [
    { pointer: `/definitions/${form.name}/x-encoding`, message: `overlaps ${earlier.name}: both match ${example}` },
  ];
}
