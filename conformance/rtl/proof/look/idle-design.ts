import { range } from '../../../../generators/patterns.ts';
import { Circuit } from '../design/circuit.ts';
import { type Netlist, PINS } from '../design/netlist.ts';
import { Aig, type Bit, FALSE, not, TRUE } from '../logic/aig.ts';
import { apply, type Block, blockOf } from '../logic/block.ts';

/** Synchronisers and edge detectors come to rest in far fewer ticks than this. */
const MOST_FLUSH_TICKS = 40;

/** Each flop and unknown of a netlist, as a constant or as a possibly inverted variable. Variables count from 1. */
type Shape = readonly Bit[];

/**
 * A design while the bus is idle. A few ticks after the last edge most of its bus logic is constant, and much of the
 * rest cannot reach an LED. What remains is its state here.
 */
export class IdleDesign {
  /** From the state to the state one tick later. */
  readonly tick: Block;
  /** From the state to the LEDs that are lit in each half of the next tick: two pictures, each grid by grid. */
  readonly leds: Block;
  readonly segs: number;
  readonly grids: number;
  private readonly netlist: Netlist;
  private readonly flushTicks: number;
  /** Where among the flops and unknowns each bit of the state is found. */
  private readonly places: readonly number[];

  constructor(netlist: Netlist, segs: number, grids: number) {
    this.netlist = netlist;
    this.segs = segs;
    this.grids = grids;
    const { shape, ticks } = this.restingShape();
    this.flushTicks = ticks;
    const firsts = range(variablesIn(shape)).map((at) => shape.indexOf(2 * (at + 1)));
    const whole = blockOf(firsts.length, (aig) => {
      const circuit = this.circuitIn(aig, shape);
      const pictures = [TRUE, FALSE].flatMap((level) => {
        circuit.drive('tick', level);
        return this.picture(circuit);
      });
      return [...firsts.map((place) => circuit.values[PINS.length + place] as Bit), ...pictures];
    });
    const kept = byInfluence(whole);
    const narrowed = (outputs: readonly Bit[]): Block =>
      blockOf(kept.length, (aig, state) => {
        const inputs = firsts.map((_, at) => state[kept.indexOf(at)] ?? FALSE);
        return apply(aig, { ...whole, outputs }, inputs);
      });
    this.places = kept.map((at) => firsts[at] as number);
    this.tick = narrowed(kept.map((at) => whole.outputs[at] as Bit));
    this.leds = narrowed(whole.outputs.slice(firsts.length));
  }

  /** The state that a circuit with an idle bus comes to. */
  stateOf({ aig, values }: Circuit): Bit[] {
    const circuit = this.circuitIn(aig, values.slice(PINS.length));
    circuit.tick(this.flushTicks);
    return this.places.map((place) => circuit.values[PINS.length + place] as Bit);
  }

  private circuitIn(aig: Aig, state: readonly Bit[]): Circuit {
    const circuitWith = (data: Bit): Circuit => {
      const pins = PINS.map((pin) => (pin === 'tick' ? FALSE : pin === 'data_in' ? data : TRUE));
      return new Circuit(aig, this.netlist, [...pins, ...state], TRUE);
    };
    return circuitWith(not(circuitWith(TRUE).read(this.netlist.dataLow)));
  }

  private picture(circuit: Circuit): Bit[] {
    const { segs, grids } = this.netlist;
    const isLit = (grid: number, seg: number): Bit =>
      circuit.aig.and(circuit.read(grids[grid] ?? FALSE), circuit.read(segs[seg] ?? FALSE));
    return range(this.grids).flatMap((grid) => range(this.segs).map((seg) => isLit(grid, seg)));
  }

  /** Ticks from an arbitrary state until no more flops become constant or equal to one another. */
  private restingShape(): { shape: Shape; ticks: number } {
    const arbitrary = range(this.netlist.variables - PINS.length).map((at) => 2 * (at + 1));
    let shape: Shape = arbitrary;
    for (let ticks = 0; ticks < MOST_FLUSH_TICKS; ticks++) {
      const aig = new Aig();
      aig.variables(variablesIn(shape));
      const circuit = this.circuitIn(aig, shape);
      circuit.tick();
      const next = shapeOf(circuit.values.slice(PINS.length));
      if (next.every((bit, at) => bit === shape[at])) return { shape, ticks };
      shape = next;
    }
    return { shape: arbitrary, ticks: 0 };
  }
}

function variablesIn(shape: Shape): number {
  return shape.reduce((most, bit) => Math.max(most, bit >> 1), 0);
}

function shapeOf(values: readonly Bit[]): Shape {
  const renamed = new Map<number, Bit>([[0, FALSE]]);
  return values.map((bit) => {
    if (!renamed.has(bit >> 1)) renamed.set(bit >> 1, (2 * renamed.size) ^ (bit & 1));
    return (renamed.get(bit >> 1) as Bit) ^ (bit & 1);
  });
}

/**
 * The state bits that can ever reach an LED, those that reach the most first. That puts counters and settings before
 * the RAM that they select from, which is the order in which decision diagrams stay small.
 */
function byInfluence({ aig, inputs, outputs }: Block): number[] {
  const reached = new Array<number>(inputs).fill(0);
  for (const led of outputs.slice(inputs)) {
    for (const node of aig.cone([led], (variable) => outputs[(variable >> 1) - 1])) {
      if (node <= inputs) reached[node - 1] = (reached[node - 1] as number) + 1;
    }
  }
  const count = (at: number): number => reached[at] as number;
  return range(inputs)
    .filter((at) => count(at) > 0)
    .sort((one, other) => count(other) - count(one));
}
