import type { Reading } from '../spec/chip-spec.ts';
import type { ChipState } from './chip-state.ts';
import type { Command } from './command.ts';
import { ANY_BYTE, type ExpectedByte, type Frame, type FrameOutcome } from './frame.ts';
import { byteOf, expectedKeyBytes, noteHeldKeys } from './keypad.ts';
import {
  decisive,
  NONE,
  type OpenPointResolver,
  REGULAR,
  type Resolution,
  reaches,
  settle,
} from './open-point-resolver.ts';
import type { PointEvent } from './points.ts';
import { RamWriter, type WriteContext } from './ram-writer.ts';
import type { RuleSet } from './rule-set.ts';
import { NO, truthOf, YES } from './settings.ts';

/** Applies frames to a chip's state. */
export class FrameInterpreter {
  private readonly state: ChipState;
  private readonly resolver: OpenPointResolver;
  private readonly ram: RamWriter;
  private readonly ignoresUndescribed: boolean;
  private outcome = newOutcome([]);

  constructor(state: ChipState, resolver: OpenPointResolver, ignoresUndescribed: boolean) {
    this.state = state;
    this.resolver = resolver;
    this.ram = new RamWriter(state, resolver);
    this.ignoresUndescribed = ignoresUndescribed;
  }

  apply(frame: Frame): FrameOutcome {
    const { state, resolver } = this;
    const { chip } = state;
    const { of } = chip.rules;
    const { bytes, reads = 0, cutBits = 0 } = frame;
    resolver.reset();
    const outcome = newOutcome(chip.spec['x-bus'].ack ? bytes.map(() => true) : (NONE as never[]));
    this.outcome = outcome;
    const wasLit = state.lit;
    const restart = frame.restarted ? this.inert('repeated-start', of.repeatedStart) : REGULAR;
    // A spec that says nothing of pauses is taken not to mind them, as every real host makes some.
    if (frame.paused && (of.pause || chip.triggersOn('pause').length > 0)) this.inert('pause', of.pause);
    const wasLost = state.lost;
    outcome.ackRules = outcome.rules | of.ack;

    if (frame.malformed || (bytes.length === 0 && reads > 0)) this.undescribed(0);
    else if (decisive(restart)?.does === 'as-data') this.ram.writeAtPointer(bytes);
    else if (bytes.length > 0) this.interpret(frame);
    else if (cutBits === 0) this.inert('empty-frame', of.emptyFrame);
    if (cutBits > 0) this.cut();

    if (state.held.length > 0) noteHeldKeys(state, resolver);
    state.idleUs = 0;
    state.busyWhileSettling ||= state.quietUs > 0 && state.quietUs < chip.settleUs;
    if (state.lit !== wasLit) state.quietUs = 0;
    if (outcome.acks.length > 0) this.finishAcks(wasLost);
    if (wasLost) outcome.rules = 0;
    if (wasLost || outcome.reads.length !== reads) outcome.reads = new Array<ExpectedByte>(reads).fill(ANY_BYTE);
    state.history |= outcome.rules;
    outcome.faults = resolver.faults;
    outcome.points = resolver.points;
    return outcome;
  }

  /** Clocks outside any frame. */
  strayClocks(): FrameOutcome {
    this.resolver.reset();
    this.outcome = newOutcome([]);
    if (!this.state.lost) this.inert('stray-clocks', this.state.chip.rules.of.deselected);
    return { ...this.outcome, ackRules: this.outcome.rules, points: this.resolver.points };
  }

  private interpret(frame: Frame): void {
    const decoding = this.state.chip.commands.decode(frame.bytes);
    if (decoding.kind === 'command') {
      this.outcome.command = decoding.command;
      this.run(decoding.command, frame);
    } else if (decoding.kind === 'unknown') {
      this.resolver.blame('command.undefined');
      this.undescribed(decoding.regularBytes);
    } else if (decoding.regularBytes < frame.bytes.length || frame.reads) this.undescribed(decoding.regularBytes);
    else this.incomplete(frame);
  }

