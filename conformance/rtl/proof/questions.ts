import type { Target } from '../../../generators/target.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Pace } from './design/host.ts';
import type { Netlist } from './design/netlist.ts';
import type { Engine } from './engine.ts';
import { Harness } from './harness.ts';
import { type Bit, FALSE, TooLargeError } from './logic/aig.ts';
import { machineToAiger } from './logic/aiger.ts';
import type { Block } from './logic/block.ts';
import { type Counter, counterQuestion, guessCounters } from './look/counters.ts';
import { dutyLimits } from './look/duty-limits.ts';
import { IdleDesign } from './look/idle-design.ts';
import { LongRuns } from './look/long-runs.ts';
import type { Scan } from './look/scan.ts';
import { Rehearsal, type Rehearsed } from './rehearsal.ts';

/** What one run of the model checker decides: the data line, the LEDs that light, or their duty. */
export type Property = 'bus' | 'picture' | 'duty';

/** The ticks in half a bus clock that are tried, in turn. The fewer they are, the smaller the proof. */
export const HALF_CLOCKS = [0, 2, 3, 4, 6, 8, 12, 16, 24, 32];
/** A search that goes deeper than this is counting its way up to a value that was not seen. */
const MOST_COUNTER_DEPTH = 100;

/** How long a design is given for everything. */
export interface Allowance extends Pace {
  /** Every register starts at 0. That proves nothing, but its counterexamples need no luck at power-on. */
  readonly startsCleared?: boolean;
  /** A look waits 2^`wait` ticks, and then watches for 2^`watch`. */
  readonly look?: { readonly wait: number; readonly watch: number } | undefined;
}

export interface Question {
  /** An AIGER file whose output is 1 when the property is broken. */
  readonly aiger: Uint8Array;
  /** Streams that the simulation needs besides a counterexample to see what is wrong with it. */
  readonly references: readonly Stream[];
}

/** A plain stream went wrong on the netlist, so there is no need to search for one. */
export class FailedRehearsal extends Error {
  readonly stream: Stream;

  constructor(stream: Stream) {
    super();
    this.stream = stream;
  }
}

/** Makes the questions that prove one design. */
export class Questions {
  private readonly target: Target;
  private readonly netlist: Netlist;
  private readonly engine: Engine;
  private readonly signal: AbortSignal;
  /** It is undefined for a design with no LED ports. */
  private readonly idle: IdleDesign | undefined;
  private readonly rehearsal: Rehearsal;
  /** The states of the idle design after power-on, and after the rehearsal of each layout. */
  private readonly restingStates: (readonly Bit[])[] = [];
  private readonly harnesses = new Map<string, Harness>();
  private runs: Promise<LongRuns> | undefined;

  static async of(target: Target, netlist: Netlist, engine: Engine, signal: AbortSignal): Promise<Questions> {
    const { spec, grids } = target.chip;
    const segs = Math.max(netlist.segs.length, spec['x-display'].segments.length);
    const sweep = (block: Block): Promise<Block> => engine.sweep(block, signal);
    const idle = target.can('look') ? await IdleDesign.of(netlist, { segs, grids }, sweep) : undefined;
    return new Questions(target, netlist, idle, engine, signal);
  }

  private constructor(
    target: Target,
    netlist: Netlist,
    idle: IdleDesign | undefined,
    engine: Engine,
    signal: AbortSignal,
  ) {
    this.target = target;
    this.netlist = netlist;
    this.engine = engine;
    this.signal = signal;
    this.idle = idle;
    this.rehearsal = new Rehearsal(target, netlist, idle);
  }

