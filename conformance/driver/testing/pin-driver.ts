import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { Token } from '../../../spec/bus/stream.ts';
import { createPinChip } from '../../cosim/virtual/create-chip.ts';
import { VirtualSocket } from '../../cosim/virtual/socket.ts';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import type { HostEdge } from './timed-host.ts';

export interface Habits {
  /** The lines that it lets go of for a 1. It drives the others high. */
  readonly openDrain?: number;
  /** The wait after each call. */
  readonly stepNs?: number;
  /** When it lets go of the data line for the chip, relative to the fall of the eighth clock. */
  readonly letsGo?: 'before' | 'at-once' | 'a-step-later' | 'never';
  /** How long after the clock falls it reads a key bit. By default it does so with the clock high. */
  readonly readsAfterNs?: number;
  /** It reads each key bit before the clock that brings it, as shiftIn does on a clock that idles high. */
  readonly readsAhead?: boolean;
  /** What it drives the data line to while the chip sends. */
  readonly duringKeys?: boolean;
  /** Once a byte, it raises and lowers the clock for this long before the rise that it means. */
  readonly blipNs?: number;
  /** The wait before each key bit's clock rises, where that is not two steps. */
  readonly keyLowNs?: number;
  /** Not a habit, but the board's: how long a released line takes to read high. */
  readonly riseNs?: number;
}

/** A bit-banged driver with real timing, on a virtual chip. It keeps the waveform that an analyser would capture. */
export class PinDriver {
  readonly edges: HostEdge[] = [];
  readonly socket: VirtualSocket;
  readonly checker: ProtocolChecker;
  /** The key bytes as it read them. */
  readonly read: number[] = [];
  timeNs = 0;
  private outputs = 0;
  private latch = 0;
  private readonly habits: Habits;
  private readonly format: ReturnType<typeof loadSpec>['x-bus'];

  constructor(chip: string, habits: Habits = {}) {
    const spec = loadSpec(chip);
    const checker = new ProtocolChecker(spec, { resolutionNs: 0, simulated: true });
    const step = (timeNs: number, levels: number): void => {
      if (this.edges.at(-1)?.[0] === timeNs) this.edges.pop();
      this.edges.push([timeNs, levels & (CLK | DIO | STB)]);
      checker.step(timeNs, levels);
    };
    const observer = { step, report: checker.report.bind(checker), observed: checker.observed.bind(checker) };
    this.checker = checker;
    this.habits = habits;
    this.format = spec['x-bus'];
    this.socket = new VirtualSocket(spec, createPinChip(spec), observer, { riseNs: habits.riseNs });
    this.timeNs = 10 * this.stepNs;
  }

  private get stepNs(): number {
    return this.habits.stepNs ?? 5000;
  }

  send(text: string): this {
    for (const request of parseStream(text)) {
      if (request.kind === 'wait') this.timeNs += request.us * 1000;
      else if (request.kind === 'bus') for (const token of request.tokens) this.token(token);
    }
    this.timeNs += 1e6;
    this.socket.settle(this.timeNs);
    return this;
  }

  record(): DriverRecord {
    this.socket.end(this.timeNs);
    this.checker.end(this.timeNs);
    return this.checker.record({ command: 'trace', source: { name: 'test', format: 'test', durationNs: this.timeNs } });
  }

  private token(token: Token): void {
    const framing = this.format.wires === 3 ? STB : DIO;
    if (token === '[') this.set(framing, false);
    else if (token === ']') {
      if (framing === DIO) for (const line of [CLK, DIO]) this.set(line, false);
      this.set(CLK, true);
      this.set(framing, true);
    } else if (token === 'r') this.readByte();
    else if (typeof token === 'number') this.writeByte(token);
  }

  private writeByte(byte: number): void {
    const { blipNs } = this.habits;
    for (let bit = 0; bit < 8; bit++) {
      this.set(CLK, false);
      this.set(DIO, ((byte >> this.placeOf(bit)) & 1) === 1);
      if (blipNs && bit === 3) {
        this.set(CLK, true, blipNs);
        this.set(CLK, false, blipNs);
      }
      this.set(CLK, true);
    }
    if (this.format.ack) this.ackSlot();
  }

  private ackSlot(): void {
    const { letsGo = 'at-once' } = this.habits;
    if (letsGo === 'before') this.set(DIO, undefined);
    this.set(CLK, false, letsGo === 'at-once' ? 125 : this.stepNs);
    this.set(DIO, letsGo === 'never' ? true : undefined, 2 * this.stepNs);
    this.set(CLK, true, 2 * this.stepNs);
  }

  private readByte(): void {
    const { readsAfterNs, readsAhead, duringKeys } = this.habits;
    let byte = 0;
    const take = (bit: number): void => {
      this.socket.settle(this.timeNs);
      this.socket.read(this.timeNs, () => true);
      if (this.socket.levels & DIO) byte |= 1 << this.placeOf(bit);
    };
    if (this.outputs & DIO || duringKeys !== undefined) this.set(DIO, duringKeys);
    for (let bit = 0; bit < 8; bit++) {
      if (readsAhead && bit === 0) {
        take(bit);
        continue;
      }
      this.set(CLK, false, readsAfterNs ?? this.habits.keyLowNs ?? 2 * this.stepNs);
      if (readsAfterNs !== undefined) take(bit);
      this.timeNs += readsAfterNs === undefined ? 0 : this.stepNs;
      this.set(CLK, true);
      if (readsAfterNs === undefined) take(bit);
    }
    this.read.push(byte);
    if (this.format.ack) this.ackSlot();
  }

  private placeOf(bit: number): number {
    return this.format.order === 'msb' ? 7 - bit : bit;
  }

  /** `undefined` lets go of the line. */
  private set(line: number, high: boolean | undefined, waitNs = this.stepNs): void {
    const letsGo = high === undefined || (high && (this.habits.openDrain ?? 0) & line);
    this.outputs = letsGo ? this.outputs & ~line : this.outputs | line;
    this.latch = high ? this.latch | line : this.latch & ~line;
    this.socket.drive(this.timeNs, this.outputs, this.latch);
    this.timeNs += waitNs;
  }
}
