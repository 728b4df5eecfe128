import { SEND } from '../cores/core.ts';
import { SerialChip } from './serial-chip.ts';

/** STB, CLK and data, least significant bit first. */
export class ThreeWireChip extends SerialChip {
  private stb = true;

  setStb(high: boolean): void {
    if (high === this.stb) return;
    this.stb = high;
    if (!high) this.beginFrame();
    else if (this.inFrame) this.endFrame(this.sending ? 0 : this.bits);
  }

  setData(high: boolean): void {
    this.data = high;
  }

  setClk(high: boolean): void {
    if (high === this.clk) return;
    this.clk = high;
    if (high) this.rise();
    else if (this.sending) this.putKeyBit();
  }

  private rise(): void {
    if (!this.inFrame) this.strayClock(this.data ? 1 : 0);
    else if (this.sending) this.bits = (this.bits + 1) & 7;
    else {
      this.shift |= +this.data << this.bits;
      if (++this.bits === 8) this.sending = (this.takeByte() & SEND) !== 0;
    }
  }

  private putKeyBit(): void {
    if (this.bits === 0) this.shift = this.core.transmit();
    this.slot = 'key';
    this.pullsLow = ((this.shift >> this.bits) & 1) === 0;
  }
}
