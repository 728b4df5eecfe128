import { Target } from '../../generators/target.ts';
import type { Chip } from '../../model/chip.ts';
import type { Assumptions } from '../../model/points.ts';
import { StreamModel } from '../../model/stream-model.ts';
import { streamProblem } from '../../model/stream-problem.ts';
import { type Message, say } from '../../reports/messages/message.ts';
import type { Capability, Reply } from '../../spec/bus/reply.ts';
import type { Request, Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { NO_ACKS } from '../dut/dut.ts';
import type { DutSession } from './dut-session.ts';
import type { ChipRunOptions } from './options.ts';
import { KnownFaults } from './scoreboard/known-faults.ts';
import { LevelLimits } from './scoreboard/levels.ts';
import type { Mismatch } from './scoreboard/mismatch.ts';
import { RuleGroups } from './scoreboard/rule-groups.ts';
import { Scoreboard } from './scoreboard/scoreboard.ts';
import { endsInJudgement } from './scoreboard/words.ts';

const NEEDED_TO_SEND: readonly Capability[] = ['look', 'keys', 'bits', 'power'];
/** A fault may need the traffic of earlier streams, as wear does. This many covers all of a level's directed streams. */
const STREAMS_REMEMBERED = 128;

/** Predicts, plays and scores single streams on one device, and decides which streams it may be sent. */
export class StreamRunner {
  readonly session: DutSession;
  readonly target: Target;
  readonly chip: Chip;
  /** The points that could harm this device. No stream that meets one is sent. */
  readonly withheldPoints: ReadonlySet<string>;
  readonly knownFaults = new KnownFaults();
  readonly levels: LevelLimits;
  readonly ruleGroups: RuleGroups;
  readonly ignoresAcks: boolean;
  private readonly history: Stream[] = [];
  private readonly lacking: readonly Capability[];

  constructor(spec: ChipSpec, session: DutSession, { risky, peer = session.device }: ChipRunOptions) {
    const can = session.device.can.filter((capability) => peer.can.includes(capability));
    const isHardware = [session.device, peer].some(({ transport }) => transport === 'serial');
    const riskyPoints = Object.entries(spec['x-points']).flatMap(([id, point]) => (point.risky ? [id] : []));
    this.session = session;
    this.ignoresAcks = session.can(NO_ACKS);
    this.target = new Target(spec, can);
    this.chip = this.target.chip;
    this.withheldPoints = new Set(isHardware && !risky ? riskyPoints : []);
    this.ruleGroups = new RuleGroups(this.chip);
    this.lacking = NEEDED_TO_SEND.filter((capability) => !can.includes(capability));
    this.levels = new LevelLimits(this.chip, session.device.resolution);
  }

  predict(stream: Stream, assume?: Assumptions): StreamModel {
    return StreamModel.predict(this.chip.spec, stream, { start: this.target.start, assume });
  }

  /** Why this device must not be sent the stream, if it must not. `predicted` has to assume no reading. */
  refusal(stream: Stream, { prediction, model } = this.predict(stream)): Message | undefined {
    const capability = this.lacking.find((each) => stream.some((request) => this.needs(request, each)));
    if (capability) return say('device.needs-capability', { capability });
    for (const point of this.withheldPoints)
      if (prediction.points.has(point)) return say('device.needs-risky', { point });
    if (this.target.can('power')) return undefined;
    const { atRest, unknown } = this.chip.settings;
    const isStuck = atRest.some((rest, at) => rest !== unknown[at] && (model.state.settings[at] as number) & ~rest);
    return prediction.everLost || isStuck ? say('device.needs-power-cycle') : undefined;
  }

  score(stream: Stream, replies: readonly Reply[], assume?: Assumptions): Scoreboard {
    return new Scoreboard(this, stream, this.predict(stream, assume).prediction, { assume }).take(replies);
  }

  /** Plays a stream that triage has made. It sends none that is refused, or whose last reply could not be judged. */
  async trial(stream: Stream, assume?: Assumptions, plain = this.predict(stream)): Promise<Reply[] | undefined> {
    const canJudge = endsInJudgement(stream, (assume ? this.predict(stream, assume) : plain).prediction);
    if (!canJudge || streamProblem(this.chip, stream) || this.refusal(stream, plain)) return undefined;
    return this.session.play(stream);
  }

  /** Plays a trial, and gives what went wrong in it. */
  async mismatchesOf(stream: Stream): Promise<Mismatch[]> {
    const predicted = this.predict(stream);
    const replies = await this.trial(stream, undefined, predicted);
    return replies ? new Scoreboard(this, stream, predicted.prediction).take(replies).mismatches : [];
  }

  /** Keeps a stream of the run loop, as a fault may depend on state that it left in the device. */
  remember(stream: Stream): void {
    if (this.history.push(stream) > STREAMS_REMEMBERED) this.history.shift();
  }

  /** The streams that the run loop sent before its latest one, oldest first. */
  get earlierStreams(): Stream[] {
    return this.history.slice(0, -1);
  }

  private needs(request: Request, capability: Capability): boolean {
    if (request.kind !== 'bus') return request.kind === capability;
    if (capability === 'bits') return request.tokens.some((token) => typeof token === 'object');
    // On a device that cannot hold keys, a read proves nothing: a key may be held, or it may not read at all.
    return capability === 'keys' && this.chip.keys.size > 0 && request.tokens.includes('r');
  }
}
