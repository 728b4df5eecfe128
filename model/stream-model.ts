import { type ClockedToken, Framer } from '../spec/bus/framer.ts';
import type { Request, Stream, Token } from '../spec/bus/stream.ts';
import type { ChipSpec } from '../spec/chip-spec.ts';
import { ANY_BYTE, type ExpectedByte, type Frame, type FrameOutcome } from './frame.ts';
import type { Picture } from './picture.ts';
import { ReachGauge, type StreamReach } from './reach-gauge.ts';
import { type ModelOptions, ReferenceModel } from './reference-model.ts';
import type { RuleSet } from './rule-set.ts';

/** A wait that is shorter than a byte's bench time, such as the one before a read, is part of the bus's timing. */
const SHORTEST_PAUSE_US = 100;

/** An ACK slot is held as a byte: 1 for acknowledged, 0 for not. */
export type ExpectedWord = ExpectedByte;

/** What a device must answer to a stream. */
export interface Prediction {
  /** One for each ACK slot and byte read, across all bus requests. */
  readonly words: ExpectedWord[];
  readonly pictures: Picture[];
  /** Every point depended on, in the order of first use. */
  readonly points: Set<string>;
  /** Whether the whole state became unknown at some time. */
  everLost: boolean;
  /** The rules that each frame, or run of stray clocks, puts to the test. */
  readonly exercised: RuleSet[];
  /** For each command met in a known state: the state's number in `Chip.states` times the count of forms, plus its form's. */
  readonly visits: number[];
  /** For each request, every rule that a wrong answer to it could be about: all that was put to the test since the last look. */
  readonly underTest: RuleSet[];
  readonly reach: StreamReach;
}

/** An observer is called for each frame, before it acts and then with its outcome. */
export interface FrameObserver {
  before?(frame: Frame, model: ReferenceModel): void;
  after?(frame: Frame, outcome: FrameOutcome, model: ReferenceModel): void;
}

interface OpenFrame {
  readonly bytes: number[];
  reads: number;
  cutBits: number;
  readonly restarted: boolean;
  paused?: boolean;
  malformed: boolean;
}

/** Follows a stream request by request, gathering its tokens into frames for the reference model. */
export class StreamModel {
  readonly model: ReferenceModel;
  readonly prediction: Prediction;
  private readonly observer: FrameObserver | undefined;
  private readonly gauge = new ReachGauge();
  private readonly framer = new Framer<OpenFrame>({
    open: (restarted) => ({ bytes: [], reads: 0, cutBits: 0, restarted, malformed: false }),
    add: addToken,
    close: (frame, ending) => {
      // No sheet says what a frame does while it is still open, and only a two-wire bus has a repeated START.
      frame.malformed ||= ending === 'abandoned' || (ending === 'restart' && this.model.chip.spec['x-bus'].wires === 3);
      this.close(frame);
    },
    stray: (token) => token !== ']' && this.stray(token),
  });
  private sinceLook: RuleSet = 0;
  /** Consecutive frames share this object for their ACK slots, which saves making one for each. */
  private ackDue: ExpectedWord = { value: 1, mask: 1, rules: 0 };

  constructor(spec: ChipSpec, options?: ModelOptions, observer?: FrameObserver) {
    this.model = new ReferenceModel(spec, options);
    this.prediction = {
      words: [],
      pictures: [],
      points: new Set(this.model.points),
      everLost: false,
      exercised: [],
      visits: [],
      underTest: [],
      reach: this.gauge.reach,
    };
    this.observer = observer;
  }

  static predict(spec: ChipSpec, stream: Stream, options?: ModelOptions, observer?: FrameObserver): StreamModel {
    const streamModel = new StreamModel(spec, options, observer);
    for (const request of stream) streamModel.send(request);
    streamModel.framer.abandon();
    return streamModel;
  }

