import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type Aig, type Bit, FALSE, not, TRUE } from '../logic/aig.ts';
import { type Machine, setWord, wordIn } from '../logic/machine.ts';
import { equals } from '../logic/words.ts';
import { mostCutClocks, type OperationBits } from '../operations.ts';
import { Circuit, type Pin } from './circuit.ts';
import { Host, type Pace } from './host.ts';
import { type Netlist, PINS } from './netlist.ts';

/** What the design does during one operation. */
export interface Response {
  /** It pulled the data line low in the ACK slot. */
  readonly acked: Bit;
  /** It pulled the data line low under a data bit, or still does so after a frame's end. */
  readonly interfered: Bit;
}

/** A design inside a machine, which puts it through one operation at each step. */
export interface DrivenDesign extends Response {
  /** The design before this step's operation. */
  readonly circuit: Circuit;
  /** The host's lines are all high before this step. */
  readonly isIdle: Bit;
  /** This step's operation did not settle. */
  readonly unsettled: Bit;
}

/** A host with a design that has just been powered. `state` holds its flops and unknowns before that. */
export function poweredHost(
  aig: Aig,
  netlist: Netlist,
  bus: ChipSpec['x-bus'],
  pace: Pace,
  state: readonly Bit[],
): Host {
  // With no reset to undo them, the edges of a power-on could be taken for traffic.
  const level = netlist.ports.has('reset_n') ? FALSE : TRUE;
  const pins = PINS.map((pin) => (pin === 'tick' ? FALSE : level));
  return new Host(new Circuit(aig, netlist, [...pins, ...state], level), bus, pace).powerOn();
}

/**
 * The flops and unknowns that a power-on finds. An initial value holds only at the first one, as in a simulator. Any other
 * flop may start at either value.
 */
export function unpowered(machine: Machine, { netlist, values }: Circuit, hasStarted: Bit): Bit[] {
  const isLater = netlist.ports.has('reset_n') ? hasStarted : FALSE;
  return values.slice(PINS.length).map((bit, at) => {
    const flop = netlist.flops[at];
    if (!flop) return bit;
    return flop.initial === undefined ? machine.input() : machine.aig.mux(isLater, bit, flop.initial);
  });
}

export function driveDesign(
  machine: Machine,
  netlist: Netlist,
  bus: ChipSpec['x-bus'],
  pace: Pace,
  op: OperationBits & { readonly started: Bit },
): DrivenDesign {
  const { aig } = machine;
  const flops = machine.registerWord(netlist.flops.length);
  const lines = machine.registerWord(3);
  const unknowns = machine.inputWord(netlist.variables - PINS.length - flops.length);
  const [stb, clk, hostData] = wordIn(lines) as [Bit, Bit, Bit];
  const circuitWith = (data: Bit): Circuit => {
    const pins: Record<Pin, Bit> = {
      reset_n: TRUE,
      tick: FALSE,
      stb,
      clk: bus.wires === 3 ? TRUE : clk,
      data_in: data,
    };
    return new Circuit(aig, netlist, [...PINS.map((pin) => pins[pin]), ...wordIn(flops), ...unknowns], hostData);
  };
  const circuit = circuitWith(aig.and(hostData, not(circuitWith(hostData).read(netlist.dataLow))));
  const host = new Host(circuit, bus, pace);

  let unsettled = FALSE;
  let interfered = FALSE;
  const outcome = (when: Bit, after: Host): void => {
    const { circuit: next } = after;
    setWord(flops, when, next.values.slice(PINS.length));
    setWord(lines, when, [next.pin('stb'), next.pin('clk'), next.hostData]);
    unsettled = aig.or(unsettled, aig.and(when, next.unsettled));
    interfered = aig.or(interfered, aig.and(when, after.interfered));
  };

  // A cut byte is the start of a whole one, and a read is a byte of ones, so they all share their gates.
  const reads = aig.or(op.read, op.readOn);
  const sender = host.fork().beginBits();
  for (const [at, bit] of op.wire.entries()) {
    sender.sendBit(aig.or(bit, reads));
    if (at < mostCutClocks(bus)) outcome(aig.and(op.cut, equals(aig, op.clocks, at + 1)), sender.fork().rest());
  }
  const acked = sender.ackSlot(op.readOn);
  outcome(aig.or(op.byte, reads), sender.rest());
  outcome(op.open, host.fork().open().rest());

  const closer = host.fork().close().rest();
  closer.interfered = closer.circuit.read(netlist.dataLow);
  outcome(op.close, closer);

  const waiter = host.fork();
  waiter.circuit.tick();
  outcome(op.tick, waiter);

  outcome(op.power, poweredHost(aig, netlist, bus, pace, unpowered(machine, circuit, op.started)));
  return { circuit, isIdle: aig.all(stb, clk, hostData), acked, interfered, unsettled };
}
