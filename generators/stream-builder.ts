import type { Key } from '../model/chip.ts';
import type { ChipState } from '../model/chip-state.ts';
import type { Frame } from '../model/frame.ts';
import type { Assumptions } from '../model/points.ts';
import { StreamModel } from '../model/stream-model.ts';
import { bytesIn } from '../spec/bus/bench-time.ts';
import { LOOK, POWER, type Request, type Stream, type Token } from '../spec/bus/stream.ts';
import type { Goal } from './plan/goal.ts';
import { PlannerState } from './plan/planner-state.ts';
import type { Target } from './target.ts';

/** The byte for each cell. */
export type Pattern = (cell: number) => number;

/** One thing that a stream does. It first sends whatever it needs, so deleting a step leaves the others legal. */
export type Step = (builder: StreamBuilder) => unknown;

/** A step that is repeated, and varies what it sends with `turn`. */
export type Move = (builder: StreamBuilder, turn: number) => unknown;

/** Writes a stream while following it with the model, so that each step can first send whatever makes it legal. */
export class StreamBuilder {
  readonly target: Target;
  readonly requests: Request[] = [];
  /** Bus bytes since the last look or key read. */
  unobservedBytes = 0;
  private readonly streamModel: StreamModel;

  constructor(target: Target, assume?: Assumptions) {
    this.target = target;
    this.streamModel = new StreamModel(target.chip.spec, { start: target.start, assume });
  }

  get state(): ChipState {
    return this.streamModel.model.state;
  }

  get plannerState(): PlannerState {
    return PlannerState.of(this.target.chip, this.state.settings);
  }

  /** Whether every cell that the present layout shows is known. */
  get ramIsKnown(): boolean {
    const { layout = this.target.chip.wired, ramKnown } = this.state;
    return layout.every((bits, cell) => bits === 0 || ramKnown[cell] === 1);
  }

  send(request: Request): this {
    this.requests.push(request);
    this.streamModel.send(request);
    return this;
  }

  bus(tokens: readonly Token[]): this {
    this.unobservedBytes = tokens.at(-2) === 'r' ? 0 : this.unobservedBytes + bytesIn(tokens);
    return this.send({ kind: 'bus', tokens });
  }

  frame(tokens: readonly Token[]): this {
    // A loop is several times quicker than spreading, and most frames are made here.
    const framed = new Array<Token>(tokens.length + 2);
    framed[0] = '[';
    for (let at = 0; at < tokens.length; at++) framed[at + 1] = tokens[at] as Token;
    framed[tokens.length + 1] = ']';
    return this.bus(framed);
  }

  /** Sends the legal commands that meet the goal. False when there are none. */
  reach(goal: Goal): boolean {
    const route = goal.routeFrom(this.plannerState);
    if (route) for (const { bytes } of route) this.frame(bytes);
    return route !== undefined;
  }

  /** Meets the goals in turn, each without losing those before it, and assumes nothing of the settings so far. */
  restate(goals: readonly Goal[]): this {
    const { chip, goals: known } = this.target;
    let state = PlannerState.of(chip, chip.settings.atRest);
    let met = known.anything;
    for (const goal of goals) {
      const route = met.and(goal).routeFrom(state);
      if (route) met = met.and(goal);
      for (const step of route ?? []) {
        this.frame(step.bytes);
        state = state.try(step).after;
      }
    }
    return this;
  }

  /** Sets every setting and lights the display, relying on no power-on default. */
  setUp(view = this.target.legalFrames.views[0] ?? 0): this {
    const { chip, goals, legalFrames } = this.target;
    return this.restate([goals.burstable, goals.setting(chip.layoutBy, view), goals.litAt(legalFrames.middleCode)]);
  }

  /** Sends a setting frame, after whatever makes it harmless. Sends nothing when no commands can. */
  set(frame: Frame): this {
    return this.reach(this.target.goals.harmless(frame)) ? this.frame(frame.bytes) : this;
  }

  light(): this {
    return this.reach(this.target.goals.lit) ? this : this.setUp();
  }

  /** Writes consecutive cells, `size` to a frame. Frames of one cell go in whichever addressing mode is in force. */
  write(address: number, data: readonly number[], size = this.target.longestWrite): this {
    const { goals, legalFrames } = this.target;
    if (!this.reach(data.length === 1 || size === 1 ? goals.writable : goals.burstable)) return this;
    for (let at = 0; at < data.length; at += size)
      this.frame(legalFrames.writeFrame(address + at, data.slice(at, at + size)));
    return this;
  }

  writeSingly(address: number, data: readonly number[]): this {
    return this.write(address, data, 1);
  }

  fill(pattern: Pattern, size?: number): this {
    const bytes: number[] = [];
    for (let cell = 0; cell < this.target.chip.ramBytes; cell++) bytes.push(pattern(cell) & 0xff);
    return this.write(0, bytes, size);
  }

  fillSingly(pattern: Pattern): this {
    return this.fill(pattern, 1);
  }

  /** Inverts every bit of `count` cells, so that a write which is lost must show. */
  flip(address: number, count = 1): this {
    const data = Array.from({ length: count }, (_, at) => ~(this.state.ram[address + at] ?? 0) & 0xff);
    return this.write(address, data);
  }

  flipAll(): this {
    return this.flip(0, this.target.chip.ramBytes);
  }

  frameIfHarmless(bytes: readonly number[]): this {
    return this.plannerState.try({ bytes }).harmless ? this.frame(bytes) : this;
  }

  look(): this {
    if (!this.target.can('look')) return this;
    this.unobservedBytes = 0;
    return this.send(LOOK);
  }

  power(): this {
    return this.target.can('power') ? this.send(POWER) : this;
  }

  wait(us: number): this {
    return this.send({ kind: 'wait', us });
  }

  hold(keys: readonly Key[]): this {
    return this.send({ kind: 'keys', keys: keys.map(({ name }) => name) });
  }

  /** Waits until the keys held must have been seen. */
  settleKeys(): this {
    const { chip, goals } = this.target;
    this.reach(goals.readable);
    const remainingUs = chip.settleUs - this.state.quietUs;
    return remainingUs > 0 ? this.wait(remainingUs) : this;
  }

  /** Reads every key byte, or the first `count`. */
  readKeys(count?: number): this {
    return this.target.legalFrames.keyRead ? this.settleKeys().pollKeys(count) : this;
  }

  /** Reads at once, as a driver does that cannot know when a key was pressed. */
  pollKeys(count?: number): this {
    const { legalFrames } = this.target;
    return legalFrames.keyRead ? this.frame(legalFrames.readTokens(count)) : this;
  }

  /** Ends a stream that assumes no reading and leaves no frame open. `Target.predict` hands its model on. */
  finish(): Stream {
    this.target.followed.set(this.requests, this.streamModel);
    return this.requests;
  }
}
