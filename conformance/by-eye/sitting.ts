import { type Pattern, StreamBuilder } from '../../generators/stream-builder.ts';
import { Target } from '../../generators/target.ts';
import type { Chip } from '../../model/chip.ts';
import type { Assumptions } from '../../model/points.ts';
import { type Prediction, StreamModel } from '../../model/stream-model.ts';
import { say } from '../../reports/messages/message.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { DutSession } from '../chip/dut-session.ts';
import { KnownFaults } from '../chip/scoreboard/known-faults.ts';
import { LevelLimits } from '../chip/scoreboard/levels.ts';
import type { Mismatch } from '../chip/scoreboard/mismatch.ts';
import { RuleGroups } from '../chip/scoreboard/rule-groups.ts';
import { Scoreboard } from '../chip/scoreboard/scoreboard.ts';
import { LinkError } from '../dut/dut.ts';
import type { Rows } from '../fixture/host/display-writer.ts';
import { hasResponse } from '../fixture/host/self-test/presence.ts';
import type { Interview } from './interview.ts';
import type { Results } from './results.ts';

interface SittingParts {
  readonly interview: Interview;
  readonly results: Results;
  readonly risky: boolean;
}

/** One person at one module. Nothing switches its supply, so every stream starts from an unknown state. */
export class Sitting {
  readonly target: Target;
  readonly chip: Chip;
  readonly session: DutSession;
  readonly interview: Interview;
  readonly results: Results;
  readonly ruleGroups: RuleGroups;
  /** The points that could harm the chip. No stream that meets one is sent. */
  readonly withheld: ReadonlySet<string>;

  constructor(spec: ChipSpec, session: DutSession, { interview, results, risky }: SittingParts) {
    this.target = new Target(spec, ['look', 'keys', ...session.device.can]);
    this.chip = this.target.chip;
    this.session = session;
    this.interview = interview;
    this.results = results;
    this.ruleGroups = new RuleGroups(this.chip);
    this.withheld = new Set(
      Object.entries(spec['x-points']).flatMap(([id, point]) => (point.risky && !risky ? [id] : [])),
    );
  }

  /** The brightness codes, dimmest first. The top half of a constant current would overload most LEDs, and USB. */
  get safeCodes(): readonly number[] {
    const codes = this.chip.brightnessCodes;
    return this.chip.spec['x-brightness'].measure === 'current' ? codes.slice(0, (codes.length + 1) >> 1) : codes;
  }

  /** Starts a stream that sets the chip up in this layout. */
  begin(view: number, assume?: Assumptions): StreamBuilder {
    return new StreamBuilder(this.target, assume).setUp(view);
  }

  /** The bytes that show a picture. */
  patternOf(rows: Rows): Pattern {
    const { bytesPerGrid } = this.chip;
    return (cell) => ((rows[Math.floor(cell / bytesPerGrid)] ?? 0) >> (8 * (cell % bytesPerGrid))) & 0xff;
  }

  predict(stream: Stream, assume?: Assumptions): Prediction {
    return StreamModel.predict(this.chip.spec, stream, { start: 'unknown', assume }).prediction;
  }

  /** Holds the ACKs and key bytes against a prediction, and gives the wrong ones. */
  score(stream: Stream, replies: readonly Reply[], prediction = this.predict(stream)): Mismatch[] {
    const { chip, ruleGroups } = this;
    const context = { chip, ruleGroups, levels: new LevelLimits(chip, 1), knownFaults: new KnownFaults() };
    return new Scoreboard(context, stream, prediction).take(replies).mismatches;
  }

  /** Whether the chip gives an ACK or a key byte that bare wires would not. Some chips have neither. */
  async answersOnTheWire(): Promise<boolean> {
    const builder = this.begin(this.results.module?.view ?? this.target.legalFrames.views[0] ?? 0);
    return hasResponse(await this.session.play(builder.readKeys().requests));
  }

  /** Throws `LinkError` if the chip did answer on the wire and no longer does, as a wire may have come off. */
  async requireAnswer(): Promise<void> {
    if (this.results.hasAnswered && !(await this.answersOnTheWire()))
      throw new LinkError(say('by-eye.stopped-answering'));
  }

  tell(...lines: string[]): void {
    this.interview.observer.tell(lines);
  }
}
