import type { Message } from '../../../reports/messages/message.ts';

/** What a transport tells the link. */
export interface WireEvents {
  data(text: string): void;
  /** Nothing more will arrive. The reason is a sentence for the user. */
  end(reason: Message): void;
}

/** A two-way channel of text to a device. */
export interface Wire {
  /** Never throws: a failure arrives as `end`. */
  write(text: string): void;
  /** Blocks for a moment, so that replies pile up. Waking for each reply of a simulator slows both sides down. */
  letRepliesGather?(): void;
  /** Gives the far end `graceMs` to finish by itself, then ends it. Never rejects. */
  close(graceMs: number): Promise<void>;
  /** The last of what the device printed outside the protocol. */
  stderr?(): string;
}

export type Connect = (events: WireEvents) => Wire;

/** Waits for `event`, but for `ms` at most, and leaves no timer behind. */
export async function within(ms: number, event: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([event, new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
  clearTimeout(timer);
}

const MOST_CHARACTERS = 2000;
const MOST_LINES = 20;

/** Keeps the last lines of a device's output, which may never stop growing. */
export class OutputTail {
  private kept = '';

  add(text: string): void {
    this.kept = (this.kept + text).slice(-MOST_CHARACTERS);
  }

  get text(): string {
    return this.kept.trimEnd().split(/\r?\n/).slice(-MOST_LINES).join('\n');
  }
}
