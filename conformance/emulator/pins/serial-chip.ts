import type { Capability, Look } from '../../../spec/bus/reply.ts';
import type { BusProfile } from '../../../spec/bus/stream.ts';
import type { Core } from '../cores/core.ts';
import { pickNamed } from '../pick-named.ts';
import type { OutputPin, PinChip, Scan } from '../pin-chip.ts';
import { outputPinsOf } from './output-pins.ts';
import { type ScanStyle, scanAt, USUAL_SCAN } from './waveform.ts';

/** No host clocks this slowly, so a gap of this length inside a frame counts as a pause. */
const SHORTEST_PAUSE_US = 1000;

/** What both kinds of bus share: power, time, keys, the outputs and a shift register in front of a core. */
export abstract class SerialChip implements PinChip {
  readonly core: Core;
  readonly profile: BusProfile;
  readonly capabilities: readonly Capability[];
  readonly keyNames: readonly string[];
  readonly outputPins: readonly OutputPin[];
  pullsLow = false;
  slot: 'ack' | 'key' | undefined = undefined;
  nowUs = 0;
  resetUs: number;
  readonly scanStyle: ScanStyle = { ...USUAL_SCAN };
  inFrame = false;
  /** The byte in flight, and how many of its clocks have risen. */
  shift = 0;
  bits = 0;
  protected clk = true;
  protected data = true;
  protected sending = false;
  private powered = false;
  private readyUs = 0;

  constructor(core: Core) {
    const { chip, wires, order, ack, grids, family, keys, resetUs } = core.part;
    this.core = core;
    this.profile = { chip, wires, order, ack, grids };
    this.capabilities = ['power', 'look', family === 'register' ? 'current' : 'duty', 'bits'];
    if (keys.length > 0) this.capabilities = [...this.capabilities, 'keys'];
    this.keyNames = keys.map((key) => key.name);
    this.outputPins = outputPinsOf(core.part);
    this.resetUs = resetUs;
  }

  abstract setStb(high: boolean): void;
  abstract setClk(high: boolean): void;
  abstract setData(high: boolean): void;

  advance(us: number): void {
    this.nowUs += us;
    if (this.inFrame && us >= SHORTEST_PAUSE_US) this.core.meet('frame.pause');
    if (this.powered) this.core.elapse(us);
  }

  setPower(on: boolean): void {
    if (on === this.powered) return;
    this.powered = on;
    this.leaveFrame();
    this.readyUs = this.nowUs + this.resetUs;
    if (on) this.core.powerOn();
  }

  skipReset(): void {
    this.readyUs = this.nowUs;
  }

  holdKeys(names: readonly string[]): void {
    const { keys, chip } = this.core.part;
    const held = names.map((name) => pickNamed(keys, (key) => key.name, name.toUpperCase(), `${chip} has no key`));
    this.core.keypad.hold([...new Set(held)]);
  }

  look(): Look {
    return this.powered ? this.core.look() : { lit: new Array<number>(this.profile.grids).fill(0) };
  }

  scan(): Scan {
    if (this.powered) return scanAt(this.core, this.outputPins, this.nowUs, this.scanStyle);
    return { drives: this.outputPins.map(() => 'open'), nextChangeUs: Number.POSITIVE_INFINITY };
  }

  beginFrame(): void {
    if (!this.powered || this.nowUs < this.readyUs) return;
    this.inFrame = true;
    this.shift = this.bits = 0;
    this.core.open();
  }

  /** STB rose or STOP came, `cutBits` into a byte whose bits are in `shift`. */
  endFrame(cutBits: number): void {
    this.core.close(cutBits);
    this.leaveFrame();
  }

  /** A clock rose outside any frame. */
  strayClock(_bit: number): void {}

  /** Hands the byte in the shift register to the core, and gives the flags of its answer. */
  protected takeByte(): number {
    const byte = this.shift;
    this.shift = this.bits = 0;
    return this.core.receive(byte);
  }

  protected leaveFrame(): void {
    this.inFrame = this.sending = this.pullsLow = false;
    this.slot = undefined;
  }
}
