import type { Token } from './stream.ts';

/** A token that clocks the bus: a whole byte, a cut byte or a read. */
export type ClockedToken = Exclude<Token, '[' | ']'>;

/** What a user of `Framer` does at each event. `Open` is whatever it keeps about the frame that is open. */
interface FramerHandlers<Open> {
  /** `restarted` is true when this `[` also ended a frame. */
  open(restarted: boolean): Open;
  add(frame: Open, token: ClockedToken): void;
  /** `restart` is a `[` inside the frame, and `abandoned` is a call of `Framer.abandon`. */
  close?(frame: Open, ending: 'closed' | 'restart' | 'abandoned'): void;
  /** Takes a token that comes while no frame is open. */
  stray?(token: ClockedToken | ']'): void;
}

/** Groups bus tokens into frames. It holds no tokens itself, so a frame may be of any length and span many requests. */
export class Framer<Open extends object> {
  /** The frame that is open, if there is one. */
  frame: Open | undefined;
  private readonly handlers: FramerHandlers<Open>;

  constructor(handlers: FramerHandlers<Open>) {
    this.handlers = handlers;
  }

  take(token: Token): void {
    const { frame, handlers } = this;
    if (token === '[') {
      this.close('restart');
      this.frame = handlers.open(frame !== undefined);
    } else if (!frame) handlers.stray?.(token);
    else if (token === ']') this.close('closed');
    else handlers.add(frame, token);
  }

  /** Ends the open frame, if there is one, although no `]` has come. */
  abandon(): void {
    this.close('abandoned');
  }

  private close(ending: 'closed' | 'restart' | 'abandoned'): void {
    const { frame } = this;
    this.frame = undefined;
    if (frame) this.handlers.close?.(frame, ending);
  }
}
