import { type Aig, type Bit, FALSE, not } from '../logic/aig.ts';
import { copier } from '../logic/block.ts';
import { type Flop, type Netlist, PINS } from './netlist.ts';

/** Where flops clock or reset each other in a ring, each may change this often after one edge of a pin. */
const MOST_CHANGES = 4;
const DATA_IN = PINS.indexOf('data_in');

export type Pin = (typeof PINS)[number];
type Reader = (bit: Bit) => Bit;

/**
 * Simulates a netlist on bits that may be variables. It runs delta cycles as a Verilog simulator does, so derived
 * clocks, asynchronous resets and latches all behave as they do there.
 */
export class Circuit {
  readonly aig: Aig;
  readonly netlist: Netlist;
  /** The value of each of the netlist's variables. */
  values: readonly Bit[];
  /** What the host does to the data line: 0 pulls it low. The pin `data_in` has the design's own pull too. */
  hostData: Bit;
  /** Holds where some edge left the flops still changing, so that the values are not to be trusted. */
  unsettled: Bit = FALSE;
  private reader: Reader;

  constructor(aig: Aig, netlist: Netlist, values: readonly Bit[], hostData: Bit) {
    this.aig = aig;
    this.netlist = netlist;
    this.values = values;
    this.hostData = hostData;
    this.reader = copier(aig, netlist.aig, values);
  }

  copy(): Circuit {
    const copy = new Circuit(this.aig, this.netlist, this.values, this.hostData);
    copy.unsettled = this.unsettled;
    return copy;
  }

  /** The present value of a bit of the netlist. */
  read(bit: Bit): Bit {
    return this.reader(bit);
  }

  pin(pin: Pin): Bit {
    return this.values[PINS.indexOf(pin)] as Bit;
  }

  drive(pin: Pin, level: Bit): void {
    if (pin === 'data_in') this.hostData = level;
    const values = this.values.with(PINS.indexOf(pin), pin === 'data_in' ? this.dataLine() : level);
    if (values.some((value, at) => value !== this.values[at])) this.settle(values, false);
  }

  tick(count = 1): void {
    for (let edge = 0; edge < 2 * count; edge++) this.drive('tick', not(edge & 1));
  }

  /** Lets the resets and latches act on a state that no simulation has produced, such as the one at power-on. */
  wake(): void {
    this.settle(this.values, true);
  }

  private dataLine(): Bit {
    return this.aig.and(this.hostData, not(this.read(this.netlist.dataLow)));
  }

  private settle(first: readonly Bit[], isWaking: boolean): void {
    const { aig, netlist } = this;
    const changes = new Uint8Array(first.length);
    for (let values = first, isFirst = true; ; isFirst = false) {
      const before = this.reader;
      this.values = values;
      this.reader = copier(aig, netlist.aig, values);
      const next = values.with(DATA_IN, this.dataLine());
      for (let at = 0; at < netlist.flops.length; at++) {
        const place = PINS.length + at;
        next[place] = this.react(netlist.flops[at] as Flop, values[place] as Bit, before, isWaking && isFirst);
      }
      const changed: number[] = [];
      for (let at = 0; at < next.length; at++) if (next[at] !== values[at]) changed.push(at);
      if (changed.length === 0) return;
      if (changed.some((at) => changes[at] === MOST_CHANGES)) {
        const differences = changed.map((at) => aig.xor(next[at] as Bit, values[at] as Bit));
        this.unsettled = aig.any(this.unsettled, ...differences);
        return;
      }
      for (const at of changed) changes[at] = (changes[at] as number) + 1;
      values = next;
    }
  }

  /** A flop whose inputs are as they were keeps the very same bit, which is what ends the delta cycles. */
  private react({ clock, enable, data, set, clear }: Flop, value: Bit, before: Reader, isWaking: boolean): Bit {
    const { aig, reader: now } = this;
    const isOpen = now(enable) !== FALSE && (isWaking || now(enable) !== before(enable) || now(data) !== before(data));
    const takes = isOpen ? now(enable) : aig.and(now(clock), not(before(clock)));
    if (takes === FALSE && !isWaking && now(set) === before(set) && now(clear) === before(clear)) return value;
    const taken = takes === FALSE ? value : aig.mux(takes, now(data), value);
    return aig.and(aig.or(taken, now(set)), not(now(clear)));
  }
}
