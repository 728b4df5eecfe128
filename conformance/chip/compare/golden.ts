import { say } from '../../../reports/messages/message.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { LinkError } from '../../dut/dut.ts';
import type { DutSession } from '../dut-session.ts';
import type { Difference, ReplyComparer } from './differences.ts';

const RERUNS = 2;

interface ReplyHistory {
  readonly first: readonly Reply[];
  /** The requests that it has answered in more than one way. */
  readonly noisy: Set<number>;
}

/**
 * The device that the candidate is compared with. A reply that varies from run to run is not held against the
 * candidate.
 */
export class GoldenSample {
  readonly session: DutSession;
  private readonly histories = new Map<string, ReplyHistory>();

  constructor(session: DutSession) {
    this.session = session;
  }

  /** Where the candidate's replies differ from what this sample gives every time. */
  async differences(
    stream: Stream,
    candidate: readonly Reply[],
    comparer: ReplyComparer,
    matters: (difference: Difference) => boolean,
  ): Promise<Difference[]> {
    const replies = await this.play(stream);
    let differences = comparer.between(replies, candidate).filter(matters);
    const key = differences.length > 0 || this.histories.size > 0 ? formatStream(stream) : '';
    const history = this.histories.get(key) ?? { first: replies, noisy: new Set() };
    const compare = (again: readonly Reply[]): void => {
      for (const { divergence } of comparer.between(history.first, again)) history.noisy.add(divergence.request);
      differences = differences.filter(({ divergence }) => !history.noisy.has(divergence.request));
    };
    if (differences.length > 0) this.histories.set(key, history);
    compare(replies);
    for (let run = 0; run < RERUNS && differences.length > 0; run++) compare(await this.play(stream));
    return differences;
  }

  /** Whether its answer to the stream's last request has ever varied. */
  hasVaried(stream: Stream): boolean {
    return this.histories.get(formatStream(stream))?.noisy.has(stream.length - 1) ?? false;
  }

  forget(): void {
    this.histories.clear();
  }

  private play(stream: Stream): Promise<Reply[]> {
    return asGolden(() => this.session.play(stream));
  }
}

/** Does work on the golden sample, so that an error of its link says whose link it was. */
export async function asGolden<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof LinkError
      ? new LinkError(say('device.golden-link', { reason: error.reason }), error)
      : error;
  }
}
