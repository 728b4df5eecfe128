import type { BusWord } from '../../../spec/bus/reply.ts';
import type { BusProfile, Token } from '../../../spec/bus/stream.ts';

/** The host's three lines. A high data line is a released one. */
export interface HostPins {
  readonly stb: boolean;
  readonly clk: boolean;
  readonly data: boolean;
}

export const IDLE_PINS: HostPins = { stb: true, clk: true, data: true };
/** Half a clock at 250 kHz, which is within every built-in chip's limits. */
export const USUAL_HALF_NS = 2000;

/** The pins take these levels `afterNs` after the step before. */
export interface Edge extends HostPins {
  readonly afterNs: number;
  /** The host reads the data line just before this edge: an ACK slot, or that bit of a byte. */
  readonly takes?: 'ack' | number;
}

/** The intervals of a waveform in nanoseconds, each of which is met exactly. */
export interface BusTiming {
  readonly low: number;
  readonly high: number;
  /** From a change of the data line to the rising clock edge. It is at most `low`. */
  readonly setup: number;
  /** On three wires, the data line goes to the wrong level this long after each rising edge. Default: it stays. */
  readonly hold?: number;
  readonly strobeToClock: number;
  readonly clockToStrobe: number;
  readonly strobeHigh: number;
  readonly readWait: number;
  readonly startSetup: number;
  readonly startHold: number;
  readonly stopSetup: number;
  readonly busFree: number;
}

/** Every interval is half a clock, and the data line moves early in the low phase. */
export function evenTiming(halfNs: number): BusTiming {
  const threeWire = { strobeToClock: halfNs, clockToStrobe: halfNs, strobeHigh: halfNs, readWait: 2 * halfNs };
  const twoWire = { startSetup: halfNs, startHold: halfNs, stopSetup: halfNs, busFree: halfNs };
  return { low: halfNs, high: halfNs, setup: Math.round(0.75 * halfNs), ...threeWire, ...twoWire };
}

/** Turns bus tokens into edges, as a host's pins would make them. It keeps the state of the bus from call to call. */
export class EdgeHost {
  timing: BusTiming;
  private readonly bus: BusProfile;
  private pins = IDLE_PINS;
  private edges: Edge[] = [];
  private nowNs = 0;
  private roseAtNs = Number.NEGATIVE_INFINITY;
  /** When STB last moved, or the last STOP came. */
  private framedAtNs = 0;
  private isReading = false;

  constructor(bus: BusProfile, timing: BusTiming) {
    this.bus = bus;
    this.timing = timing;
  }

  edgesOf(tokens: readonly Token[]): Edge[] {
    this.edges = [];
    for (const [at, token] of tokens.entries()) {
      if (token === '[') this.open();
      else if (token === ']') this.close();
      else if (token === 'r') this.read(tokens[at + 1] === 'r');
      else if (typeof token === 'number') this.writeByte(token);
      else this.writeBits(token.value, token.bits);
      this.isReading = token === 'r';
    }
    return this.edges;
  }

  private open(): void {
    const { timing, pins } = this;
    if (this.bus.wires === 3) {
      this.set(this.framedAtNs + timing.strobeHigh, { stb: false });
      this.framedAtNs = this.nowNs;
      return;
    }
    if (!pins.clk) this.riseWith(true);
    this.set(Math.max(this.roseAtNs + timing.startSetup, this.framedAtNs + timing.busFree), { data: false });
    this.set(this.nowNs + timing.startHold, { clk: false });
  }

  private close(): void {
    const { timing } = this;
    if (this.bus.wires === 3)
      this.set(Math.max(this.roseAtNs, this.framedAtNs) + timing.clockToStrobe, { stb: true, data: true });
    else {
      if (this.pins.clk) this.fall();
      this.riseWith(false);
      this.set(this.nowNs + timing.stopSetup, { data: true });
    }
    this.framedAtNs = this.nowNs;
  }

  private writeByte(value: number): void {
    this.writeBits(value, 8);
    if (this.bus.ack) this.clock(true, 'ack');
  }

  private writeBits(value: number, count: number): void {
    for (let nth = 0; nth < count; nth++) this.clock(((value >> this.bitAt(nth, count)) & 1) === 1);
  }

  private read(acknowledges: boolean): void {
    if (this.bus.wires === 3 && !this.isReading)
      this.set(this.roseAtNs + this.timing.readWait, { clk: false, data: true });
    for (let nth = 0; nth < 8; nth++) this.clock(true, this.bitAt(nth, 8));
    if (this.bus.ack) this.clock(!acknowledges);
  }

  private bitAt(nth: number, count: number): number {
    return this.bus.order === 'lsb' ? nth : count - 1 - nth;
  }

  /** On three wires the clock rests high between bits. On two it rests low, so that the data line can change. */
  private clock(data: boolean, takes?: Edge['takes']): void {
    const { hold } = this.timing;
    if (this.pins.clk) this.fall();
    this.riseWith(data, takes);
    if (this.bus.wires === 2) this.fall();
    else if (hold !== undefined && takes === undefined) this.set(this.nowNs + hold, { data: !data });
  }

  private fall(): void {
    const { high, strobeToClock } = this.timing;
    this.set(Math.max(this.roseAtNs + high, this.framedAtNs + strobeToClock), { clk: false });
  }

  /** The host lets go early for the chip's turn, whatever the setup time of its own bits is. */
  private riseWith(data: boolean, takes?: Edge['takes']): void {
    const { low, setup } = this.timing;
    const riseNs = this.nowNs + low;
    if (data !== this.pins.data)
      this.set(riseNs - (takes === undefined ? setup : Math.max(setup, Math.round(0.75 * low))), { data });
    this.set(riseNs, { clk: true }, takes);
    this.roseAtNs = this.nowNs;
  }

  private set(atNs: number, change: Partial<HostPins>, takes?: Edge['takes']): void {
    const afterNs = Math.max(0, atNs - this.nowNs);
    this.nowNs += afterNs;
    this.pins = { ...this.pins, ...change };
    this.edges.push({ ...this.pins, afterNs, takes });
  }
}

/** The ACKs and bytes that the host saw, given the level of the data line at each edge that takes it. */
export function wordsOf(edges: readonly Edge[], levels: readonly boolean[]): BusWord[] {
  const words: BusWord[] = [];
  let [byte, bits, taken] = [0, 0, 0];
  for (const { takes } of edges) {
    if (takes === undefined) continue;
    const isHigh = levels[taken++] as boolean;
    if (takes === 'ack') words.push(isHigh ? 'N' : 'A');
    else byte |= Number(isHigh) << takes;
    if (takes === 'ack' || ++bits < 8) continue;
    words.push(byte);
    [byte, bits] = [0, 0];
  }
  return words;
}
