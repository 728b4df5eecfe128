import type { Look } from '../../../../spec/bus/reply.ts';
import { PRESETS, type WiringMap } from '../../../driver/display/wiring-map.ts';
import type { VirtualSocket } from '../../virtual/socket.ts';

/** A person notices a wrong picture that lasts this long. */
const VISIBLE_NS = 50e6;
/** A person also notices a wrong picture that comes and goes for this share of the run. */
const VISIBLE_SHARE = 0.25;

interface Shown {
  readonly timeNs: number;
  readonly lit: readonly number[];
  readonly brightness: number | undefined;
}

export interface DisplayDifference {
  readonly lasting: boolean;
  /** When the difference began. */
  readonly timeNs: number;
  /** The two pictures at the last moment when they differed. */
  readonly lit: readonly [usually: readonly number[], here: readonly number[]];
}

/** What the chip in a socket shows, frame by frame. */
export class DisplayTimeline {
  private readonly changes: Shown[] = [];
  /** A mask for each grid of the LEDs that exist. Only a user's own wiring map says which those are. */
  private readonly fitted: readonly number[] | undefined;

  constructor(socket: VirtualSocket, { name, digits }: WiringMap) {
    const maskOf = (_: number, grid: number): number =>
      digits.flat().reduce((mask, led) => (led?.grid === grid ? mask | (1 << led.bit) : mask), 0);
    this.fitted = PRESETS.includes(name) ? undefined : socket.chip.look().lit.map(maskOf);
    this.add(0, socket.chip.look());
    socket.onFrameEnd((timeNs) => this.add(timeNs, socket.chip.look()));
  }

  /** Says how another run's pictures differ from these, up to `endNs`. */
  compare(other: DisplayTimeline, endNs: number): DisplayDifference | undefined {
    const spans = this.differingSpans(other, endNs);
    const [first, last] = [spans[0], spans.at(-1)];
    if (!first || !last) return undefined;
    const long = spans.find(({ fromNs, toNs }) => toNs - fromNs >= VISIBLE_NS);
    const totalNs = spans.reduce((sum, { fromNs, toNs }) => sum + toNs - fromNs, 0);
    return {
      lasting: long !== undefined || totalNs >= VISIBLE_SHARE * endNs,
      timeNs: (long ?? first).fromNs,
      lit: last.lit,
    };
  }

  private add(timeNs: number, look: Look): void {
    const lit = look.lit.map((row, grid) => row & (this.fitted?.[grid] ?? -1));
    const shown = { timeNs, lit, brightness: lit.some(Boolean) ? (look.duty ?? look.ma) : undefined };
    const last = this.changes.at(-1);
    if (!last || !isSame(last, shown)) this.changes.push(shown);
  }

  private differingSpans(
    other: DisplayTimeline,
    endNs: number,
  ): { fromNs: number; toNs: number; lit: DisplayDifference['lit'] }[] {
    const spans = [];
    for (let [mine, theirs, fromNs] = [0, 0, 0]; fromNs < endNs; ) {
      const [usually, here] = [this.changes[mine] as Shown, other.changes[theirs] as Shown];
      const [myNextNs, theirNextNs] = [this.changes[mine + 1]?.timeNs, other.changes[theirs + 1]?.timeNs];
      const toNs = Math.min(myNextNs ?? endNs, theirNextNs ?? endNs, endNs);
      if (!isSame(usually, here)) {
        const joined: number = spans.at(-1)?.toNs === fromNs ? (spans.pop()?.fromNs as number) : fromNs;
        spans.push({ fromNs: joined, toNs, lit: [usually.lit, here.lit] as const });
      }
      if (myNextNs === toNs) mine++;
      if (theirNextNs === toNs) theirs++;
      fromNs = toNs;
    }
    return spans;
  }
}

function isSame(one: Shown, other: Shown): boolean {
  return one.brightness === other.brightness && one.lit.every((row, grid) => row === other.lit[grid]);
}
