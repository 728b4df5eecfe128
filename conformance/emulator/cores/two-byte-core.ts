import type { PartKey, PartLayout, TwoBytePart } from '../parts/part.ts';
import { ACK, Core, SEND, SILENT } from './core.ts';

export const SETTINGS = 0x48;
export const READ_KEY = 0x4f;
export const PRESSED = 0x40;
const SLEEP = 0x04;
const NO_KEY_YET = 0x2e;
const COMBINED = 0x7c;
const LAST_WAKING_LINE = 4;
export const DP = 0x80;

/** VK1Q60, TM1650 and CH455: every frame is a command and one byte. */
export class TwoByteCore extends Core<TwoBytePart> {
  sevenSegment = false;
  asleep = false;
  keyCode = NO_KEY_YET;
  /** DP/KP in seven-segment mode: high until a key comes, and again once it is read. */
  flagHigh = true;
  kind: 'settings' | 'digit' | 'read' | 'unknown' = 'unknown';

  override powerOn(): void {
    super.powerOn();
    this.sevenSegment = this.asleep = false;
    this.keyCode = NO_KEY_YET;
    this.flagHigh = true;
    this.meet('power.settings');
  }

  override receive(byte: number): number {
    const answer = super.receive(byte);
    return this.meet('bus.ack') === 'absent' ? answer & SEND : answer;
  }

  command(byte: number): number {
    if (this.readings['keys.busy-bus'] === 'needs-quiet') this.keypad.restart();
    this.kind = this.classify(byte);
    if (this.kind === 'unknown') return this.answerUnknown();
    const wakes = this.part.states.includes('any-command-wakes');
    if (this.asleep && (this.kind === 'read' || (this.kind === 'digit' && !wakes))) this.meet('sleep.traffic');
    if (wakes) this.asleep = false;
    return this.kind === 'read' ? ACK | SEND : ACK;
  }

  data(byte: number): number {
    if (this.kind === 'unknown') return this.answerUnknown();
    const isExtra = this.count > 1 || this.kind === 'read';
    const reading = isExtra ? this.meet('command.extra-bytes') : undefined;
    const counts = !isExtra || reading === 'last-wins';
    if (this.kind === 'read' || reading === 'refused') return SILENT;
    if (counts && this.kind === 'settings') this.applySettings(byte);
    else if (counts && !this.dropsTraffic()) this.store((this.first >> 1) & 3, byte);
    return ACK;
  }

  override close(cutBits: number): void {
    if (cutBits > 0) this.meet('frame.cut-byte');
    if (this.count === 1 && this.kind !== 'read') this.meet('frame.incomplete');
  }

  applySettings(byte: number): void {
    const [wasOn, wasAsleep] = [this.on, this.asleep];
    if (byte & 0x82) this.meet('command.dont-care');
    this.setLevel((byte >> 4) & 7);
    this.sevenSegment = (byte & 0x08) !== 0;
    this.asleep = (byte & SLEEP) !== 0;
    this.setOn((byte & 0x01) !== 0);
    if (!this.on) this.flagHigh = true;
    if (this.asleep && byte !== SLEEP) this.meet('sleep.with-settings');
    if (wasAsleep && !this.asleep) this.meet('sleep.wake');
    if (wasOn && !this.on && !this.asleep) this.meet('off.ram');
  }

  override transmit(): number {
    this.flagHigh = true;
    if (this.dropsTraffic()) return NO_KEY_YET;
    if (!this.on) this.meet('keys.while-off');
    const isCombination = this.part.states.includes('key-combination') && this.keyCode >= COMBINED;
    if (this.keypad.seen.length > (isCombination ? 2 : 1)) this.meet('keys.chord');
    return this.keyCode;
  }

  override scansKeys(): boolean {
    if (this.asleep && this.part.states.includes('key-wakes')) {
      return this.keypad.held.some((key) => key.line <= LAST_WAKING_LINE);
    }
    return (this.on && !this.asleep) || this.readings['keys.while-off'] === 'scanned';
  }

  override latchKeys(keys: readonly PartKey[]): void {
    if (keys.length === 0) {
      this.keyCode = this.readings['keys.released-code'] === '0x2e' ? NO_KEY_YET : this.keyCode & ~PRESSED;
      return;
    }
    this.keyCode = this.codeOf(keys.map((key) => key.code));
    if (this.on) this.flagHigh = false;
    if (this.part.states.includes('key-wakes')) this.asleep = false;
  }

  override isLit(): boolean {
    return this.on && (!this.asleep || this.readings['sleep.with-settings'] === 'lit');
  }

  override row(grid: number): number {
    const row = super.row(grid);
    if (!this.sevenSegment) return row;
    return this.flagHigh && this.readings['segments.dp'] === 'key-flag' ? row | DP : row & ~DP;
  }

  layout(): PartLayout {
    return this.part;
  }

  brightness(level: number): number {
    return (level || 8) / 8;
  }

  private classify(byte: number): TwoByteCore['kind'] {
    if (byte === SETTINGS || (isSettingsAlias(byte) && this.meet('settings.aliases') === 'as-0x48')) return 'settings';
    if ((byte & 0xf9) === 0x68) return 'digit';
    if (byte === READ_KEY || (isReadAlias(byte) && this.meet('read.aliases') === 'reads')) return 'read';
    return 'unknown';
  }

  private answerUnknown(): number {
    if (isReadAlias(this.first)) return SILENT;
    const hasOwnPoint = isSettingsAlias(this.first) && this.part.points['settings.aliases'];
    return this.meet(hasOwnPoint ? 'settings.aliases' : 'command.unknown') === 'acknowledged' ? ACK : SILENT;
  }

  private dropsTraffic(): boolean {
    return this.asleep && this.readings['sleep.traffic'] === 'dropped';
  }

  private codeOf(codes: readonly number[]): number {
    // Codes 0x44..0x47 are on KS1, and the same grid's key on KS2 is 8 higher.
    const paired = codes.filter((code) => code < 0x48 && codes.includes(code + 8));
    const combines = this.part.states.includes('key-combination') || this.readings['keys.chord'] === 'combined-code';
    if (paired.length > 0 && combines) return COMBINED | Math.min(...paired);
    if (this.part.states.includes('first-press-wins') && codes.includes(this.keyCode)) return this.keyCode;
    return Math.min(...codes);
  }
}

function isReadAlias(byte: number): boolean {
  return (byte & 0xf9) === 0x49;
}

function isSettingsAlias(byte: number): boolean {
  return (byte & 0xf9) === SETTINGS;
}
