import { range } from '../../../../generators/patterns.ts';
import { Circuit } from '../design/circuit.ts';
import { type Netlist, PINS } from '../design/netlist.ts';
import { Aig, type Bit, FALSE, not, TRUE, type Word } from '../logic/aig.ts';

/** Synchronisers and edge detectors come to rest in far fewer ticks than this. */
const MOST_TICKS = 40;

/** Each flop and unknown of a netlist, as a constant or as a possibly inverted variable. Variables count from 1. */
type Shape = Word;

/** A design with these flops and unknowns, while the host leaves every line high. */
export function idleCircuit(aig: Aig, netlist: Netlist, state: Word): Circuit {
  const circuitWith = (data: Bit): Circuit => {
    const pins = PINS.map((pin) => (pin === 'tick' ? FALSE : pin === 'data_in' ? data : TRUE));
    return new Circuit(aig, netlist, [...pins, ...state], TRUE);
  };
  return circuitWith(not(circuitWith(TRUE).read(netlist.dataLow)));
}

/** Ticks an idle design from an arbitrary state, until no more flops become constant or equal to one another. */
export function restingShape(netlist: Netlist): { shape: Shape; ticks: number } {
  const arbitrary = range(netlist.variables - PINS.length).map((at) => 2 * (at + 1));
  let shape: Shape = arbitrary;
  for (let ticks = 0; ticks < MOST_TICKS; ticks++) {
    const aig = new Aig();
    aig.variables(variablesIn(shape));
    const circuit = idleCircuit(aig, netlist, shape);
    circuit.tick();
    const next = shapeOf(circuit.values.slice(PINS.length));
    if (next.every((bit, at) => bit === shape[at])) return { shape, ticks };
    shape = next;
  }
  return { shape: arbitrary, ticks: 0 };
}

export function variablesIn(shape: Shape): number {
  return shape.reduce((most, bit) => Math.max(most, bit >> 1), 0);
}

function shapeOf(values: Word): Shape {
  const renamed = new Map<number, Bit>([[0, FALSE]]);
  return values.map((bit) => {
    if (!renamed.has(bit >> 1)) renamed.set(bit >> 1, (2 * renamed.size) ^ (bit & 1));
    return (renamed.get(bit >> 1) as Bit) ^ (bit & 1);
  });
}
