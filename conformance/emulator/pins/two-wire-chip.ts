import { ACK, SEND, SILENT } from '../cores/core.ts';
import { SerialChip } from './serial-chip.ts';

/** CLK and data, framed by START and STOP. As a rule a read gives one byte, whatever the host answers. */
export class TwoWireChip extends SerialChip {
  acksLeft = Number.POSITIVE_INFINITY;
  private answer = SILENT;
  /** XOR with a bit's place in time gives its place in the byte. */
  private readonly mirror = this.profile.order === 'msb' ? 7 : 0;

  setStb(): void {}

  setData(high: boolean): void {
    if (high === this.data) return;
    this.data = high;
    // While the chip holds the line low, the host's edge never reaches the wire.
    if (!this.clk || this.pullsLow) return;
    if (!this.inFrame) {
      if (!high) this.beginFrame();
    } else if (high) this.endFrame(this.cutBits());
    else this.restart();
  }

  setClk(high: boolean): void {
    if (high === this.clk) return;
    this.clk = high;
    if (!this.inFrame) {
      if (high) this.strayClock(this.data ? 1 : 0);
    } else if (high) {
      if (this.bits < 8 && !this.sending) this.shift |= +this.data << (this.bits ^ this.mirror);
      if (this.bits === 8 && this.sending && !this.data && this.core.sendsOn()) this.answer = SEND;
      if (++this.bits === 8 && !this.profile.ack) this.takeByte();
    } else if (this.bits === 8) this.beginAckSlot();
    else if (this.bits === 9) this.endAckSlot();
    else if (this.sending) this.putKeyBit();
  }

  /** A START inside a frame. */
  restart(): void {
    if (this.core.meet('bus.repeated-start') === 'as-data') {
      this.shift = this.bits = 0;
      return;
    }
    this.core.close(this.cutBits());
    this.leaveFrame();
    this.beginFrame();
  }

  /** The rising clock edge that comes before a START or a STOP is not a data bit, so it is not counted. */
  private cutBits(): number {
    return this.sending || this.bits > 8 ? 0 : Math.max(0, this.bits - 1);
  }

  private beginAckSlot(): void {
    // The TM1637's figure has the chip acknowledge its own key byte; the others leave that slot to the host.
    if (this.sending) this.answer = this.core.part.family === 'titan' && !this.core.sendsOn() ? ACK : SILENT;
    else this.answer = this.core.receive(this.shift);
    const acknowledges = (this.answer & ACK) !== 0;
    this.slot = acknowledges ? 'ack' : undefined;
    this.pullsLow = acknowledges && this.acksLeft-- > 0;
  }

  private endAckSlot(): void {
    this.sending = (this.answer & SEND) !== 0;
    this.bits = 0;
    this.shift = this.sending ? this.core.transmit() : 0;
    this.pullsLow = false;
    this.slot = undefined;
    if (this.sending) this.putKeyBit();
  }

  private putKeyBit(): void {
    this.slot = 'key';
    this.pullsLow = ((this.shift >> (this.bits ^ this.mirror)) & 1) === 0;
  }
}
