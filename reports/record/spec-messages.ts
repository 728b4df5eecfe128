import { sha256 } from '../../spec/base/sha256.ts';
import { builtinIds, builtinSpec, cloneOf, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { type ChipSpec, citationsOf } from '../../spec/chip-spec.ts';
import { type Message, say, verbatim } from '../messages/message.ts';
import type { SpecSummaryDraft } from './draft.ts';

/** What one reading of an open point means. */
export function readingMessage(spec: ChipSpec, point: string, reading: string): Message {
  const textIn = (each: ChipSpec) => each['x-points'][point]?.readings.find(({ id }) => id === reading)?.means;
  return specText(spec, `reading/${point}/${reading}`, textIn) ?? verbatim(reading);
}

/** The kind of driver that another reading of this open point could break, where the spec says. */
export function breaksMessage(spec: ChipSpec, point: string): Message | undefined {
  return specText(spec, `breaks/${point}`, (each) => each['x-points'][point]?.breaks);
}

/** Why the spec is provisional, if it is. */
export function provisionalMessage(spec: ChipSpec): Message | undefined {
  return specText(spec, 'provisional', (each) => each['x-provisional']);
}

/** The description of a command in `x-irregular`, with no capital and no full stop, as part of a sentence. */
export function irregularMessage(spec: ChipSpec, command: string): Message {
  const textIn = (each: ChipSpec) =>
    each['x-irregular']?.[command]?.description
      .replace(/^[A-Z](?![A-Z0-9])/, (letter) => letter.toLowerCase())
      .replace(/\.$/, '');
  return specText(spec, `irregular/${command}`, textIn) ?? commandMessage(command);
}

/** A command's name in words: "set mode" for `setMode`. */
export function commandMessage(command: string): Message {
  const text = command.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return { text, id: 'spec', values: { key: `command/${command}` } };
}

/** For a spec that was asked for by a clone's name, the sentence that says whose datasheet judges it. */
export function cloneMessages(spec: ChipSpec): Message[] {
  const clone = cloneOf(spec);
  if (clone === undefined) return [];
  const id = clone.ground === 'drivers' ? 'record.judged-as-twin' : 'record.judged-by-number';
  return [say(id, { clone: clone.name, chip: spec.title })];
}

/** What a record keeps of a spec, so that it can be rendered without one. */
export function specSummary(spec: ChipSpec): SpecSummaryDraft {
  const { wires, order, ack } = spec['x-bus'];
  const errata = Object.entries(spec['x-errata'] ?? {});
  return {
    title: spec.title,
    hash: sha256(JSON.stringify(spec)),
    provisional: spec['x-provisional'] !== undefined,
    segments: spec['x-display'].segments,
    bus: { wires, order, ack },
    errata: errata.map(([id, { cites, ...said }]) => ({ id, ...said, citations: citationsOf(spec, cites) })),
    electrical: (spec['x-electrical'] ?? []).map(limitMessage),
  };
}

function limitMessage(limit: NonNullable<ChipSpec['x-electrical']>[number]): Message {
  const { min, typical = '', max, unit } = limit;
  const quantity: Message = { text: limit.name, id: 'spec', values: { key: `electrical/${limit.name}` } };
  const name = limit.absolute ? say('record.limit-absolute', { name: quantity }) : quantity;
  if (min !== undefined && max !== undefined) return say('record.limit-range', { name, min, max, unit });
  if (min !== undefined) return say('record.limit-min', { name, value: min, unit });
  if (max !== undefined) return say('record.limit-max', { name, value: max, unit });
  return say('record.limit-typical', { name, value: typical, unit });
}

/**
 * A text for which a spec has no `zh`; adding one would change the spec's hash. Its key in `spec-texts.zh.json` is its
 * place in the first built-in spec that has the same text there, so a user's own wording is never mistranslated.
 */
function specText(spec: ChipSpec, place: string, textIn: (spec: ChipSpec) => string | undefined): Message | undefined {
  const text = textIn(spec);
  if (text === undefined) return undefined;
  const chip = [...DEFAULT_CHIPS, ...builtinIds()].find((id) => textIn(builtinSpec(id)) === text);
  return chip === undefined ? verbatim(text) : { text, id: 'spec', values: { key: `${chip}/${place}` } };
}
