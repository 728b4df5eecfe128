import type { ExpectedWord, Prediction } from '../../../model/stream-model.ts';
import { type Message, say, verbatim } from '../../../reports/messages/message.ts';
import { hex } from '../../../spec/bus/format.ts';
import type { BusWord } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';

export function isJudged({ mask, except }: ExpectedWord): boolean {
  return mask !== 0 || except !== undefined;
}

/** Whether the model knows anything of the answer to the stream's last request. */
export function endsInJudgement(stream: Stream, { words, pictures }: Prediction): boolean {
  const last = stream.at(-1);
  if (last?.kind !== 'bus') return last?.kind === 'look' && !!pictures.at(-1)?.known.some(Boolean);
  const answers = last.tokens.filter((token) => token === 'r' || typeof token === 'number').length;
  return answers > 0 && words.slice(-answers).some(isJudged);
}

/** A word with `unknown` bits fits only if it would whatever they were. */
export function fits({ value, mask, except }: ExpectedWord, word: BusWord, unknown = 0): boolean {
  const seen = typeof word === 'number' ? word : Number(word === 'A');
  return (((seen ^ value) | unknown) & mask) === 0 && !except?.some((other) => ((other ^ seen) & ~unknown) === 0);
}

/** A word as a simulation showed it. */
export function describeSeen(word: BusWord, unknown = 0): Message {
  if (unknown === 0) return describeWord(word);
  return typeof word === 'number'
    ? say('device.unknown-bits', { bits: bitsOf(word, ~unknown) })
    : say('device.unknown-ack');
}

export function describeWord(word: BusWord): Message {
  return typeof word === 'number' ? verbatim(`0x${hex(word)}`) : say(word === 'A' ? 'device.ack' : 'device.no-ack');
}

/** `like` is the word that the device gave, whose type tells an ACK slot from a byte that was read. */
export function describeExpected(expected: ExpectedWord, like: BusWord): Message {
  const { value, mask } = expected;
  if (!isJudged(expected)) return say('device.any-word');
  if (typeof like !== 'number') return describeWord(value ? 'A' : 'N');
  if (mask === 0xff) return describeWord(value);
  if (mask === 0) return say('device.no-key-code');
  return verbatim(bitsOf(value, mask));
}

function bitsOf(value: number, known: number): string {
  return `0b${[7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((known >> bit) & 1 ? (value >> bit) & 1 : 'x')).join('')}`;
}