  /** The least that lets a plain stream work. A look watches a whole scan, after waiting for twice as long. */
  async leastAllowance(): Promise<Allowance> {
    const { views, middleCode } = this.target.legalFrames;
    let stream: Stream = [];
    for (const halfClockTicks of HALF_CLOCKS) {
      const pace = { halfClockTicks, wakeTicks: this.rehearsal.wakeTicks };
      const first = await this.show(pace, views[0] ?? 0, middleCode);
      stream = first.stream;
      if (!first.isRight) continue;
      if (!first.scan) return pace;
      const shown = [first];
      for (const layout of this.layouts.filter((each) => each !== (views[0] ?? 0))) {
        shown.push(await this.show(pace, layout, middleCode));
      }
      this.restingStates.push(this.rehearsal.poweredState, ...shown.map(({ state }) => state));
      const watch = Math.ceil(Math.log2(Math.max(...shown.map(({ scan }) => scan?.periodTicks ?? 0))));
      return { ...pace, look: { wait: watch + 1, watch } };
    }
    throw new FailedRehearsal(stream);
  }

  async about(property: Property, allowance: Allowance): Promise<Question> {
    const { idle } = this;
    const harness = this.harnessAt(allowance);
    if (property === 'bus' || !idle || !allowance.look) return this.question(harness, harness.wrongDataLine);
    const { wait, watch } = allowance.look;
    this.runs ??= this.longRuns(idle, allowance, 2 ** wait);
    const runs = await this.runs;
    if (property === 'picture') return this.question(harness, harness.wrongPicture(idle, await runs.look(wait, watch)));

    const { chip } = this.target;
    const references: Stream[] = [];
    const limits = [];
    for (const layout of this.layouts) {
      const scans: Scan[] = [];
      for (const code of chip.brightnessCodes) {
        const { stream, scan } = await this.show(allowance, layout, code);
        if (!scan) throw new FailedRehearsal(stream);
        scans.push(scan);
        if (chip.rules.of.brightnessOrder) references.push(stream);
      }
      limits.push(...dutyLimits(chip, layout, scans));
    }
    return this.question(harness, harness.wrongDuty(idle, limits, await runs.outside(wait, limits)), references);
  }

  /** A look is worked out only from those values of the counters that they are proved to keep to. */
  private async longRuns(idle: IdleDesign, pace: Pace, ticks: number): Promise<LongRuns> {
    const { target, netlist, engine, signal } = this;
    const holds = async (counter: Counter): Promise<boolean> => {
      const aiger = counterQuestion(netlist, target.chip.spec['x-bus'], pace, counter, idle.places);
      const tooDeep = new AbortController();
      const { kind } = await engine.decide(aiger, AbortSignal.any([signal, tooDeep.signal]), (depth) => {
        if (depth > MOST_COUNTER_DEPTH) tooDeep.abort();
      });
      return kind === 'proved';
    };
    const counters: Counter[] = [];
    for (const guess of guessCounters(idle.tick, this.restingStates, ticks)) {
      const narrowed = { ...guess, values: undefined };
      if (await holds(guess)) counters.push(guess);
      else if (guess.zeros.length > 0 && (await holds(narrowed))) counters.push(narrowed);
    }
    return new LongRuns(idle, counters, (block) => engine.simplify(block, signal));
  }

  private get layouts(): number[] {
    return this.target.chip.layouts.flatMap((layout, value) => (layout ? [value] : []));
  }

  private question({ machine, unsettled }: Harness, wrong: Bit, references: readonly Stream[] = []): Question {
    return { aiger: machineToAiger(machine, machine.aig.or(wrong, unsettled)), references };
  }

  private harnessAt(allowance: Allowance): Harness {
    const { halfClockTicks, startsCleared = false } = allowance;
    const flops = this.netlist.flops.map((flop) =>
      startsCleared ? { ...flop, initial: flop.initial ?? FALSE } : flop,
    );
    const key = `${halfClockTicks} ${startsCleared}`;
    const harness = this.harnesses.get(key) ?? new Harness(this.target, { ...this.netlist, flops }, allowance);
    this.harnesses.set(key, harness);
    return harness;
  }

  private async show(pace: Pace, layout: number, code: number): Promise<Rehearsed> {
    const rehearsed = await this.rehearsal.show(pace, layout, code, this.signal);
    if (this.signal.aborted) throw new TooLargeError();
    return rehearsed;
  }
}
