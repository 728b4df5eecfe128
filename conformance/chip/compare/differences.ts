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

/** Compares two devices' replies to one stream. */
export class ReplyComparer {
  private readonly chip: Chip;
  private readonly views = new Map<number, View>();
  /** The smallest real difference in level. */
  private readonly step: number;

  constructor({ chip, start }: Target, stream: Stream, step: number) {
    const predicted = new StreamModel(chip.spec, { start });
    let written = new Array<number>(chip.grids).fill(0);
    this.chip = chip;
    this.step = step;
    for (const [at, request] of stream.entries()) {
      predicted.send(request);
      const { state, brightness } = predicted.model;
      if (request.kind === 'look') this.views.set(at, { written, code: brightness });
      else if (request.kind === 'power') written = written.map(() => 0);
      else if (!state.lost) written = written.map((row, grid) => row | knownBits(chip, state.ramKnown, grid));
    }
  }

  between(first: readonly Reply[], second: readonly Reply[]): Difference[] {
    return first.flatMap((one, request) => {
      const other = second[request];
      if (one.kind === 'look' && other?.kind === 'look') return this.looks(request, one, other);
      return one.kind === 'bus' && other?.kind === 'bus' ? wordsApart(request, one.words, other.words) : [];
    });
  }

  private looks(request: number, one: Look, other: Look): Difference[] {
    const { chip } = this;
    const { written = [], code = null } = this.views.get(request) ?? {};
    const divergence = { request, kind: 'lit', expected: one.lit, known: written, observed: other.lit } as const;
    const sites = ledNames(wrongLeds(divergence), chip.spec['x-display'].segments);
    if (sites.length > 0) return [{ divergence, sites }];
    const [a, b] = [levelOf(chip, one), levelOf(chip, other)];
    if (a === undefined || b === undefined || Math.abs(a - b) <= this.step) return [];
    const bands = code === null ? [] : bandsOf(chip.spec, code);
    const isWithinTolerance = bands.some(({ min, max }) => Math.min(a, b) >= min && Math.max(a, b) <= max);
    const [expected, observed] = [describeLevel(chip, a), describeLevel(chip, b)];
    const isMarginal = Math.abs(a - b) <= 2 * this.step;
    return [
      {
        divergence: { request, kind: 'level', expected, observed },
        sites: [`code ${code ?? '?'}`],
        isMarginal,
        isWithinTolerance,
        levels: { code, first: a, second: b },
      },
    ];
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
