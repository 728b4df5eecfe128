import type { Target } from '../../../generators/target.ts';
import type { Chip } from '../../../model/chip.ts';
import { StreamModel } from '../../../model/stream-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { bandsOf } from '../../../spec/brightness-bands.ts';
import { ledNames, wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { BusWord, Look, Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { describeLevel, levelOf } from '../scoreboard/levels.ts';
import type { MismatchSite } from '../scoreboard/mismatch.ts';
import { describeWord } from '../scoreboard/words.ts';

/** One reply in which two devices differ. The first device's reply is the `expected` side. */
export interface Difference extends MismatchSite {
  /** The two levels differ, but both lie in the datasheet's band. */
  readonly isWithinTolerance?: boolean;
  readonly levels?: LevelPair;
}

export interface LevelPair {
  /** The brightness code, where the model knows it. */
  readonly code: number | null;
  readonly first: number;
  readonly second: number;
}

/** What a look can be compared on. */
interface View {
  /** The LEDs whose cell has been given a value since power-on. The rest show random RAM. */
  readonly written: readonly number[];
  readonly code: number | null;
}

/** Finds where two devices' replies to one stream differ. */
type ReplyComparer = (first: readonly Reply[], second: readonly Reply[]) => Difference[];

/** `step` is the smallest real difference in level. */
export function replyComparer({ chip, start }: Target, stream: Stream, step: number): ReplyComparer {
  const predicted = new StreamModel(chip.spec, { start });
  let written = new Array<number>(chip.grids).fill(0);
  const views = stream.map((request): View => {
    predicted.send(request);
    const { state, brightness } = predicted.model;
    if (request.kind === 'power') written = written.map(() => 0);
    else if (request.kind !== 'look' && !state.lost)
      written = written.map((row, grid) => row | knownBits(chip, state.ramKnown, grid));
    return { written, code: brightness };
  });
  return (first, second) =>
    first.flatMap((one, request) => {
      const other = second[request];
      if (one.kind === 'look' && other?.kind === 'look') return looksApart(request, one, other);
      return one.kind === 'bus' && other?.kind === 'bus' ? wordsApart(request, one.words, other.words) : [];
    });

  function looksApart(request: number, one: Look, other: Look): Difference[] {
    const { written, code } = views[request] as View;
    const divergence = { request, kind: 'lit', expected: one.lit, known: written, observed: other.lit } as const;
    const sites = ledNames(wrongLeds(divergence), chip.spec['x-display'].segments);
    if (sites.length > 0) return [{ divergence, sites }];
    const [a, b] = [levelOf(chip, one), levelOf(chip, other)];
    if (a === undefined || b === undefined || Math.abs(a - b) <= step) return [];
    const bands = code === null ? [] : bandsOf(chip.spec, code);
    const isWithinTolerance = bands.some(({ min, max }) => Math.min(a, b) >= min && Math.max(a, b) <= max);
    const isMarginal = Math.abs(a - b) <= 2 * step;
    const sides = { expected: describeLevel(chip, a), observed: describeLevel(chip, b) };
    const site = { divergence: { request, kind: 'level', ...sides }, sites: [`code ${code ?? '?'}`] } as const;
    return [{ ...site, isMarginal, isWithinTolerance, levels: { code, first: a, second: b } }];
  }
}

function knownBits({ bytesPerGrid }: Chip, ramKnown: Uint8Array, grid: number): number {
  let bits = 0;
  for (let byte = 0; byte < bytesPerGrid; byte++) if (ramKnown[grid * bytesPerGrid + byte]) bits |= 0xff << (8 * byte);
  return bits;
}

function wordsApart(request: number, one: readonly BusWord[], other: readonly BusWord[]): Difference[] {
  const at = one.findIndex((word, index) => word !== other[index]);
  if (at < 0) return [];
  const kind = typeof one[at] === 'number' ? 'key' : 'ack';
  const listed = (words: readonly BusWord[]): Message => say('device.words', { words: words.map(describeWord) });
  return [{ divergence: { request, kind, expected: listed(one), observed: listed(other) }, sites: [kind] }];
}
