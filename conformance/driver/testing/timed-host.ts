import { parseStream } from '../../../spec/bus/parse.ts';
import type { Token } from '../../../spec/bus/stream.ts';
import type { BusFormat } from '../../monitor/bus-frame.ts';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';

/** A time in nanoseconds, and the levels from then on. */
export type HostEdge = readonly [timeNs: number, levels: number];

const RELAXED = { low: 4000, high: 4000, setup: 2000, lead: 4000, tail: 4000, gap: 8000 };
/** In nanoseconds. `lead` follows the opening of a frame, `tail` precedes its close, and `gap` follows that. */
export type Pace = typeof RELAXED;

/** Draws the waveform of a plain host and of a chip that answers it. */
export class TimedHost {
  readonly edges: HostEdge[] = [];
  timeNs = 0;
  pace: Pace;
  /** `A` or `N` for the coming ACK slots. When it runs out, every byte is acknowledged. */
  acks = '';
  private levels: number;
  private lastRiseNs = 0;
  private readonly format: BusFormat;

  constructor(format: BusFormat, pace: Partial<Pace> = {}) {
    this.format = format;
    this.pace = { ...RELAXED, ...pace };
    this.levels = CLK | DIO | (format.wires === 3 ? STB : 0);
    this.edges.push([0, this.levels]);
    this.wait(RELAXED.gap);
  }

  wait(ns: number): this {
    this.timeNs += ns;
    return this;
  }

  set(line: number, high: boolean): this {
    const levels = high ? this.levels | line : this.levels & ~line;
    if (levels !== this.levels && this.edges.at(-1)?.[0] === this.timeNs) this.edges.pop();
    if (levels !== this.levels) this.edges.push([this.timeNs, levels]);
    this.levels = levels;
    return this;
  }

  /** Sends stream text. A byte that the chip sends is written as any other. */
  send(text: string): this {
    for (const request of parseStream(text)) {
      if (request.kind === 'wait') this.wait(request.us * 1000);
      else if (request.kind === 'bus') for (const token of request.tokens) this.token(token);
    }
    return this;
  }

  token(token: Token): void {
    if (token === '[') this.open();
    else if (token === ']') this.close();
    else if (typeof token === 'object') this.bits(token.value, token.bits);
    else {
      this.bits(token === 'r' ? 0xff : token, 8);
      if (this.format.ack) this.clock(this.acks[0] === 'N').wait(this.pace.high);
      this.acks = this.acks.slice(1);
    }
  }

  private open(): void {
    const { wires } = this.format;
    if (wires === 2 && this.edges.length > 1 && this.lastRiseNs >= 0) this.clock(true).wait(this.pace.tail);
    this.set(wires === 3 ? STB : DIO, false).wait(this.pace.lead);
  }

  private close(): void {
    const { wires } = this.format;
    if (wires === 2) this.clock(false);
    this.timeNs = Math.max(this.lastRiseNs, this.edges.at(-1)?.[0] ?? 0) + this.pace.tail;
    this.set(wires === 3 ? STB : DIO, true).wait(this.pace.gap);
    this.lastRiseNs = -1;
  }

  private bits(value: number, count: number): void {
    for (let bit = 0; bit < count; bit++) {
      this.clock(((value >> (this.format.order === 'msb' ? count - 1 - bit : bit)) & 1) === 1).wait(this.pace.high);
    }
  }

  private clock(level: boolean): this {
    const { low, setup } = this.pace;
    this.set(CLK, false).wait(low - setup);
    this.set(DIO, level).wait(setup);
    this.lastRiseNs = this.timeNs;
    return this.set(CLK, true);
  }
}
