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

/** A shorter silence says nothing of retention. */
export const SHORTEST_IDLE_US = 100_000;

const NOTHING: Assumptions = new Map<string, Reading>();

/** What a conforming chip may do, frame by frame. It is total: every input has a meaning, if only "unknown from here". */
export class ReferenceModel {
  readonly chip: Chip;
  state!: ChipState;
  private readonly leaning: OpenPointResolver;
  private readonly lenient: boolean;
  private interpreter!: FrameInterpreter;

  constructor(spec: ChipSpec, { assume = NOTHING, start = 'power-on' }: ModelOptions = {}) {
    this.chip = Chip.of(spec);
    this.lenient = assume === 'first-readings';
    this.leaning = new OpenPointResolver(assume === 'first-readings' ? firstReadings(spec) : assume);
    if (start === 'power-on') this.power();
    else this.restart(this.chip.settings.atRest);
  }

  /** The points that the last frame, picture or power cycle leaned on. */
  get points(): readonly string[] {
    return this.leaning.points;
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
    // Under assumed readings the settings already tell, and answers are cached by the settings alone.
    state.mayHaveRead = this.lenient;
    settings.atPowerOn.forEach((values, setting) => {
      if (values !== settings.unknown[setting]) state.settingRules[setting] = rules.of.powerDefaults;
    });
    this.leaning.reset();
    const resolution = this.leaning.on('power', state);
    settle(resolution, state);
  }

  frame(frame: Frame): FrameOutcome {
    const outcome = this.interpreter.apply(frame);
    if (this.lenient && this.state.lost) {
      this.state.lost = false;
      this.state.forgetAll();
    }
    return outcome;
  }

  /** The same, with another reading of one point for this frame only. */
  frameAssuming(point: string, reading: Reading, frame: Frame): FrameOutcome {
    const { assumptions } = this.leaning;
    this.leaning.assumptions = new Map(assumptions).set(point, reading);
    const outcome = this.frame(frame);
    this.leaning.assumptions = assumptions;
    return outcome;
  }

  /** Sorts the whole bytes seen on a wire into those that the host sent and those that it read. */
  frameOf(wireBytes: readonly number[]): Frame {
    const command = this.chip.commandOf(wireBytes);
    if (command?.form.body !== 'keys') return { bytes: wireBytes };
    return { bytes: command.bytes, reads: wireBytes.length - command.bytes.length };
  }

  /** Clocks with STB high, or with no START. */
  strayClocks(): FrameOutcome {
    return this.interpreter.strayClocks();
  }

  /** Names that are not keys of this chip hold nothing. */
  holdKeys(names: readonly string[]): void {
    const { state, chip } = this;
    const held = [...new Set(names)].flatMap((name) => chip.keys.get(name) ?? []);
    if (held.length !== state.held.length || held.some((key) => !state.held.includes(key))) {
      state.quietUs = 0;
      state.busyWhileSettling = false;
    }
    state.held = held;
    this.leaning.reset();
    if (held.length === 0) return;
    noteHeldKeys(state, this.leaning);
    state.disturb(chip.rules.of.keysDisturb);
    state.disturbances |= chip.rules.of.keysDisturb;
  }

  wait(us: number): void {
    const { state } = this;
    state.quietUs += us;
    state.idleUs += us;
    if (state.idleUs >= (this.chip.spec['x-keys']?.settleUs ?? 0)) state.busyWhileSettling = false;
    if (state.idleUs >= SHORTEST_IDLE_US) state.disturb(this.chip.rules.of.retention);
  }

  picture(): Picture {
    this.leaning.reset();
    return pictureOf(this.state, this.leaning);
  }

  private restart(settings: Int32Array): ChipState {
    this.state = new ChipState(this.chip, settings);
    this.interpreter = new FrameInterpreter(this.state, this.leaning, this.lenient);
    return this.state;
  }
}
