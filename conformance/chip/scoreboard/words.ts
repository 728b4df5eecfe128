import type { ExpectedWord, Prediction } from '../../../model/stream-model.ts';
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

export function fits({ value, mask, except }: ExpectedWord, word: BusWord): boolean {
  const seen = typeof word === 'number' ? word : Number(word === 'A');
  return ((seen ^ value) & mask) === 0 && !except?.includes(seen);
}

export function describeWord(word: BusWord): string {
  return typeof word === 'number' ? `0x${hex(word)}` : word === 'A' ? 'ACK' : 'no ACK';
}

/** `like` tells an ACK slot from a byte read. */
export function describeExpected(expected: ExpectedWord, like: BusWord): string {
  const { value, mask } = expected;
  if (!isJudged(expected)) return 'any';
  if (typeof like !== 'number') return describeWord(value ? 'A' : 'N');
  if (mask === 0xff) return describeWord(value);
  if (mask === 0) return "no key's code";
  const bits = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((mask >> bit) & 1 ? (value >> bit) & 1 : 'x'));
  return `0b${bits.join('')}`;
}
