import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { FrameReading } from '../frame-reader.ts';

/** Follows which commands the chip acknowledges, since that tells why it refuses the others. */
export class AckWatch {
  /** Frames are counted from 1, so 0 is none. */
  private frames = 0;
  private firstAnswered = 0;
  private lastAnswered = 0;
  private firstRefused = 0;
  private lastRefused = 0;
  private readonly accepted = new Uint8Array(256);
  private readonly refused = new Set<number>();

  take({ bytes, acks }: BusFrame, { refusedAt }: FrameReading): void {
    const frame = ++this.frames;
    const first = bytes[0] as number;
    if (acks[0] === 'A') {
      this.firstAnswered ||= frame;
      this.lastAnswered = frame;
      if (refusedAt < 0) this.accepted[first] = 1;
    }
    if (refusedAt < 0) return;
    this.firstRefused ||= frame;
    this.lastRefused = frame;
    this.refused.add(first);
  }

  /** For `bus.no-ack`. Undefined when the chip never answered, which the rule's own advice is for. */
  get advice(): string | undefined {
    const { firstAnswered, lastAnswered, firstRefused, lastRefused, refused } = this;
    if (firstAnswered === 0) return undefined;
    if (lastRefused < firstAnswered)
      return 'The chip answers all that comes later. Wait longer before the first frame.';
    const wasAccepted = [...refused].some((first) => this.accepted[first]);
    if (firstRefused > lastAnswered && lastRefused > firstRefused && (wasAccepted || refused.size > 1)) {
      return 'The chip answers at first, and then no more. Look for a loose contact, or a supply that sags when the LEDs light.';
    }
    return wasAccepted
      ? 'The chip acknowledges the same command at other times. Check each ACK, and send a refused frame again.'
      : 'The chip acknowledges every other command. Check that it is the part that you named, and send only what it takes.';
  }
}
