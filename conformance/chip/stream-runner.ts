import { Target } from '../../generators/target.ts';
import type { Chip } from '../../model/chip.ts';
import type { Assumptions } from '../../model/points.ts';
import { StreamModel } from '../../model/stream-model.ts';
import { streamProblem } from '../../model/stream-problem.ts';
import type { Capability, Reply } from '../../spec/bus/reply.ts';
import type { Request, Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { DeviceInfo } from '../dut/dut.ts';
import type { Coverage } from './coverage/coverage.ts';
import type { DutSession } from './dut-session.ts';
import { LevelLimits } from './scoreboard/levels.ts';
import type { Mismatch } from './scoreboard/mismatch.ts';
import { type Excuses, type Grounds, Scoreboard } from './scoreboard/scoreboard.ts';
import { Stakes } from './scoreboard/stakes.ts';
import { endsInJudgement } from './scoreboard/words.ts';

const NEEDED_TO_SEND: readonly Capability[] = ['look', 'keys', 'bits', 'power'];
/** As many as the directed streams of a level, which is where the long sessions are. */
const STREAMS_REMEMBERED = 128;

/** Runs streams on one device and judges the replies. It decides what that device may be sent. */
export class StreamRunner {
  readonly bench: DutSession;
  readonly target: Target;
  readonly chip: Chip;
  /** The points that could harm this device. No stream that leans on one is sent. */
  readonly spared: ReadonlySet<string>;
  readonly excuses: Excuses;
  readonly levels: LevelLimits;
  readonly stakes: Stakes;
  /** The latest streams of the campaign, oldest first. A fault may need what one of them left behind. */
  readonly history: Stream[] = [];
  private readonly lacking: readonly Capability[];

  constructor(
    spec: ChipSpec,
    bench: DutSession,
    { risky, peer = bench.device }: { risky?: boolean; peer?: DeviceInfo },
  ) {
    const { resolution } = bench.device;
    const can = bench.device.can.filter((capability) => peer.can.includes(capability));
    const isHardware = [bench.device, peer].some(({ transport }) => transport === 'serial');
    const riskyPoints = Object.entries(spec['x-points']).flatMap(([id, point]) => (point.risky ? [id] : []));
    this.bench = bench;
    this.target = new Target(spec, can);
    this.chip = this.target.chip;
    this.spared = new Set(isHardware && !risky ? riskyPoints : []);
    this.excuses = { leds: new Array<number>(this.chip.grids).fill(0), levels: new Map() };
    this.stakes = new Stakes(this.chip);
    this.lacking = NEEDED_TO_SEND.filter((capability) => !can.includes(capability));
    this.levels = new LevelLimits(this.chip, resolution);
  }

  follow(stream: Stream, assume?: Assumptions): StreamModel {
    return StreamModel.predict(this.chip.spec, stream, { start: this.target.start, assume });
  }

  /** Why this device must not be sent the stream, if so. `followed` assumes nothing. */
  refusal(stream: Stream, followed = this.follow(stream)): string | undefined {
    const { prediction, model } = followed;
    const need = this.lacking.find((capability) => stream.some((request) => this.needs(request, capability)));
    if (need) return `it needs the capability "${need}"`;
    for (const point of this.spared) {
      if (prediction.points.has(point)) return `${point} could harm real hardware, and needs --risky`;
    }
    if (this.target.can('power')) return undefined;
    const { atRest, unknown } = this.chip.settings;
    const isStuck = atRest.some((rest, at) => rest !== unknown[at] && (model.state.settings[at] as number) & ~rest);
    return prediction.everLost || isStuck
      ? 'only a power cycle would undo it, which needs the capability "power"'
      : undefined;
  }

  /** Runs a stream of the campaign, and counts what it exercises and observes. Undefined when it is refused. */
  async examine(
    stream: Stream,
    tally: Coverage,
    bail = false,
  ): Promise<{ replies: Reply[]; mismatches: Mismatch[] } | undefined> {
    const followed = this.target.followed.get(stream) ?? this.follow(stream);
    // A WeakMap keeps its values until a full collection, which lets the heap grow.
    this.target.followed.delete(stream);
    if (this.refusal(stream, followed)) return undefined;
    const judge = new Scoreboard(stream, followed.prediction, { ...this.grounds(), witness: tally });
    tally.sent(followed.prediction);
    const replies = await this.bench.play(
      stream,
      (soFar) => judge.take(soFar).mismatches.some(({ closeCall }) => !closeCall) && bail,
    );
    for (const { rules, closeCall } of judge.mismatches) if (!closeCall) tally.blocked(rules);
    if (judge.mismatches.every(({ closeCall }) => closeCall)) tally.reached(followed.prediction.reach);
    if (this.history.push(stream) > STREAMS_REMEMBERED) this.history.shift();
    return { replies, mismatches: judge.mismatches };
  }

  /** Runs a stream made while tracking a failure down. One that is refused, or whose end cannot be judged, is not sent. */
  async trial(stream: Stream, assume?: Assumptions, plain = this.follow(stream)): Promise<Reply[] | undefined> {
    const canJudge = endsInJudgement(stream, (assume ? this.follow(stream, assume) : plain).prediction);
    if (!canJudge || streamProblem(this.chip, stream) || this.refusal(stream, plain)) return undefined;
    return this.bench.play(stream);
  }

  /** What goes wrong in a trial. */
  async mismatchesOf(stream: Stream): Promise<Mismatch[]> {
    const followed = this.follow(stream);
    const replies = await this.trial(stream, undefined, followed);
    return replies ? new Scoreboard(stream, followed.prediction, this.grounds()).take(replies).mismatches : [];
  }

  judge(stream: Stream, replies: readonly Reply[], assume?: Assumptions): Scoreboard {
    return new Scoreboard(stream, this.follow(stream, assume).prediction, { ...this.grounds(), assume }).take(replies);
  }

  private grounds(): Grounds {
    return { chip: this.chip, levels: this.levels, stakes: this.stakes, excuses: this.excuses };
  }

  private needs(request: Request, capability: Capability): boolean {
    if (request.kind !== 'bus') return request.kind === capability;
    if (capability === 'bits') return request.tokens.some((token) => typeof token === 'object');
    // With no way to hold keys, nothing says that none is held, or that the device reads at all.
    return capability === 'keys' && this.chip.keys.size > 0 && request.tokens.includes('r');
  }
}
