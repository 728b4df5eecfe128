import type { Chip } from '../../model/chip.ts';
import { formatStream } from '../../spec/bus/format.ts';
import { Framer } from '../../spec/bus/framer.ts';
import { pausesIn, type Request, type Stream, type Token } from '../../spec/bus/stream.ts';
import * as candidates from './candidates.ts';

const LONG_STREAM = 64;
const SHORT_STREAM = 12;

/** Gives the part of a candidate that still fails, `undefined` when it does not, or `'spent'` to stop. */
type Oracle = (candidate: Stream) => Promise<Stream | undefined | 'spent'>;

export interface Reduction {
  readonly stream: Stream;
  /** No request, byte or set bit can go. False when the oracle's budget ran out first. */
  readonly minimal: boolean;
  /** Every stream that failed on the way, the first one first. */
  readonly trail: readonly Stream[];
}

/** Shrinks a failing stream until nothing more can go. No candidate is tried twice. */
export async function reduce(stream: Stream, chip: Chip, oracle: Oracle): Promise<Reduction> {
  return new Reducer(framewise(stream), chip, oracle).run();
}

/** One request for each frame, and for each run of clocks between frames. A wait inside a frame splits it there. */
export function framewise(stream: Stream): Stream {
  const requests: Request[] = [];
  const tokens: Token[] = [];
  const flush = (): void => {
    if (tokens.length > 0) requests.push({ kind: 'bus', tokens: tokens.splice(0) });
  };
  const keep = (token: Token): void => {
    tokens.push(token);
    if (token === ']') flush();
  };
  const framer = new Framer({
    open(restarted) {
      if (!restarted) flush();
      keep('[');
      return tokens;
    },
    add: (_, token) => keep(token),
    close: (_, ending) => ending === 'closed' && keep(']'),
    stray: keep,
  });
  for (const request of stream) {
    if (request.kind === 'bus') for (const token of request.tokens) framer.take(token);
    else {
      flush();
      requests.push(request);
    }
  }
  flush();
  return requests;
}

class Reducer {
  private readonly chip: Chip;
  private readonly oracle: Oracle;
  private readonly trail: Stream[];
  private readonly tried = new Set<string>();
  private readonly hasPauses: boolean;
  private stream: Stream;
  private spent = false;

  constructor(stream: Stream, chip: Chip, oracle: Oracle) {
    this.chip = chip;
    this.oracle = oracle;
    this.stream = stream;
    this.hasPauses = pausesIn(stream).length > 0;
    this.trail = [stream];
    this.tried.add(formatStream(stream));
  }

  async run(): Promise<Reduction> {
    const count = (kind: Request['kind']): number => this.stream.filter((request) => request.kind === kind).length;
    await this.dropLooks();
    // Where most of a long stream is needed, the budget may not last until its bytes are simplified.
    if (this.stream.length > LONG_STREAM) await this.sweep(candidates.blanked);
    for (let before = 0; before !== this.trail.length && !this.spent; ) {
      before = this.trail.length;
      // More waits than the keys need, as between polls, are too slow to drop one by one.
      if (count('wait') > count('keys') + 1) await this.sweep(candidates.waitsJoined);
      await this.dropRequests();
      await this.sweep(candidates.adjacentWaitsJoined);
      await this.simplify(candidates.shorten);
      if (before !== this.trail.length) continue;
      await this.sweep(candidates.blanked);
      await this.sweep(candidates.sameBytesLightened);
      await this.simplify(candidates.lighten);
      if (before === this.trail.length) await this.dropPairs();
    }
    return { stream: this.stream, minimal: !this.spent, trail: this.trail };
  }

  /** Looks cost the most bench time, so they go first. A failure that relates two of them keeps the last few. */
  private async dropLooks(): Promise<void> {
    const looks = this.stream.flatMap(({ kind }, at) => (kind === 'look' ? [at] : []));
    for (let kept = 1; kept < looks.length; kept *= 2) {
      const first = looks[looks.length - kept] as number;
      if (await this.attempt(this.stream.filter(({ kind }, at) => kind !== 'look' || at >= first))) return;
    }
  }

  private async dropRequests(): Promise<void> {
    for (let size = 2 ** Math.floor(Math.log2(this.stream.length)); size >= 1 && !this.spent; size /= 2) {
      // The last request is the observation that failed.
      for (let end = this.stream.length - 1; end > 0 && !this.spent; ) {
        const start = Math.max(0, end - size);
        await this.attempt(this.stream.toSpliced(start, end - start));
        end = Math.min(start, this.stream.length - 1);
      }
    }
  }

  /** Some frames can only go together, such as a switch to a mode and the switch back. */
  private async dropPairs(): Promise<void> {
    const { stream } = this;
    for (let second = 1; second < stream.length - 1 && stream.length <= SHORT_STREAM; second++) {
      for (let first = 0; first < second; first++) {
        if (await this.attempt(stream.filter((_, at) => at !== first && at !== second))) return;
      }
    }
  }

  private async simplify(simplifier: candidates.Simplifier): Promise<void> {
    for (let at = 0; at < this.stream.length && !this.spent; at++) {
      for (const simpler of simplifier(this.stream[at] as Request, this.chip)) {
        if (!(await this.attempt(this.stream.toSpliced(at, 1, ...simpler)))) continue;
        at--;
        break;
      }
    }
  }

  private async sweep(sweep: candidates.Sweep): Promise<void> {
    for (const candidate of sweep(this.stream, this.chip)) {
      if (this.spent) return;
      if (await this.attempt(candidate)) return this.sweep(sweep);
    }
  }

  private async attempt(shorter: Stream): Promise<boolean> {
    if (this.spent) return false;
    // The two halves of a frame become one request again when the pause between them goes.
    const candidate = this.hasPauses ? framewise(shorter) : shorter;
    const text = formatStream(candidate);
    if (this.tried.has(text)) return false;
    this.tried.add(text);
    const failing = await this.oracle(candidate);
    if (failing === 'spent') this.spent = true;
    if (failing === 'spent' || failing === undefined) return false;
    this.stream = failing;
    this.trail.push(failing);
    if (failing.length < candidate.length) this.tried.add(formatStream(failing));
    return true;
  }
}
