import { range } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import type { Picture } from '../../../model/picture.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { poweredHost } from './design/driven-design.ts';
import { Host, type Pace } from './design/host.ts';
import { type Netlist, PINS } from './design/netlist.ts';
import { Aig, type Bit, FALSE, TRUE } from './logic/aig.ts';
import { wordOf } from './logic/words.ts';
import type { IdleDesign } from './look/idle-design.ts';
import { type Scan, watchScan } from './look/scan.ts';
import { operationsOf } from './operations.ts';

/** Enough for a reset synchroniser, or for clearing the RAM a cell at a time. */
const LEAST_WAKE_TICKS = 40;
/** Enough for a power-on reset that counts to 4096. */
export const MOST_WAKE_TICKS = 4200;
const MOST_WAKE_GATES = 3000;

/** What one stream showed. */
export interface Rehearsed {
  readonly stream: Stream;
  readonly isRight: boolean;
  /** Present when the picture was right. */
  readonly scan?: Scan | undefined;
  /** The state that the stream left an idle design in. */
  readonly state: readonly Bit[];
}

/** Plays plain streams on the netlist, to learn the pace that the design needs and the times of its scan. */
export class Rehearsal {
  readonly wakeTicks: number;
  private readonly target: Target;
  private readonly idle: IdleDesign | undefined;
  private readonly powered: Host;

  /** `idle` is undefined for a design with no LED ports. */
  constructor(target: Target, netlist: Netlist, idle: IdleDesign | undefined) {
    this.target = target;
    this.idle = idle;
    const power = (aig: Aig, wakeTicks: number, startOf: (initial: Bit | undefined) => Bit): Host => {
      const state = range(netlist.variables - PINS.length).map((at) => startOf(netlist.flops[at]?.initial));
      return poweredHost(aig, netlist, target.chip.spec['x-bus'], { halfClockTicks: 0, wakeTicks }, state);
    };
    // A tick after the reset costs the proof nothing while every counter is known. One with no reset adds gates.
    const aig = new Aig();
    const { circuit } = power(aig, LEAST_WAKE_TICKS, (initial) =>
      target.can('power') ? aig.variable() : (initial ?? aig.variable()),
    );
    const most = aig.size + MOST_WAKE_GATES;
    let ticks = LEAST_WAKE_TICKS;
    // Once a state comes again, there is nothing more to wait for.
    for (const seen = new Set<string>(); ticks < MOST_WAKE_TICKS && aig.size < most; ticks++) {
      if (seen.size === seen.add(circuit.values.join()).size) break;
      circuit.tick();
    }
    this.wakeTicks = ticks;
    this.powered = power(new Aig(), ticks, (initial) => initial ?? FALSE);
  }

  /** The state of the idle design before any stream. */
  get poweredState(): Bit[] {
    return this.idle?.stateOf(this.powered.circuit) ?? [];
  }

  /** Writes a pattern that lights every grid, and shows it in this layout at this brightness. */
  async show(pace: Pace, layout: number, code: number, signal: AbortSignal): Promise<Rehearsed> {
    const { target, idle } = this;
    const { chip, goals } = target;
    const bus = chip.spec['x-bus'];
    const builder = new StreamBuilder(target)
      .setUp(layout)
      .fill((cell) => (0x35 + 0x4e * cell) | lowestBit(chip.wired[cell]));
    builder.reach(goals.setting(chip.layoutBy, layout).and(goals.litAt(code)));
    const stream = builder.look().finish();
    const { pictures, words } = target.predict(stream).prediction;

    const host = new Host(this.powered.circuit.copy(), bus, pace);
    const acks: number[] = [];
    for (const { kind, wire = 0 } of operationsOf(stream, bus)) {
      if (kind === 'byte') acks.push(host.sendByte(wordOf(wire, 8)));
      else if (kind === 'open') host.open();
      else host.close();
      host.rest();
      await nextTurn();
    }
    if (!idle) return { stream, state: [], isRight: words.every(({ mask }, at) => !mask || acks[at] === TRUE) };
    const state = idle.stateOf(host.circuit);
    const scan = await watchScan(idle, state, pictures[0] as Picture, signal);
    return { stream, state, isRight: scan !== undefined, scan };
  }
}

function lowestBit(bits = 0): number {
  return bits & -bits;
}
