import { InputError } from './base/input-error.ts';
import { type ChipSpec, commandsOf, type Effect, type HostRule, rangeOf } from './chip-spec.ts';

export interface BitField {
  readonly name: string;
  readonly shift: number;
  readonly width: number;
  readonly minimum: number;
  readonly maximum: number;
}

/** One byte of a command's head. */
export interface BytePattern {
  readonly mask: number;
  readonly value: number;
  /** Bits that should be 0. */
  readonly dontCare: number;
  /** Bits that may be anything. */
  readonly free: number;
  readonly fields: readonly BitField[];
}

/** A legal or irregular command: one row of the table that serves as both encoder and decoder. */
export interface CommandForm {
  readonly name: string;
  readonly description: string;
  readonly legal: boolean;
  readonly head: readonly BytePattern[];
  readonly body: 'data' | 'keys' | undefined;
  /** How many bytes the body may have. */
  readonly shortestBody: number;
  readonly longestBody: number;
  readonly effects: readonly Effect[];
  readonly host: HostRule | undefined;
  readonly foreign: boolean;
  readonly fallback: boolean;
}

type Limits = (field: string) => { readonly minimum?: number; readonly maximum?: number } | undefined;

/** Reads a pattern such as `10 x:2 on:1 brightness:3`. */
export function parsePattern(text: string, limitsOf: Limits = () => undefined): BytePattern {
  const pattern = { mask: 0, value: 0, dontCare: 0, free: 0, fields: [] as BitField[] };
  let shift = 8;
  for (const part of text.trim().split(/\s+/)) {
    const [, name, size] = /^([a-z][A-Za-z0-9]*|\?):([1-8])$/.exec(part) ?? [];
    const isHex = /^0x[0-9A-Fa-f]{2}$/.test(part);
    if (!name && !isHex && !/^[01]+$/.test(part)) throw new InputError(`cannot read "${part}" in "${text}"`);
    const width = name ? Number(size) : isHex ? 8 : part.length;
    shift -= width;
    const ones = (1 << width) - 1;
    if (name === 'x') pattern.dontCare |= ones << shift;
    else if (name === '?') pattern.free |= ones << shift;
    else if (name) pattern.fields.push({ name, shift, width, minimum: 0, maximum: ones, ...limitsOf(name) });
    else {
      pattern.mask |= ones << shift;
      pattern.value |= (isHex ? Number(part) : Number.parseInt(part, 2)) << shift;
    }
  }
  if (shift !== 0) throw new InputError(`"${text}" has ${8 - shift} bits, not 8`);
  return pattern;
}

export function fieldValue({ shift, width }: BitField, byte: number): number {
  return (byte >> shift) & ((1 << width) - 1);
}

export function matchesPattern(pattern: BytePattern, byte: number): boolean {
  return (
    (byte & pattern.mask) === pattern.value &&
    pattern.fields.every((field) => {
      const value = fieldValue(field, byte);
      return value >= field.minimum && value <= field.maximum;
    })
  );
}

/** How many heads match a form with its don't-care bits clear. */
export function headCount({ head }: CommandForm): number {
  const bytes = Array.from({ length: 256 }, (_, byte) => byte);
  const choices = head.map((pattern) =>
    bytes.filter((byte) => !(byte & pattern.dontCare) && matchesPattern(pattern, byte)),
  );
  return choices.reduce((count, { length }) => count * length, 1);
}

/** The legal commands, then the irregular ones. */
export function formsOf(spec: ChipSpec): CommandForm[] {
  const legal = commandsOf(spec).map(([name, command]): CommandForm => {
    const { data, count } = command.properties;
    return {
      name,
      description: command.description ?? name,
      legal: true,
      head: command['x-encoding'].map((text) => parsePattern(text, (id) => rangeOf(command.properties[id] ?? {}))),
      body: command['x-body'],
      shortestBody: data?.minItems ?? count?.minimum ?? 0,
      longestBody: data?.maxItems ?? count?.maximum ?? 0,
      effects: command['x-effects'] ?? [],
      host: undefined,
      foreign: false,
      fallback: false,
    };
  });
  const irregular = Object.entries(spec['x-irregular'] ?? {}).map(([name, command]): CommandForm => {
    const regular = command.body && legal.find((form) => form.body === command.body);
    return {
      name,
      description: command.description,
      legal: false,
      head: command.encoding.map((text) => parsePattern(text, (id) => command.where?.[id])),
      body: command.body,
      shortestBody: regular?.shortestBody ?? 0,
      longestBody: regular?.longestBody ?? (command.body ? 1 : 0),
      effects: command.effects ?? [],
      host: command.host,
      foreign: command.foreign ?? false,
      fallback: command.fallback ?? false,
    };
  });
  return [...legal, ...irregular];
}