  private run(command: Command, frame: Frame): void {
    const { state, resolver } = this;
    const { form } = command;
    resolver.blame(form.host);
    const rereading = form.body === 'keys' && state.mayHaveRead ? state.chip.triggersOn('key-reread') : NONE;
    const triggers = rereading.length > 0 ? [...command.triggers, ...rereading] : command.triggers;
    const resolution = triggers.length > 0 ? resolver.resolve(triggers, state) : REGULAR;
    state.mayHaveRead ||= form.body === 'keys';
    const ignored = decisive(resolution)?.does === 'ignore';
    if (resolution === REGULAR && form.foreign) {
      this.foreign();
      return;
    }
    if (resolution !== REGULAR || command.regularBytes < command.bytes.length) {
      this.loosenAcks(command, resolution, frame);
      if (resolution === REGULAR && (command.dontCare || command.effects.length === 0)) this.undescribed(0);
    }
    const unsure = reaches(resolution, 'written');
    const hidesRead = reaches(resolution, 'read') || reaches(resolution, 'everything');
    const unanswered = ignored ? byteOf(decisive(resolution) as Reading) : undefined;
    const rules = ignored ? 0 : this.applyEffects(command, unsure);
    if (resolution !== REGULAR) settle(resolution, state);
    if (form.foreign || (ignored && !form.legal && !form.body)) return;

    if (form.body === 'data') this.write(command, frame, { rules, ignored, unsure });
    else if (frame.bytes.length > command.bytes.length) this.extraBytes(command, frame, command.bytes.length);
    else if (form.body === 'keys') this.read(command, frame, hidesRead ? ANY_BYTE : unanswered);
    if (frame.reads && form.body !== 'keys') {
      this.tooLong(command);
      this.undescribed(frame.bytes.length);
    }
    // A point that may change the RAM may also change the cells that this frame has just written.
    for (const { reach } of resolution.open) if (reach.ram) state.ramKnown.fill(0);
  }

  /** Applies a command's effects. For a write, gives the rules that they test, which its cells then depend on. */
  private applyEffects({ effects, form }: Command, unsure: boolean): RuleSet {
    const { state } = this;
    let certain = 0;
    let possible = 0;
    let carried = 0;
    for (let at = 0; at < effects.length; at++) {
      const truth = truthOf((effects[at] as Command['effects'][0]).guard, state.settings);
      if (truth === YES && !unsure) certain |= 1 << at;
      else if (truth !== NO) possible |= 1 << at;
    }
    for (let at = 0; at < effects.length; at++) {
      const { assignments, rule } = effects[at] as Command['effects'][0];
      if (certain & (1 << at)) {
        for (const assignment of assignments) {
          state.assign(assignment, rule);
          if (assignment.setting === state.chip.fixedBy) state.settingIsOld = false;
        }
        this.outcome.rules |= rule;
        if (form.body === 'data') carried |= rule;
        else if (assignments.length === 0) this.disturb(rule);
      } else if (possible & (1 << at)) {
        for (const assignment of assignments) {
          state.mayAssign(assignment);
          if (unsure) state.forgetSetting(assignment.setting);
        }
      }
    }
    return carried;
  }

  private write(command: Command, frame: Frame, how: WriteContext): void {
    const start = command.bytes.length;
    if (frame.bytes.length - start < command.form.shortestBody) {
      this.incomplete(frame);
      return;
    }
    const { tested, regularBytes, stoppedAt } = this.ram.write(command, frame.bytes, how);
    this.outcome.rules |= tested;
    if (regularBytes < frame.bytes.length) this.outcome.acks.fill(null, regularBytes);
    if (stoppedAt === undefined) return;
    if (command.form.longestBody === 1) this.extraBytes(command, frame, stoppedAt);
    else this.runOn(frame.bytes, start - 1, stoppedAt);
  }

  /** `instead` is what every byte reads as when the keys do not decide it. */
  private read(command: Command, frame: Frame, instead: ExpectedByte | undefined): void {
    const { state, resolver, outcome } = this;
    const { reads = 0, cutBits = 0 } = frame;
    const { shortestBody, longestBody } = command.form;
    if (reads < shortestBody && command.form.legal) this.incomplete(frame);
    // A cut byte in a read makes the host drive the line against the chip, which no sheet describes.
    if (cutBits > 0) this.undescribed(frame.bytes.length);
    const bytes = instead
      ? new Array<ExpectedByte>(longestBody).fill(instead)
      : expectedKeyBytes(state, resolver, longestBody);
    if (reads > longestBody) {
      this.tooLong(command);
      const reading = decisive(this.irregular('extra-read', frame.bytes.length));
      for (let at = longestBody; at < reads; at++) {
        const repeated = reading?.does === 'wrap' ? bytes[at % longestBody] : undefined;
        bytes.push(repeated ?? (reading ? byteOf(reading) : ANY_BYTE));
      }
      if (state.lost) bytes.fill(ANY_BYTE);
    }
    outcome.reads = bytes.slice(0, reads);
    for (const { rules } of outcome.reads) outcome.rules |= rules;
    this.disturb(state.chip.rules.of.keysDisturb);
  }

