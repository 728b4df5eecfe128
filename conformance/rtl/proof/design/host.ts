import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { type Bit, FALSE, not, TRUE, type Word } from '../logic/aig.ts';
import type { Circuit, Pin } from './circuit.ts';

/** How the oscillator runs beside the bus. */
export interface Pace {
  /** The ticks in each half of a bus clock. It is 0 for a design that the bus pins clock. */
  readonly halfClockTicks: number;
  /** The ticks from the end of the reset to the first frame. */
  readonly wakeTicks: number;
}

const RESET_TICKS = 16;
const LEAST_REST_TICKS = 8;

/**
 * The ticks after each operation. They let a design with a system clock finish it before the next, and empty its glitch
 * filters, which keeps its invariants simple.
 */
export function restTicks(halfClockTicks: number): number {
  return halfClockTicks > 0 ? Math.max(LEAST_REST_TICKS, 2 * halfClockTicks) : 0;
}

/** Drives a circuit's pins with the edges that the simulation's test bench makes. */
export class Host {
  readonly circuit: Circuit;
  /** Holds where the design pulled the data line low while the host was sending a 1. */
  interfered: Bit = FALSE;
  private readonly bus: ChipSpec['x-bus'];
  private readonly pace: Pace;

  constructor(circuit: Circuit, bus: ChipSpec['x-bus'], pace: Pace) {
    this.circuit = circuit;
    this.bus = bus;
    this.pace = pace;
  }

  /** A host that goes on from here and leaves this one as it is. */
  fork(): Host {
    const fork = new Host(this.circuit.copy(), this.bus, this.pace);
    fork.interfered = this.interfered;
    return fork;
  }

  /** The circuit must start with every pin low. */
  powerOn(): this {
    const { circuit } = this;
    circuit.wake();
    circuit.tick(RESET_TICKS / 2);
    for (const pin of ['stb', 'data_in', 'clk'] as const) circuit.drive(pin, TRUE);
    circuit.tick(RESET_TICKS / 2);
    circuit.drive('reset_n', TRUE);
    circuit.tick(this.pace.wakeTicks);
    return this;
  }

  open(): this {
    if (this.bus.wires === 3) return this.edge('stb', FALSE);
    return this.edge('data_in', TRUE).edge('clk', TRUE).edge('data_in', FALSE).fall();
  }

  close(): this {
    if (this.bus.wires === 2) this.fall().edge('data_in', FALSE).edge('clk', TRUE);
    else this.circuit.drive('stb', TRUE);
    return this.edge('data_in', TRUE);
  }

  /** Call this before the first bit of a byte. On two wires the clock is high until then, if no frame is open. */
  beginBits(): this {
    return this.bus.wires === 2 ? this.fall() : this;
  }

  sendBit(bit: Bit): void {
    const { aig } = this.circuit;
    this.interfered = aig.or(this.interfered, aig.and(bit, aig.or(...this.clock(bit))));
  }

  /** Clocks the ACK slot, if the bus has one, and tells whether the design pulled the line low in it. */
  ackSlot(hostAcks: Bit): Bit {
    return this.bus.ack ? this.clock(not(hostAcks))[0] : FALSE;
  }

  sendByte(wire: Word): Bit {
    this.beginBits();
    for (const bit of wire) this.sendBit(bit);
    return this.ackSlot(FALSE);
  }

  /** Ends an operation. */
  rest(): this {
    this.circuit.tick(restTicks(this.pace.halfClockTicks));
    return this;
  }

  /** Gives `data_low` as it is just before the rising edge, and at the end of the high phase. */
  private clock(bit: Bit): [Bit, Bit] {
    const { circuit } = this;
    circuit.drive('clk', FALSE);
    this.edge('data_in', bit);
    const pulls = circuit.read(circuit.netlist.dataLow);
    this.edge('clk', TRUE);
    const stillPulls = circuit.read(circuit.netlist.dataLow);
    if (this.bus.wires === 2) this.fall();
    return [pulls, stillPulls];
  }

  /** On two wires the data line holds for a while after the clock falls, or its change would be a START or a STOP. */
  private fall(): this {
    this.circuit.drive('clk', FALSE);
    this.circuit.tick(Math.ceil(this.pace.halfClockTicks / 4));
    return this;
  }

  private edge(pin: Pin, level: Bit): this {
    this.circuit.drive(pin, level);
    this.circuit.tick(this.pace.halfClockTicks);
    return this;
  }
}
