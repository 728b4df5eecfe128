import type { ChipSpec, Reading } from '../spec/chip-spec.ts';
import { Chip } from './chip.ts';
import { ChipState } from './chip-state.ts';
import type { Frame, FrameOutcome } from './frame.ts';
import { FrameInterpreter } from './frame-interpreter.ts';
import { noteHeldKeys } from './keypad.ts';
import { OpenPointResolver, settle } from './open-point-resolver.ts';
import { type Picture, pictureOf } from './picture.ts';
import { type Assumptions, firstReadings } from './points.ts';
import { MAYBE, YES } from './settings.ts';

export interface ModelOptions {
  /**
   * Readings to take for granted. With none, the model knows only what every conforming chip must do.
   * `first-readings` is for judging drivers: it also passes over what no sheet describes, and is never lost for good.
   */
  readonly assume?: Assumptions | 'first-readings';
  /** `unknown` is for a chip that was powered long before. Default: `power-on`. */
  readonly start?: 'power-on' | 'unknown';
}

/** A bus that is idle for less than this does not test that the RAM is retained. */
export const SHORTEST_IDLE_US = 100_000;

/** What a conforming chip may do, frame by frame. It is total: every input has a meaning, if only "unknown from here". */
export class ReferenceModel {
  readonly chip: Chip;
  state!: ChipState;
  private readonly resolver: OpenPointResolver;
  private readonly lenient: boolean;
  private interpreter!: FrameInterpreter;

  constructor(spec: ChipSpec, { assume = new Map(), start = 'power-on' }: ModelOptions = {}) {
    this.chip = Chip.of(spec);
    this.lenient = assume === 'first-readings';
    this.resolver = new OpenPointResolver(assume === 'first-readings' ? firstReadings(spec) : assume);
    if (start === 'power-on') this.power();
    else this.restart(this.chip.settings.atRest);
  }

  /** The points that the last frame, picture or power cycle depended on. */
  get points(): readonly string[] {
    return this.resolver.points;
  }

  /** Whether the display is on; null when that is unknown. */
  get on(): boolean | null {
    const { lit, lost } = this.state;
    return lost || lit === MAYBE ? null : lit === YES;
  }

  /** The raw code. */
  get brightness(): number | null {
    return this.state.valueOf(this.chip.brightnessBy);
  }

  get ram(): (number | null)[] {
    const { ram, ramKnown, lost } = this.state;
    return Array.from(ram, (byte, cell) => (ramKnown[cell] && !lost ? byte : null));
  }

  /** Whether the display is on while a scanned cell has never been written. */
  get showsUnwritten(): boolean {
    const { layout, ramWritten } = this.state;
    return this.on === true && (layout?.some((bits, cell) => bits !== 0 && !ramWritten[cell]) ?? false);
  }

  power(): void {
    const { settings, rules } = this.chip;
    const state = this.restart(settings.atPowerOn);
    state.noKeySeen = true;
    // For drivers the settings already show an earlier read, and their frames are cached by the settings alone.
    state.mayHaveRead = this.lenient;
    settings.atPowerOn.forEach((values, setting) => {
      if (values !== settings.unknown[setting]) state.settingRules[setting] = rules.of.powerDefaults;
    });
    this.resolver.reset();
    settle(this.resolver.on('power', state), state);
  }

  frame(frame: Frame): FrameOutcome {
    const outcome = this.interpreter.apply(frame);
    if (this.lenient && this.state.lost) {
      this.state.lost = false;
      this.state.forgetAll();
    }
    return outcome;
  }

  /** As `frame`, with another reading of one point for this frame only. */
  frameAssuming(point: string, reading: Reading, frame: Frame): FrameOutcome {
    const { assumptions } = this.resolver;
    this.resolver.assumptions = new Map(assumptions).set(point, reading);
    const outcome = this.frame(frame);
    this.resolver.assumptions = assumptions;
    return outcome;
  }

  /** Sorts the whole bytes seen on a wire into those that the host sent and those that it read. */
  frameOf(wireBytes: readonly number[]): Frame {
    const command = this.chip.commandOf(wireBytes);
    if (command?.form.body !== 'keys') return { bytes: wireBytes };
    return { bytes: command.bytes, reads: wireBytes.length - command.bytes.length };
  }

  /** Applies clocks that come with STB high, or with no START. */
  strayClocks(): FrameOutcome {
    return this.interpreter.strayClocks();
  }

  /** Holds exactly these keys. A name that is not a key of this chip is ignored. */
  holdKeys(names: readonly string[]): void {
    const { state, chip } = this;
    const held = [...new Set(names)].flatMap((name) => chip.keys.get(name) ?? []);
    if (held.length !== state.held.length || held.some((key) => !state.held.includes(key))) {
      state.quietUs = 0;
      state.busyWhileSettling = false;
    }
    state.held = held;
    this.resolver.reset();
    if (held.length === 0) return;
    noteHeldKeys(state, this.resolver);
    state.disturb(chip.rules.of.keysDisturb);
    state.disturbances |= chip.rules.of.keysDisturb;
  }

  wait(us: number): void {
    const { state } = this;
    state.quietUs += us;
    state.idleUs += us;
    if (state.idleUs >= this.chip.settleUs) state.busyWhileSettling = false;
    if (state.idleUs >= SHORTEST_IDLE_US) state.disturb(this.chip.rules.of.retention);
  }

  picture(): Picture {
    this.resolver.reset();
    return pictureOf(this.state, this.resolver);
  }

  private restart(settings: Int32Array): ChipState {
    this.state = new ChipState(this.chip, settings);
    this.interpreter = new FrameInterpreter(this.state, this.resolver, this.lenient);
    return this.state;
  }
}
