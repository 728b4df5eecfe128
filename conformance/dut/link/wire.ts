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
