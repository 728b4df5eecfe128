import { range } from '../../../../generators/patterns.ts';
import { type Aig, type Bit, FALSE, not, type Word } from '../logic/aig.ts';
import { apply, type Block, blockOf } from '../logic/block.ts';
import { atLeast, sum } from '../logic/words.ts';
import { type Counter, confined } from './counters.ts';
import type { DutyLimits } from './duty-limits.ts';
import type { IdleDesign } from './idle-design.ts';

/** Gives a block of the same function, in a form whose size does not depend on how it was built. */
export type Simplify = (block: Block) => Promise<Block>;

/**
 * What an idle design does over many ticks, as logic of its state. A run of 2^(n+1) ticks is two runs of 2^n, and is
 * simplified before it is doubled again. So a look is one step for the prover, however long the scan takes.
 */
export class LongRuns {
  private readonly idle: Pick<IdleDesign, 'tick' | 'leds' | 'grids'>;
  private readonly simplify: Simplify;
  private readonly made = new Map<string, Promise<Block>>();

  constructor({ tick, leds, grids }: IdleDesign, counters: readonly Counter[], simplify: Simplify) {
    const within = (aig: Aig, state: Word): Word => counters.reduce((now, each) => confined(aig, now, each), state);
    this.idle = {
      tick: blockOf(tick.inputs, (aig, state) => within(aig, apply(aig, tick, within(aig, state)))),
      leds: blockOf(tick.inputs, (aig, state) => apply(aig, leds, within(aig, state))),
      grids,
    };
    this.simplify = simplify;
  }

  /** The LEDs that light at all in 2^`watch` ticks, after a wait of 2^`wait`. */
  async look(wait: number, watch: number): Promise<Block> {
    const [after, lit] = [await this.stateAfter(wait), await this.litDuring(watch)];
    return this.make(`look ${wait} ${watch}`, (aig, state) => apply(aig, lit, apply(aig, after, state)));
  }

  /** For each of the limits and each grid, whether it lights for a time outside them, after a wait of 2^`wait`. */
  async outside(wait: number, limits: readonly DutyLimits[]): Promise<Block> {
    const onTimes = new Map<number, Block>();
    for (const { periodTicks } of limits) onTimes.set(periodTicks, await this.onTimes(wait, periodTicks));
    const judged = this.build((aig, state) =>
      limits.flatMap(({ periodTicks, grids }) => {
        const times = split(apply(aig, onTimes.get(periodTicks) as Block, state), grids.length);
        return grids.map(({ least, most }, grid) => {
          const time = times[grid] as Word;
          return aig.and(aig.any(...time), aig.or(not(atLeast(aig, time, least)), atLeast(aig, time, most + 1)));
        });
      }),
    );
    return this.simplify(judged);
  }

  /** For each grid, a word: the half ticks in which it lights anything, out of `ticks` after a wait of 2^`wait`. */
  private async onTimes(wait: number, ticks: number): Promise<Block> {
    const powers = range(31).filter((power) => (ticks >> power) & 1);
    let total: Block | undefined;
    for (const power of powers) {
      const [first, after, rest] = [await this.onTimesDuring(power), await this.stateAfter(power), total];
      total = rest
        ? await this.make(`on ${ticks % 2 ** (power + 1)}`, (aig, state) => this.added(aig, state, first, after, rest))
        : first;
    }
    const after = await this.stateAfter(wait);
    return this.make(`on ${ticks} ${wait}`, (aig, state) => apply(aig, total as Block, apply(aig, after, state)));
  }

  private async stateAfter(power: number): Promise<Block> {
    if (power === 0) return this.idle.tick;
    const half = await this.stateAfter(power - 1);
    return this.make(`state ${power}`, (aig, state) => apply(aig, half, apply(aig, half, state)));
  }

  private async litDuring(power: number): Promise<Block> {
    const either = (aig: Aig, [one, other]: Word[]): Bit[] =>
      (one ?? []).map((bit, at) => aig.or(bit, other?.[at] ?? FALSE));
    if (power === 0) return this.build((aig, state) => either(aig, split(apply(aig, this.idle.leds, state), 2)));
    const [half, after] = [await this.litDuring(power - 1), await this.stateAfter(power - 1)];
    return this.make(`lit ${power}`, (aig, state) =>
      either(aig, [apply(aig, half, state), apply(aig, half, apply(aig, after, state))]),
    );
  }

  private async onTimesDuring(power: number): Promise<Block> {
    const { leds, grids } = this.idle;
    if (power === 0) {
      return this.build((aig, state) => {
        const lights = split(apply(aig, leds, state), 2 * grids).map((row) => aig.any(...row));
        return range(grids).flatMap((grid) => sum(aig, [lights[grid] as Bit], [lights[grids + grid] as Bit]));
      });
    }
    const [half, after] = [await this.onTimesDuring(power - 1), await this.stateAfter(power - 1)];
    return this.make(`on ${2 ** power}`, (aig, state) => this.added(aig, state, half, after, half));
  }

  /** The on-times of the run `first`, which ends in the state `after`, plus those of the run that follows it. */
  private added(aig: Aig, state: Word, first: Block, after: Block, second: Block): Bit[] {
    const later = split(apply(aig, second, apply(aig, after, state)), this.idle.grids);
    return split(apply(aig, first, state), this.idle.grids).flatMap((time, grid) =>
      sum(aig, time, later[grid] as Word),
    );
  }

  private build(logic: (aig: Aig, state: Word) => Bit[]): Block {
    return blockOf(this.idle.tick.inputs, logic);
  }

  private make(name: string, logic: (aig: Aig, state: Word) => Bit[]): Promise<Block> {
    const block = this.made.get(name) ?? this.simplify(this.build(logic));
    this.made.set(name, block);
    return block;
  }
}

/** Cuts bits into words of one width. */
export function split(bits: Word, parts: number): Word[] {
  const width = bits.length / parts;
  return range(parts).map((part) => bits.slice(part * width, (part + 1) * width));
}
