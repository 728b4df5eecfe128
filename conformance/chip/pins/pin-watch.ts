import { type Reduction, reduce } from '../../../generators/reduce/reduce.ts';
import { type Prediction, StreamModel } from '../../../model/stream-model.ts';
import { streamProblem } from '../../../model/stream-problem.ts';
import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import { LOOK, type Request, type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { PlayedStream } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { withLeadUp } from '../triage/lead-up.ts';
import { type PinFault, type PinRule, pinRulesOf } from './pin-rules.ts';

/** A key scan may disturb one frame in five, so a fault of the scan must show in this many looks in a row. */
const LOOKS_TO_CONFIRM = 6;
/** No more suspect replies of one stream are followed up. */
const MOST_SUSPECTS = 3;
/** It ends a `bus` line, so that what the device reports belongs to one request. */
const LINE_END: Request = { kind: 'wait', us: 0 };

export interface PinFailure extends PinFault, Pick<Reduction, 'stream' | 'minimal'> {
  readonly foundAtUs: number;
  /** The streams that the device had been sent, ending with the one in which this first showed. */
  readonly leadUp: readonly Stream[];
}

/** One rule, and what the run has shown of it. */
export interface WatchedRule {
  readonly rule: PinRule;
  observed: number;
  failure?: PinFailure;
  /** It was broken, but not when that stream was played again. */
  isDoubted?: boolean;
}

interface Sighting extends PinFault {
  readonly stream: Stream;
}

/** Holds a simulation's replies to the rules of its pins. It confirms and shrinks the first failure of each. */
export class PinWatch {
  readonly rules: readonly WatchedRule[];
  /** The bench time spent on suspect replies. */
  spentUs = 0;
  private readonly runner: StreamRunner;
  private readonly budgetUs: number;

  constructor(runner: StreamRunner, budgetUs: number) {
    const offered = pinRulesOf(runner.chip.spec).filter(({ needs }) => needs.every((each) => runner.session.can(each)));
    this.rules = offered.map((rule) => ({ rule, observed: 0 }));
    this.runner = runner;
    this.budgetUs = budgetUs;
  }

  get hasFailed(): boolean {
    return this.rules.some(({ failure }) => failure);
  }

  async consider({ stream, replies }: PlayedStream, prediction: Prediction): Promise<void> {
    const { session } = this.runner;
    for (const watched of this.rules.filter(({ failure }) => !failure)) {
      const verdicts = judged(watched.rule, replies, prediction);
      const suspects = verdicts.flatMap((verdict, at) => (typeof verdict === 'object' ? at : []));
      watched.observed += verdicts.filter((verdict) => verdict === 'kept').length;
      const foundAtUs = session.spentUs;
      for (const at of this.judgeable(watched.rule, stream, suspects).slice(0, MOST_SUSPECTS)) {
        watched.failure ??= await this.confirm(watched, upTo(stream, at), foundAtUs);
        // A key scan may disturb one look, but nothing excuses a pull on the data line.
        watched.isDoubted ||= watched.rule.subject === 'bus';
      }
      this.spentUs += session.spentUs - foundAtUs;
    }
  }

  /** RAM outlasts a power cycle in a simulator, so shrinking may have dropped a write that a fresh one needs. */
  async retryOnFreshDevices(trial: PinWatch['trial']): Promise<void> {
    for (const watched of this.rules) {
      const { rule, failure } = watched;
      if (!failure || (await trial(rule, failure.stream))) continue;
      let latest: Sighting | undefined;
      const found = await withLeadUp(this.runner.target, failure.leadUp, failure.stream, async (candidate) => {
        const seen = await trial(rule, candidate);
        latest = seen ?? latest;
        return seen?.stream;
      });
      if (found) watched.failure = { ...failure, ...latest, stream: found.stream, minimal: found.minimal };
    }
  }

  private async confirm(watched: WatchedRule, stream: Stream, foundAtUs: number): Promise<PinFailure | undefined> {
    const first = await this.trial(watched.rule, stream);
    if (!first) return undefined;
    // It stands as it is, should the run end while it is being shrunk.
    let failure: PinFailure = { ...first, minimal: false, foundAtUs, leadUp: [...this.runner.earlierStreams, stream] };
    watched.failure = failure;
    const deadline = this.runner.session.deadlineIn(this.budgetUs);
    const { stream: shrunk, minimal } = await reduce(first.stream, this.runner.chip, async (candidate) => {
      if (!deadline.allows(candidate)) return 'spent';
      const seen = await this.trial(watched.rule, candidate);
      failure = { ...failure, ...seen };
      return seen?.stream;
    });
    return { ...failure, stream: shrunk, minimal };
  }

  /** Plays a stream, and gives the part of it that breaks the rule. */
  async trial(rule: PinRule, stream: Stream): Promise<Sighting | undefined> {
    const { runner } = this;
    if (streamProblem(runner.chip, stream) || runner.refusal(stream)) return undefined;
    if (rule.subject === 'scan') {
      const repeated = [...stream, ...new Array<Request>(LOOKS_TO_CONFIRM - 1).fill(LOOK)];
      const replies = await runner.session.play(repeated);
      const verdicts = judged(rule, replies, runner.predict(repeated).prediction).slice(-LOOKS_TO_CONFIRM);
      return verdicts.every((verdict) => typeof verdict === 'object')
        ? { ...(verdicts[0] as PinFault), stream }
        : undefined;
    }
    const spaced = await runner.session.play(stream.flatMap((request) => [request, LINE_END]));
    const verdicts = stream.map((_, at) => rule.judge(spaced[2 * at] as Reply));
    const [at] = this.judgeable(
      rule,
      stream,
      verdicts.flatMap((verdict, nth) => (typeof verdict === 'object' ? nth : [])),
    );
    return at === undefined ? undefined : { ...(verdicts[at] as PinFault), stream: upTo(stream, at) };
  }

  /** After a write whose effect is open, a chip may take itself to be answering, until the next power cycle. */
  private judgeable(rule: PinRule, stream: Stream, suspects: readonly number[]): readonly number[] {
    if (rule.subject === 'scan' || suspects.length === 0) return suspects;
    let isOpen = false;
    const follower = new StreamModel(
      this.runner.chip.spec,
      { start: this.runner.target.start },
      {
        after: ({ reads = 0 }, { points }, { state }) => {
          isOpen ||= state.lost || (reads === 0 && points.length > 0);
        },
      },
    );
    const wasOpen = stream.map((request) => {
      if (request.kind === 'power') isOpen = false;
      follower.send(request);
      return isOpen;
    });
    return suspects.filter((at) => !wasOpen[upTo(stream, at).length - 1]);
  }
}

/** A verdict for each reply. The scan is judged only where the display must be lit, and shows the right picture. */
function judged(rule: PinRule, replies: readonly Reply[], { pictures }: Prediction): ReturnType<PinRule['judge']>[] {
  if (rule.subject === 'bus') return replies.map((reply) => rule.judge(reply));
  let looks = 0;
  return replies.map((reply) => {
    const picture = reply.kind === 'look' ? pictures[looks++] : undefined;
    if (reply.kind !== 'look' || !picture || picture.brightness === null) return undefined;
    const isRight = !wrongLeds({ expected: picture.lit, known: picture.known, observed: reply.lit }).some(Boolean);
    return isRight ? rule.judge(reply, picture) : undefined;
  });
}
