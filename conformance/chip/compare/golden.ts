import { formatStream } from '../../../spec/bus/format.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { LinkError } from '../../dut/dut.ts';
import type { DutSession } from '../dut-session.ts';
import type { Comparer, Difference } from './differences.ts';

const RERUNS = 2;

interface Memory {
  readonly first: readonly Reply[];
  /** The requests that it has answered in more than one way. */
  readonly noisy: Set<number>;
}

/** The golden sample. Where it disagrees with itself, it sets no standard. */
export class Golden {
  readonly bench: DutSession;
  private readonly memories = new Map<string, Memory>();

  constructor(bench: DutSession) {
    this.bench = bench;
  }

  /** Where the candidate's replies differ from what this sample gives every time. */
  async differences(
    stream: Stream,
    candidate: readonly Reply[],
    comparer: Comparer,
    matters: (difference: Difference) => boolean,
  ): Promise<Difference[]> {
    const replies = await this.play(stream);
    let differences = comparer.between(replies, candidate).filter(matters);
    const key = differences.length > 0 || this.memories.size > 0 ? formatStream(stream) : '';
    const memory = this.memories.get(key) ?? { first: replies, noisy: new Set() };
    const compare = (again: readonly Reply[]): void => {
      for (const { divergence } of comparer.between(memory.first, again)) memory.noisy.add(divergence.request);
      differences = differences.filter(({ divergence }) => !memory.noisy.has(divergence.request));
    };
    if (differences.length > 0) this.memories.set(key, memory);
    compare(replies);
    for (let run = 0; run < RERUNS && differences.length > 0; run++) compare(await this.play(stream));
    return differences;
  }

  /** Whether its answer to the stream's last request has ever varied. */
  wavers(stream: Stream): boolean {
    return this.memories.get(formatStream(stream))?.noisy.has(stream.length - 1) ?? false;
  }

  forget(): void {
    this.memories.clear();
  }

  private play(stream: Stream): Promise<Reply[]> {
    return asGolden(() => this.bench.play(stream));
  }
}

/** Says whose link failed. */
export async function asGolden<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof LinkError ? new LinkError(`the golden sample: ${error.message}`, error) : error;
  }
}
