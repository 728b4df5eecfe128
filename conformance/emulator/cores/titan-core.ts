import type { PartKey, PartLayout, TitanPart } from '../parts/part.ts';
import { ACK, Core, SEND } from './core.ts';

const SIXTEENTHS = [1, 2, 4, 10, 11, 12, 13, 14];
const ADDRESS_SPACE = 16;

/** VK1624, VK1629D and the TM16xx parts with the same four classes of command. */
export class TitanCore extends Core<TitanPart> {
  mode = this.part.powerOnLayout;
  fixed = false;
  /** The last data command asked for keys. */
  reading = false;
  testing = false;
  pointer = 0;
  /** Data is dropped until a valid address comes. */
  lost = false;
  /** The kind of command that began this frame, which decides what its further bytes mean. */
  after: 'address' | 'read' | 'other' = 'other';
  /** This read follows another, with no data command between. */
  isSecondRead = false;
  private hasJustRead = false;
  written = 0;
  keyBytesSent = 0;
  readonly keyBytes = new Uint8Array(this.part.keyBytes);

  override powerOn(): void {
    super.powerOn();
    this.mode = this.part.powerOnLayout;
    if (this.readings['power.mode'] === 'fewest-grids') this.mode = this.part.modes[0] as PartLayout;
    this.fixed = this.reading = this.testing = this.lost = this.hasJustRead = false;
    this.pointer = 0;
    this.keyBytes.fill(this.part.noKeyCode ?? 0);
    this.meet('power.display');
    this.meet('power.data-setting');
  }

  command(byte: number): number {
    this.after = 'other';
    this.written = 0;
    if (this.isStuckInTest()) return ACK;
    if (byte < 0x40) this.modeCommand(byte);
    else if (byte < 0x80) return this.dataCommand(byte);
    else if (byte < 0xc0) this.controlCommand(byte);
    else this.addressCommand(byte);
    return ACK;
  }

  data(byte: number): number {
    if (this.after === 'address') {
      this.write(byte);
      return ACK;
    }
    if (this.after === 'read') {
      this.meet('keys.extra-byte');
      return ACK;
    }
    const reading = this.meet('command.extra-bytes');
    if (reading === 'commands') return this.command(byte);
    if (reading === 'data') this.write(byte);
    return ACK;
  }

  override close(cutBits: number): void {
    if (cutBits > 0) this.meet('frame.cut-byte');
    else if (this.count === 0) this.meet('frame.incomplete');
  }

  modeCommand(byte: number): void {
    const mode = this.part.modes[byte & 3];
    if (mode === undefined) {
      if (this.meet('mode.undefined') === 'blanks') this.setOn(false);
      return;
    }
    if (byte & 0x3c) this.meet('command.dont-care');
    if (mode !== this.mode) this.changeMode(mode);
    else if (this.meet('mode.same') === 'blanks') this.setOn(false);
  }

  changeMode(mode: PartLayout): void {
    this.mode = mode;
    this.setOn(false);
    this.meet('mode.ram');
  }

  dataCommand(byte: number): number {
    if (byte & 0x30) this.meet('command.dont-care');
    this.fixed = (byte & 0x04) !== 0;
    this.isSecondRead = this.hasJustRead;
    this.hasJustRead = (byte & 0x03) === 0x02;
    this.reading = (byte & 0x03) === 0x02;
    this.testing = (byte & 0x09) !== 0;
    if (this.testing) this.meet('command.test-mode');
    if (!this.reading || this.testing || this.part.keyBytes === 0) return ACK;
    if (this.fixed) this.meet('read.fixed-bit');
    this.after = 'read';
    this.beginRead();
    return ACK | SEND;
  }

  controlCommand(byte: number): void {
    if (byte & 0x30) this.meet('command.dont-care');
    this.setLevel(byte & 0x07);
    this.setOn((byte & 0x08) !== 0);
  }

  addressCommand(byte: number): void {
    this.after = 'address';
    this.pointer = byte & 0x0f;
    this.lost = this.pointer >= this.part.ramSize;
    if ((byte & 0x30) === 0) return;
    if (this.meet(this.part.points['address.high-bits'] ? 'address.high-bits' : 'command.dont-care') === 'dropped') {
      this.lost = true;
    }
  }

  write(byte: number): void {
    const isExtra = this.fixed && this.written > 0;
    this.written++;
    if (this.lost) this.meet('address.past-end');
    if (this.lost || this.testing) return;
    if (this.reading && this.meet('write.after-read') === 'dropped') return;
    if (isExtra && this.meet('fixed.extra-bytes') === 'first-wins') return;
    if (this.pointer >= this.part.ramSize) this.runPastEnd();
    if (this.pointer < this.part.ramSize) this.store(this.pointer, byte);
    if (!this.fixed) this.step();
  }

  step(): void {
    this.pointer++;
  }

  beginRead(): void {
    this.keyBytesSent = 0;
  }

  override transmit(): number {
    const index = this.keyBytesSent++;
    if (!this.on) this.meet('keys.while-off');
    if (this.holdsOpenChord()) this.meet('keys.chord');
    if (this.isSecondRead && this.meet('keys.second-read') === 'no-key') return 0xff;
    const unused = index < (this.part.firstUnusedByte ?? 0) ? 0 : this.unusedKeyBits();
    if (index < this.keyBytes.length) return (this.keyBytes[index] as number) | unused;
    const reading = this.meet('keys.extra-byte');
    if (reading === 'wraps') return this.keyBytes[index % this.keyBytes.length] as number;
    return reading === 'ones' ? 0xff : 0;
  }

  /** Whether a two-wire chip gives a further key byte to a host that acknowledges the last. */
  override sendsOn(): boolean {
    return this.readings['keys.extra-byte'] === 'wraps' || this.readings['keys.extra-byte'] === 'zeros';
  }

  unusedKeyBits(): number {
    return this.readings['keys.unused-bits'] === 'ones' ? this.part.unusedKeyBits : 0;
  }

  override scansKeys(): boolean {
    return this.part.keyBytes > 0 && (this.on || this.readings['keys.while-off'] !== 'not-scanned');
  }

  override latchKeys(keys: readonly PartKey[]): void {
    const { noKeyCode } = this.part;
    this.keyBytes.fill(0);
    if (noKeyCode !== undefined) this.keyBytes[0] = Math.min(noKeyCode, ...keys.map((key) => key.code));
    else for (const key of keys) this.keyBytes[key.byte] = (this.keyBytes[key.byte] as number) | key.code;
  }

  override isLit(): boolean {
    return this.on && !this.isStuckInTest();
  }

  layout(): PartLayout {
    return this.mode;
  }

  brightness(level: number): number {
    return (SIXTEENTHS[level] as number) / 16;
  }

  private runPastEnd(): void {
    const reading = this.meet('burst.past-end');
    if (reading === 'sticks') this.pointer = this.part.ramSize - 1;
    else if (reading === 'wraps' || (reading === 'wraps-at-16' && this.pointer >= ADDRESS_SPACE)) this.pointer = 0;
  }

  private isStuckInTest(): boolean {
    return this.testing && this.readings['command.test-mode'] === 'needs-power-cycle';
  }

  private holdsOpenChord(): boolean {
    const { seen } = this.keypad;
    if (seen.length < 2) return false;
    return this.part.noKeyCode !== undefined || seen.some((key) => key.line !== seen[0]?.line);
  }
}
