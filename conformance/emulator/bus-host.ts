import type { BusWord } from '../../spec/bus/reply.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { PinChip } from './pin-chip.ts';

/** Clocks bus tokens into a chip, edge by edge. A frame may span calls. */
export class BusHost {
  private readonly chip: PinChip;
  private readonly twoWire: boolean;
  private readonly msbFirst: boolean;

  constructor(chip: PinChip) {
    this.chip = chip;
    this.twoWire = chip.profile.wires === 2;
    this.msbFirst = chip.profile.order === 'msb';
  }

  /** Gives one word for each ACK slot and each byte read. */
  send(tokens: readonly Token[]): BusWord[] {
    const { ack } = this.chip.profile;
    const words: BusWord[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      if (typeof token === 'number') {
        this.write(token, 8);
        if (ack) words.push(this.clock(true) ? 'N' : 'A');
      } else if (token === '[') this.open();
      else if (token === ']') this.close();
      else if (token === 'r') {
        words.push(this.read());
        if (ack) this.clock(tokens[at + 1] !== 'r');
      } else this.write(token.value, token.bits);
    }
    return words;
  }

  /** Lets go of every line, as before power is switched. */
  release(): void {
    this.chip.setStb(true);
    this.chip.setData(true);
    this.chip.setClk(true);
  }

  private open(): void {
    if (!this.twoWire) {
      this.chip.setStb(false);
      return;
    }
    this.chip.setData(true);
    this.chip.setClk(true);
    this.chip.setData(false);
    this.chip.setClk(false);
  }

  private close(): void {
    if (!this.twoWire) {
      this.chip.setStb(true);
      return;
    }
    this.chip.setClk(false);
    this.chip.setData(false);
    this.chip.setClk(true);
    this.chip.setData(true);
  }

  private write(value: number, bits: number): void {
    const { chip, msbFirst } = this;
    for (let bit = 0; bit < bits; bit++) {
      chip.setClk(false);
      chip.setData(((value >> (msbFirst ? bits - 1 - bit : bit)) & 1) === 1);
      chip.setClk(true);
    }
    if (this.twoWire) chip.setClk(false);
  }

  private read(): number {
    let value = 0;
    for (let bit = 0; bit < 8; bit++) if (this.clock(true)) value |= this.msbFirst ? 0x80 >> bit : 1 << bit;
    return value;
  }

  /** One clock. Gives the level that the chip left on the line just before the rising edge. */
  private clock(data: boolean): boolean {
    const { chip } = this;
    chip.setClk(false);
    chip.setData(data);
    const high = !chip.pullsLow;
    chip.setClk(true);
    if (this.twoWire) chip.setClk(false);
    return high;
  }
}
