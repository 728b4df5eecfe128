import { ENGLISH_TEMPLATES, type MessageId } from './english.ts';
import { fillTemplate, type SlotsOf } from './template.ts';

/** A sentence or a phrase that a report can translate. It is plain data, and a record stores it as it is. */
export interface Message {
  /** The sentence in English. */
  readonly text: string;
  /** An id of the catalogues, or one of `verbatim`, `quote`, `spec`, `reading` and `unidentified`. */
  readonly id: string;
  readonly values?: Readonly<Record<string, MessageValue | readonly MessageValue[]>>;
}

/** A string or a number is the same in every language. A message is translated in turn. */
export type MessageValue = string | number | Message;

type Slots<Id extends MessageId> = SlotsOf<(typeof ENGLISH_TEMPLATES)[Id]>;
type Values<Id extends MessageId> = [Slots<Id>] extends [never]
  ? []
  : [values: Readonly<Record<Slots<Id>, MessageValue | readonly MessageValue[]>>];

/** The message with this id in the catalogues. The compiler checks the id, and that each slot has a value. */
export function say<Id extends MessageId>(id: Id, ...[values]: Values<Id>): Message {
  const template: string = ENGLISH_TEMPLATES[id];
  if (values === undefined) return { text: template, id };
  const english = (value: MessageValue): string => (typeof value === 'object' ? value.text : String(value));
  return { text: fillTemplate(template, values, ', ', english), id, values };
}

/** Text that is not ours to translate, such as a device's own error or a user's note. */
export function verbatim(text: string): Message {
  return { text, id: 'verbatim' };
}

/** A statement of a spec, which brings its own Chinese or stays in English. */
export function quote({ statement, zh }: { readonly statement: string; readonly zh?: string | undefined }): Message {
  return zh === undefined ? verbatim(statement) : { text: statement, id: 'quote', values: { zh } };
}

/** The id of a reading, which a Chinese report gives with its name. */
export function readingName(id: string): Message {
  return { text: id, id: 'reading' };
}

/** The message of one of a record's sentences. A sentence that was stored before messages had ids is `unidentified`. */
export function messageOf(text: string, record: { readonly messages?: readonly Message[] }): Message {
  return storedMessages(record).find((message) => message?.text === text) ?? { text, id: 'unidentified' };
}

/** The reader of records does not validate this field, as a record is whole without it. */
export function storedMessages({ messages }: { readonly messages?: readonly Message[] }): readonly Message[] {
  return Array.isArray(messages) ? messages : [];
}
