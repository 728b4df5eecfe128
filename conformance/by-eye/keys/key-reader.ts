import type { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Key } from '../../../model/chip.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Sitting } from '../sitting.ts';

/** The bytes of the last read among these replies. */
export function lastKeyBytes(replies: readonly Reply[]): number[] {
  const reads = replies.map((reply) =>
    (reply.kind === 'bus' ? reply.words : []).filter((word) => typeof word === 'number'),
  );
  return reads.findLast(({ length }) => length > 0) ?? [];
}

/** The keys that these bytes name. */
export function keysIn({ chip }: Sitting, bytes: readonly number[]): Key[] {
  const isBitmap = chip.spec['x-keys']?.format === 'bitmap';
  return [...chip.keys.values()].filter(({ value }) =>
    isBitmap ? ((bytes[value >> 3] ?? 0) >> (value & 7)) & 1 : bytes[0] === value,
  );
}

/** A stream that is sent a part at a time, with questions in between. */
export class KeySession {
  readonly builder: StreamBuilder;
  readonly replies: Reply[] = [];
  private readonly sitting: Sitting;

  constructor(sitting: Sitting, builder: StreamBuilder) {
    this.sitting = sitting;
    this.builder = builder;
  }

  get stream(): Stream {
    return this.builder.requests;
  }

  /** Sends what has been added since the last call, and gives the bytes of the last read. */
  async send(): Promise<number[]> {
    this.replies.push(...(await this.sitting.session.play(this.stream.slice(this.replies.length))));
    return lastKeyBytes(this.replies);
  }

  /** Reads the keys once they have settled. Some chips answer only one read after each other command. */
  read(): Promise<number[]> {
    const { builder } = this;
    builder.reach(builder.target.goals.writable);
    builder.light().wait(this.sitting.chip.settleUs).readKeys();
    return this.send();
  }
}
