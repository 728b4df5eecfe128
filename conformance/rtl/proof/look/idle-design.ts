import { range } from '../../../../generators/patterns.ts';
import type { Circuit } from '../design/circuit.ts';
import { type Netlist, PINS } from '../design/netlist.ts';
import { type Aig, type Bit, FALSE, TRUE, type Word } from '../logic/aig.ts';
import { apply, type Block, blockOf } from '../logic/block.ts';
import { idleCircuit, restingShape, variablesIn } from './resting-shape.ts';

/** A receiver's state machine has finished what the last edge began after this many more ticks. */
const DRAIN_TICKS = 8;

/** The size of a picture. */
interface Matrix {
  readonly segs: number;
  readonly grids: number;
}

/**
 * A design while the bus is idle. A few ticks after the last edge its bus logic has stopped, whatever state it was in,
 * and can no longer reach an LED. What remains is its state here: the scan, the settings and the RAM.
 */
export class IdleDesign implements Matrix {
  /** From the state to the state one tick later. */
  readonly tick: Block;
  /** From the state to the LEDs that are lit in each half of the next tick: two pictures, each grid by grid. */
  readonly leds: Block;
  readonly segs: number;
  readonly grids: number;
  /** For each bit of the state, its place among the netlist's flops and unknowns. */
  readonly places: readonly number[];
  /** The state that a circuit with an idle bus comes to. */
  readonly stateOf: (circuit: Circuit) => Bit[];

  /** `sweep` must give the same function, and may reduce any output that is always 0 to the constant. */
  static async of(netlist: Netlist, matrix: Matrix, sweep: (block: Block) => Promise<Block>): Promise<IdleDesign> {
    const { shape, ticks } = restingShape(netlist);
    const places = range(variablesIn(shape)).map((at) => shape.indexOf(2 * (at + 1)));
    const stateIn = ({ values }: Circuit): Bit[] => places.map((place) => values[PINS.length + place] as Bit);
    const whole = blockOf(places.length, (aig) => {
      const circuit = idleCircuit(aig, netlist, shape);
      const pictures = [TRUE, FALSE].flatMap((level) => {
        circuit.drive('tick', level);
        return pictureOf(circuit, matrix);
      });
      return [...stateIn(circuit), ...pictures];
    });

    // A bit that cannot change in the tick after the draining, from any state, cannot change in any later tick either.
    const tick = { ...whole, outputs: whole.outputs.slice(0, places.length) };
    const drain = (aig: Aig, state: Word): Word => range(DRAIN_TICKS).reduce((now) => apply(aig, tick, now), state);
    const changes = blockOf(places.length, (aig, state) => {
      const drained = drain(aig, state);
      return apply(aig, tick, drained).map((bit, at) => aig.xor(bit, drained[at] as Bit));
    });
    const { outputs: stillChanges } = await sweep(changes);
    const outputs = whole.outputs.map((bit, at) => (stillChanges[at] === FALSE ? 2 * (at + 1) : bit));
    const drains = outputs.some((bit, at) => bit !== whole.outputs[at]);

    return new IdleDesign({ ...whole, outputs }, matrix, places, ({ aig, values }) => {
      const circuit = idleCircuit(aig, netlist, values.slice(PINS.length));
      circuit.tick(ticks);
      return drains ? drain(aig, stateIn(circuit)) : stateIn(circuit);
    });
  }

  /** `whole` gives the next state and then the LEDs. Only the part of the state that can reach an LED is kept. */
  private constructor(
    whole: Block,
    { segs, grids }: Matrix,
    places: readonly number[],
    wholeStateOf: (circuit: Circuit) => Word,
  ) {
    const kept = byInfluence(whole);
    const narrowed = (outputs: Word): Block =>
      blockOf(kept.length, (aig, state) => {
        const inputs = range(whole.inputs).map((at) => state[kept.indexOf(at)] ?? FALSE);
        return apply(aig, { ...whole, outputs }, inputs);
      });
    const keptOf = (bits: Word): Bit[] => kept.map((at) => bits[at] as Bit);
    this.segs = segs;
    this.grids = grids;
    this.tick = narrowed(keptOf(whole.outputs));
    this.leds = narrowed(whole.outputs.slice(whole.inputs));
    this.places = keptOf(places);
    this.stateOf = (circuit) => keptOf(wholeStateOf(circuit));
  }
}

function pictureOf(circuit: Circuit, { segs, grids }: Matrix): Bit[] {
  const { aig, netlist } = circuit;
  const isLit = (grid: number, seg: number): Bit =>
    aig.and(circuit.read(netlist.grids[grid] ?? FALSE), circuit.read(netlist.segs[seg] ?? FALSE));
  return range(grids).flatMap((grid) => range(segs).map((seg) => isLit(grid, seg)));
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
