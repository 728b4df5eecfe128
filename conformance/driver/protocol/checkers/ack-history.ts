import { type Message, say } from '../../../../reports/messages/message.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { ParsedFrame } from '../frame-parser.ts';

/** Records which commands the chip acknowledges and when, since the pattern suggests why it refuses others. */
export class AckHistory {
  /** Frames are counted from 1, so 0 is none. */
  private frames = 0;
  private firstAnswered = 0;
  private lastAnswered = 0;
  private firstRefused = 0;
  private lastRefused = 0;
  private readonly accepted = new Uint8Array(256);
  private readonly refused = new Set<number>();

  take({ bytes, acks }: BusFrame, { refusedAt }: ParsedFrame): void {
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

  /** The advice for `bus.no-ack`. It is undefined if the chip never answered, as the rule's own advice covers that. */
  get advice(): Message | undefined {
    const { firstAnswered, lastAnswered, firstRefused, lastRefused, refused } = this;
    if (firstAnswered === 0) return undefined;
    if (lastRefused < firstAnswered) return say('driver.advice.acks-start-late');
    const wasAccepted = [...refused].some((first) => this.accepted[first]);
    if (firstRefused > lastAnswered && lastRefused > firstRefused && (wasAccepted || refused.size > 1)) {
      return say('driver.advice.acks-stop');
    }
    return say(wasAccepted ? 'driver.advice.acks-intermittent' : 'driver.advice.command-refused');
  }
}