  send(request: Request): void {
    const { model } = this;
    if (request.kind === 'look') this.sinceLook |= model.state.pendingRules;
    if (request.kind === 'bus') this.bus(request.tokens);
    else if (request.kind === 'wait') this.wait(request.us);
    else {
      this.framer.abandon();
      if (request.kind === 'keys') this.holdKeys(request.keys);
      else if (request.kind === 'power') this.power();
      else this.look();
      this.note(model.points);
    }
    this.prediction.underTest.push(this.sinceLook);
    if (request.kind === 'look' || request.kind === 'power') this.sinceLook = 0;
  }

  /** A wait inside a frame settles no key, since the chip may have latched its answer before the wait. */
  private wait(us: number): void {
    const { frame } = this.framer;
    if (frame) {
      frame.paused ||= us >= SHORTEST_PAUSE_US;
      return;
    }
    this.model.wait(us);
    this.gauge.waited(us, this.model.state);
  }

  private holdKeys(keys: readonly string[]): void {
    const { state } = this.model;
    const before = state.held;
    this.model.holdKeys(keys);
    this.gauge.keysChanged(before, state.held);
  }

  private power(): void {
    this.model.power();
    this.gauge.powered();
  }

  private look(): void {
    const { model } = this;
    const picture = model.picture();
    this.prediction.pictures.push(picture);
    if (picture.lit.some(Boolean)) this.gauge.ramSeen(model.state);
    // Each stimulus counts as observed once, however long its cells are watched afterwards.
    if (picture.brightness !== null && picture.rules !== 0) model.state.ramRules.fill(0);
  }

  private bus(tokens: readonly Token[]): void {
    let end = 1;
    while (typeof tokens[end] === 'number') end++;
    // Nearly every request is one frame of whole bytes, which is quicker to take in one piece.
    if (!this.framer.frame && tokens[0] === '[' && tokens[end] === ']' && end === tokens.length - 1) {
      this.close({ bytes: tokens.slice(1, end) as number[], reads: 0, cutBits: 0, restarted: false, malformed: false });
    } else for (const token of tokens) this.framer.take(token);
  }

  private close(frame: OpenFrame): void {
    const { model, observer } = this;
    const { chip, state } = model;
    const { words, exercised, visits } = this.prediction;
    const metIn = state.lost ? -1 : chip.states.numberOf(state.settings);
    observer?.before?.(frame, model);
    const outcome = model.frame(frame);
    exercised.push(outcome.rules);
    this.sinceLook |= outcome.rules;
    if (outcome.reads.some(({ mask }) => mask !== 0)) this.gauge.keysSeen(state);
    if (outcome.command && metIn >= 0) visits.push(metIn * chip.forms.length + outcome.command.index);
    if (outcome.acks.length > 0) {
      if (this.ackDue.rules !== outcome.ackRules) this.ackDue = { value: 1, mask: 1, rules: outcome.ackRules };
      const due = this.ackDue;
      for (const ack of outcome.acks) words.push(ack === null ? ANY_BYTE : ack ? due : { ...due, value: 0 });
    }
    for (const byte of outcome.reads) words.push(byte);
    this.note(outcome.points);
    observer?.after?.(frame, outcome, model);
  }

  private stray(token: ClockedToken): void {
    const outcome = this.model.strayClocks();
    const refused = outcome.rules === 0 ? ANY_BYTE : { value: 0, mask: 1, rules: outcome.rules };
    this.prediction.exercised.push(outcome.rules);
    this.sinceLook |= outcome.rules;
    if (token === 'r') this.prediction.words.push(ANY_BYTE);
    else if (this.model.chip.spec['x-bus'].ack && typeof token === 'number') this.prediction.words.push(refused);
    this.note(outcome.points);
    this.observer?.after?.({ bytes: [] }, outcome, this.model);
  }

  private note(points: readonly string[]): void {
    for (const point of points) this.prediction.points.add(point);
    if (this.model.state.lost) this.prediction.everLost = true;
  }
}

/** A well-formed frame is whole bytes, then reads, then at most one cut byte. */
function addToken(frame: OpenFrame, token: ClockedToken): void {
  frame.malformed ||= frame.cutBits > 0 || (typeof token === 'number' && frame.reads > 0);
  if (typeof token === 'number') frame.bytes.push(token);
  else if (token === 'r') frame.reads++;
  else frame.cutBits = token.bits;
}