  private extraBytes(command: Command, { bytes }: Frame, from: number): void {
    this.tooLong(command);
    const { does, ack } = decisive(this.irregular('extra-bytes', from)) ?? {};
    if (ack !== undefined) this.outcome.acks.fill(ack, from);
    if (does === 'as-commands') for (const byte of bytes.slice(from)) this.replay([byte]);
    else if (does === 'as-data') this.ram.writeAtPointer(bytes.slice(from));
    else if (does === 'run-on') this.runOn(bytes, from - 2, from);
    else if (does === 'obey') this.replay([...bytes.slice(0, from - 1), bytes.at(-1) as number]);
  }

  /** Sends the bytes from `from` on to the registers after the one that `bytes[register]` names. */
  private runOn(bytes: readonly number[], register: number, from: number): void {
    for (let at = from; at < bytes.length; at++) {
      const next = ((bytes[register] ?? 0) + at - register - 1) & 0xff;
      this.replay([...bytes.slice(0, register), next, bytes[at] as number]);
    }
  }

  /** Acts as a frame of these bytes would, if it is legal. */
  private replay(bytes: readonly number[]): void {
    if (this.state.journal) this.state.journal.reread = true;
    const command = this.state.chip.commandOf(bytes);
    // A frame that is itself too long would be replayed without end.
    if (!command?.form.legal || bytes.length > command.bytes.length + Number(command.form.body === 'data')) return;
    const { outcome } = this;
    this.outcome = newOutcome([]);
    this.run(command, { bytes });
    this.outcome = outcome;
  }

  /** Blames the host for a long frame only after a legal command, since no length is defined for any other. */
  private tooLong(command: Command): void {
    if (command.form.legal) this.resolver.blame('frame.too-long');
  }

  private foreign(): void {
    const rule = this.state.chip.rules.of.foreignAddress;
    if (rule === 0) this.undescribed(0);
    else this.outcome.acks.fill(false);
    this.outcome.ackRules = rule;
    this.disturb(rule);
  }

  private incomplete({ bytes, cutBits }: Frame): void {
    if (!cutBits) this.irregular('incomplete', bytes.length);
  }

  private cut(): void {
    if (!this.outcome.command?.form.host && !this.outcome.command?.form.foreign) this.resolver.blame('frame.cut-byte');
    this.inert('cut-byte', this.state.chip.rules.of.cutByte);
  }

  /** Handles a stimulus that must do nothing if the chip has a rule for it. With no rule, it is irregular. */
  private inert(event: PointEvent, rule: RuleSet): Resolution {
    if (rule === 0) return this.irregular(event, this.outcome.acks.length);
    this.disturb(rule);
    return REGULAR;
  }

  private irregular(event: PointEvent, firstUnknownAck: number): Resolution {
    const resolution = this.resolver.on(event, this.state);
    if (resolution === REGULAR) this.undescribed(firstUnknownAck);
    this.outcome.acks.fill(null, firstUnknownAck);
    settle(resolution, this.state);
    return resolution;
  }

  private undescribed(firstUnknownAck: number): void {
    this.outcome.acks.fill(null, firstUnknownAck);
    if (!this.ignoresUndescribed) this.state.lost = true;
  }

  private disturb(rule: RuleSet): void {
    this.state.disturb(rule);
    this.state.disturbances |= rule;
    this.outcome.rules |= rule;
  }

  private loosenAcks(command: Command, resolution: Resolution, { bytes }: Frame): void {
    const { acks } = this.outcome;
    const stated = resolution.readings.find(({ ack }) => ack !== undefined)?.ack;
    if (command.regularBytes < command.bytes.length) acks.fill(null, command.regularBytes);
    else if (reaches(resolution, 'everything')) acks.fill(null);
    else if (reaches(resolution, 'acks') || stated !== undefined) acks.fill(null, 1);
    if (stated === undefined || acks.length === 0) return;
    acks[(command.form.body === 'data' ? bytes.length : command.bytes.length) - 1] = stated;
  }

  private finishAcks(wasLost: boolean): void {
    const { outcome, state } = this;
    const resolution = state.chip.rules.of.ack === 0 ? this.resolver.on('ack', state) : REGULAR;
    const stated = decisive(resolution)?.ack ?? null;
    if (wasLost) outcome.acks.fill(null);
    else if (state.chip.rules.of.ack === 0) outcome.acks = outcome.acks.map((due) => (due ? stated : due));
    else if (outcome.acks[0] !== null) outcome.rules |= outcome.ackRules;
  }
}

function newOutcome(acks: (boolean | null)[]): FrameOutcome {
  return { command: undefined, acks, ackRules: 0, reads: NONE, faults: NONE, points: NONE, rules: 0 };
}
