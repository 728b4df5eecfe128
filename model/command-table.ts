import { type BytePattern, type CommandForm, fieldValue, matchesPattern } from '../spec/encoding.ts';

export type Fields = Readonly<Record<string, number>>;

/** The head of a frame, decoded. */
export interface Head {
  readonly form: CommandForm;
  readonly bytes: readonly number[];
  readonly fields: Fields;
  /** Whether a bit that should be 0 is set. */
  readonly dontCare: boolean;
  /** How many of its first bytes a legal command could begin with. */
  readonly regularBytes: number;
}

type Decoding<T> =
  | { readonly kind: 'command'; readonly command: T }
  /** The bytes stop before the head of `form` does. */
  | { readonly kind: 'incomplete'; readonly form: CommandForm; readonly regularBytes: number }
  | { readonly kind: 'unknown'; readonly regularBytes: number };

interface Node<T> {
  readonly decoding: Decoding<T>;
  readonly next: (Node<T> | undefined)[];
}

/** Decodes heads through a trie that grows as they are met, so that `prepare` runs once for each. */
export class CommandTable<T> {
  private readonly forms: readonly CommandForm[];
  private readonly prepare: (head: Head) => T;
  private readonly firstBytes: (Node<T> | undefined)[] = new Array(256);

  constructor(forms: readonly CommandForm[], prepare: (head: Head) => T) {
    this.forms = forms;
    this.prepare = prepare;
  }

  /** `bytes` holds at least one byte. */
  decode(bytes: readonly number[]): Decoding<T> {
    let choices = this.firstBytes;
    let regularBytes = 0;
    for (let at = 0; ; at++) {
      const byte = bytes[at] as number;
      choices[byte] ??= { decoding: this.decodeNew(bytes.slice(0, at + 1), regularBytes), next: [] };
      const { decoding, next } = choices[byte];
      if (decoding.kind !== 'incomplete' || at + 1 === bytes.length) return decoding;
      choices = next;
      regularBytes = decoding.regularBytes;
    }
  }

  private decodeNew(bytes: readonly number[], regularBefore: number): Decoding<T> {
    const matching = this.forms.filter(
      ({ head }) =>
        head.length >= bytes.length && bytes.every((byte, at) => matchesPattern(head[at] as BytePattern, byte)),
    );
    const regular = matching.find((form) => form.legal && !setsDontCare(form, bytes));
    const form =
      regular ??
      matching.find((each) => !each.legal && !each.fallback) ??
      matching.find((each) => each.legal) ??
      matching[0];
    const regularBytes = regular ? bytes.length : regularBefore;
    if (!form) return { kind: 'unknown', regularBytes };
    if (form.head.length > bytes.length) return { kind: 'incomplete', form, regularBytes };
    const head = { form, bytes, fields: fieldsIn(form, bytes), dontCare: setsDontCare(form, bytes), regularBytes };
    return { kind: 'command', command: this.prepare(head) };
  }
}

export function encodeHead(form: CommandForm, fields: Fields): number[] {
  return form.head.map((pattern) => {
    let byte = pattern.value;
    for (const { name, shift } of pattern.fields) byte |= (fields[name] ?? 0) << shift;
    return byte;
  });
}

/** Every head that matches a form with its don't-care bits clear. */
export function headsOf(form: CommandForm): number[][] {
  const everyByte = Array.from({ length: 256 }, (_, byte) => byte);
  let heads: number[][] = [[]];
  for (const pattern of form.head) {
    const bytes = everyByte.filter((byte) => matchesPattern(pattern, byte) && (byte & pattern.dontCare) === 0);
    heads = heads.flatMap((head) => bytes.map((byte) => [...head, byte]));
  }
  return heads;
}

function setsDontCare(form: CommandForm, bytes: readonly number[]): boolean {
  return bytes.some((byte, at) => (byte & (form.head[at] as BytePattern).dontCare) !== 0);
}

function fieldsIn(form: CommandForm, bytes: readonly number[]): Fields {
  return Object.fromEntries(
    form.head.flatMap(({ fields }, at) => fields.map((field) => [field.name, fieldValue(field, bytes[at] as number)])),
  );
}
