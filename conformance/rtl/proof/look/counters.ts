import { range } from '../../../../generators/patterns.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { Circuit } from '../design/circuit.ts';
import { poweredHost, unpowered } from '../design/driven-design.ts';
import type { Pace } from '../design/host.ts';
import { type Netlist, PINS } from '../design/netlist.ts';
import { type Aig, type Bit, constant, FALSE, not, TRUE, type Word } from '../logic/aig.ts';
import { machineToAiger } from '../logic/aiger.ts';
import { type Block, evaluator } from '../logic/block.ts';
import { Machine, setWord } from '../logic/machine.ts';
import { numberOf } from '../logic/words.ts';

/** A value must fit a number. */
const MOST_BITS = 48;

/**
 * Some bits of a design, and the only values that they take. Working out a look from every other value too would cost
 * minutes for an `integer`, a one-hot ring, or a divider that `--param` has shortened.
 */
export interface Counter {
  readonly bits: readonly number[];
  /** Those of `bits` that are always 0. */
  readonly zeros: readonly number[];
  /** The values of the whole. It is undefined where the other bits may hold anything. */
  readonly values?: readonly number[] | undefined;
}

/** What the counters of an idle design seem to be, from so many ticks after each of these states. */
export function guessCounters(tick: Block, starts: readonly Word[], ticks: number): Counter[] {
  const loops = loopsOf(tick).map((bits) => ({ bits, seen: new Set<number>() }));
  const after = evaluator(tick);
  for (const start of starts) {
    let state: Uint8Array = Uint8Array.from(start);
    for (let at = 0; at < ticks; at++, state = after(state)) {
      for (const { bits, seen } of loops) seen.add(numberOf(bitsOf(state, bits)));
    }
  }
  return loops
    .filter(({ bits, seen }) => seen.size > 1 && seen.size < 2 ** bits.length)
    .map(({ bits, seen }) => {
      const values = [...seen];
      return { bits, zeros: bits.filter((_, at) => !values.some((value) => hasBit(value, at))), values };
    });
}

/** The same state wherever the counter has one of its values. Any other value becomes the first of them. */
export function confined(aig: Aig, state: Word, { bits, zeros, values }: Counter): Word {
  const cleared = state.map((bit, at) => (zeros.includes(at) ? FALSE : bit));
  if (!values) return cleared;
  const isListed = isAmong(aig, bitsOf(cleared, bits), values);
  const first = (at: number): Bit => constant(hasBit(values[0] as number, bits.indexOf(at)));
  return cleared.map((bit, at) => (bits.includes(at) ? aig.mux(isListed, bit, first(at)) : bit));
}

/**
 * An AIGER file whose output is 1 when a counter has another value. `places` gives each bit's flop in the netlist. A step
 * is a power-on or an edge of any pin, with every other flop free, so a proof holds for any traffic at any speed.
 */
export function counterQuestion(
  netlist: Netlist,
  bus: ChipSpec['x-bus'],
  pace: Pace,
  counter: Counter,
  places: readonly number[],
): Uint8Array {
  const machine = new Machine();
  const { aig } = machine;
  const started = machine.register();
  const flops = new Map(counter.bits.map((bit) => [places[bit] as number, machine.register()]));
  const state = range(netlist.variables - PINS.length).map((place) => flops.get(place)?.now ?? machine.input());
  let unsettled = FALSE;
  const mayLeadTo = (circuit: Circuit, when = machine.input()): void => {
    const next = bitsOf(circuit.values.slice(PINS.length), [...flops.keys()]);
    setWord([...flops.values()], when, next);
    unsettled = aig.or(unsettled, aig.and(when, circuit.unsettled));
  };

  const pins = PINS.map((pin) => (pin === 'reset_n' ? TRUE : machine.input()));
  const start = new Circuit(aig, netlist, [...pins, ...state], machine.input());
  for (const pin of PINS.filter((each) => each !== 'reset_n')) {
    const circuit = start.copy();
    circuit.drive(pin, machine.input());
    mayLeadTo(circuit);
  }
  const before = unpowered(machine, start, started.now);
  mayLeadTo(poweredHost(aig, netlist, bus, pace, before).circuit, aig.or(not(started.now), machine.input()));
  started.set(TRUE);
  const now = bitsOf(state, places);
  const strays = confined(aig, now, counter).map((bit, at) => aig.xor(bit, now[at] as Bit));
  return machineToAiger(machine, aig.or(unsettled, aig.and(started.now, aig.any(...strays))));
}

/** The groups of bits that all depend on one another. A counter is one, through the comparison that wraps it. */
function loopsOf({ aig, inputs, outputs }: Block): number[][] {
  const bits = range(inputs);
  const cones = outputs.map((next) => new Set(aig.cone([next], (variable) => outputs[(variable >> 1) - 1])));
  const dependsOn = (one: number, other: number): boolean => cones[one]?.has(other + 1) === true;
  return bits
    .map((first) => bits.filter((bit) => dependsOn(first, bit) && dependsOn(bit, first)))
    .filter((loop, first) => loop[0] === first && loop.length > 1 && loop.length <= MOST_BITS);
}

function isAmong(aig: Aig, word: Word, values: readonly number[]): Bit {
  if (word.length === 0 || values.length === 0) return constant(values.length > 0);
  const top = word.length - 1;
  const below = (isSet: boolean): Bit =>
    isAmong(
      aig,
      word.slice(0, top),
      values.filter((value) => hasBit(value, top) === isSet),
    );
  return aig.mux(word[top] as Bit, below(true), below(false));
}

function bitsOf(state: ArrayLike<Bit>, places: readonly number[]): Bit[] {
  return places.map((place) => state[place] as Bit);
}

function hasBit(value: number, at: number): boolean {
  return Math.floor(value / 2 ** at) % 2 === 1;
}
