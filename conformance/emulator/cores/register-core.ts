import type { PartLayout, RegisterPart } from '../parts/part.ts';
import { ACK, Core, SEND, SILENT } from './core.ts';

export const WRITE_ADDRESS = 0x84;
export const CURRENT = 0x10;
export const SCAN = 0x11;
export const STATE = 0x12;
const READ_ADDRESS = 0x85;
const GENERAL_CALL = 0x00;
const MA_PER_STEP = 4.375;

/** VK16D32AQ and its relatives: an I2C address, a register, then data. */
export class RegisterCore extends Core<RegisterPart> {
  running = false;
  lastGrid = 0;
  /** The register that the frame named, and the one that the next byte goes to. */
  start = 0;
  pointer = 0;
  addressed = false;
  /** The answer to the rest of a frame that is not a write to this chip. */
  private foreignAnswer = SILENT;

  override powerOn(): void {
    super.powerOn();
    this.running = false;
    this.restoreDefaults();
  }

  restoreDefaults(): void {
    this.level = 15;
    this.lastGrid = this.part.grids - 1;
  }

  command(byte: number): number {
    this.addressed = byte === WRITE_ADDRESS;
    this.foreignAnswer = SILENT;
    if (this.addressed) return ACK;
    if (byte === READ_ADDRESS && this.meet('bus.read') === 'acknowledged') return ACK | SEND;
    if (byte === GENERAL_CALL && this.meet('bus.general-call') === 'acknowledged') this.foreignAnswer = ACK;
    return this.foreignAnswer;
  }

  data(byte: number): number {
    if (!this.addressed) return this.foreignAnswer;
    if (this.count === 1) this.start = this.pointer = byte;
    if (!this.exists(this.start)) return this.meet('register.unknown') === 'refused' ? SILENT : ACK;
    if (this.count === 1) return ACK;
    if (this.count > 2 && !this.moveOn()) return ACK;
    if (!this.running && this.pointer !== STATE) return this.writeInShutdown(byte);
    this.setRegister(this.pointer, byte);
    return ACK;
  }

  override close(cutBits: number): void {
    if (this.count > 0 && !this.addressed) return;
    if (cutBits > 0) this.meet('frame.cut-byte');
    if (this.count === 1 || this.count === 2) this.meet('frame.incomplete');
  }

  step(): void {
    this.pointer++;
  }

  writeInShutdown(byte: number): number {
    const reading = this.meet('shutdown.writes');
    if (reading === 'stored') this.setRegister(this.pointer, byte);
    return reading === 'refused' ? SILENT : ACK;
  }

  setRegister(register: number, value: number): void {
    if (register < this.part.ramSize) {
      this.store(register, value);
      return;
    }
    if (value > (register === STATE ? 0x03 : 0x0f)) this.meet('command.dont-care');
    if (register === CURRENT) this.setLevel(value & 0x0f);
    else if (register === SCAN) this.setScan(value & 0x0f);
    else this.setState((value & 1) !== 0, (value & 2) !== 0);
  }

  setScan(lastGrid: number): void {
    this.lastGrid = lastGrid;
  }

  setState(running: boolean, on: boolean): void {
    const wasRunning = this.running;
    this.running = running;
    this.setOn(on);
    if (running && on && !wasRunning && this.meet('shutdown.direct-on') === 'only-wakes') this.on = false;
    if (wasRunning && !running && this.meet('shutdown.state') === 'lost') {
      this.ram.fill(0);
      this.restoreDefaults();
    }
  }

  override isLit(): boolean {
    return this.running && this.on;
  }

  layout(): PartLayout {
    const { grids, segments } = this.part;
    if (this.lastGrid < grids) return { grids: this.lastGrid + 1, segments };
    return { grids, segments: this.readings['scan.out-of-range'] === 'dark' ? 0 : segments };
  }

  brightness(level: number): number {
    return (level + 1) * MA_PER_STEP;
  }

  private exists(register: number): boolean {
    return register < this.part.ramSize || (register >= CURRENT && register <= STATE);
  }

  /** Points at the register for a frame's second or later data byte. Gives false when the byte is dropped. */
  private moveOn(): boolean {
    const isControl = this.start >= CURRENT;
    if (isControl && this.meet('command.extra-bytes') !== 'runs-on') {
      return this.readings['command.extra-bytes'] === 'last-wins';
    }
    this.step();
    if (isControl || this.pointer < this.part.ramSize) return this.exists(this.pointer);
    const reading = this.meet('burst.past-end');
    if (reading === 'wraps') this.pointer = 0;
    return reading === 'wraps' || (reading === 'runs-on' && this.exists(this.pointer));
  }
}
