import type { Target } from '../../../generators/target.ts';
import { say } from '../../../reports/messages/message.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { LinkError } from '../../dut/dut.ts';
import type { DutSession } from '../dut-session.ts';
import { KnownFaults } from '../scoreboard/known-faults.ts';
import { LevelLimits } from '../scoreboard/levels.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import { Scoreboard } from '../scoreboard/scoreboard.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Difference, replyComparer } from './differences.ts';

const RERUNS = 2;

interface ReplyHistory {
  readonly first: readonly Reply[];
  /** The requests that it has answered in more than one way. */
  readonly noisy: Set<number>;
}

/** The device that the candidate is compared with. A reply that varies between runs does not count as a difference. */
export class GoldenSample {
  readonly session: DutSession;
  /** The smallest difference in level that both samples can resolve. */
  readonly step: number;
  private readonly target: Target;
  private readonly histories = new Map<string, ReplyHistory>();

  constructor(session: DutSession, { target, chip, session: candidate }: StreamRunner) {
    this.session = session;
    this.step = Math.max(candidate.device.resolution, session.device.resolution) * chip.spec['x-brightness'].fullScale;
    this.target = target;
  }

  /** Where the candidate's replies differ from what this sample gives every time. */
  async differences(
    stream: Stream,
    candidate: readonly Reply[],
    matters: (each: Difference) => boolean,
  ): Promise<Difference[]> {
    const between = replyComparer(this.target, stream, this.step);
    const play = (): Promise<Reply[]> => asGolden(() => this.session.play(stream));
    const replies = await play();
    let differences = between(replies, candidate).filter(matters);
    const key = differences.length > 0 || this.histories.size > 0 ? formatStream(stream) : '';
    const history = this.histories.get(key) ?? { first: replies, noisy: new Set() };
    const compare = (again: readonly Reply[]): void => {
      for (const { divergence } of between(history.first, again)) history.noisy.add(divergence.request);
      differences = differences.filter(({ divergence }) => !history.noisy.has(divergence.request));
    };
    if (differences.length > 0) this.histories.set(key, history);
    compare(replies);
    for (let run = 0; run < RERUNS && differences.length > 0; run++) compare(await play());
    return differences;
  }

  /** Whether its answer to the stream's last request has ever varied. */
  hasVaried(stream: Stream): boolean {
    return this.histories.get(formatStream(stream))?.noisy.has(stream.length - 1) ?? false;
  }

  forget(): void {
    this.histories.clear();
  }
}

/** Where a sample's replies break the datasheet, judged at its own resolution and not at the runner's device's. */
export function mismatchesAt(
  resolution: number,
  runner: StreamRunner,
  stream: Stream,
  replies: readonly Reply[],
): Mismatch[] {
  const { chip, ruleGroups } = runner;
  const context = { chip, ruleGroups, levels: new LevelLimits(chip, resolution), knownFaults: new KnownFaults() };
  return new Scoreboard(context, stream, runner.predict(stream).prediction).take(replies).mismatches;
}

/** Does work on the golden sample, so that an error of its link says whose link it was. */
export async function asGolden<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    throw new LinkError(say('device.golden-link', { reason: error.reason }), error);
  }
}
