import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { ProtocolChecker, type ProtocolCheckerOptions, type Violation } from '../../driver/protocol-checker.ts';
import type { Observer } from './socket.ts';

/** This is long enough for an open frame to count as abandoned. */
const SILENCE_NS = 1e15;

/**
 * A protocol checker that can give a verdict in the middle of a frame and then go on. Ending a frame cannot be undone,
 * so it replays the traffic into a second checker and ends the frame there.
 */
export class RewindingChecker implements Observer {
  private readonly create: () => ProtocolChecker;
  private readonly live: ProtocolChecker;
  private readonly timesNs: number[] = [];
  private readonly events: (number | Violation)[] = [];
  private readonly evidence = new Map<string, Parameters<Observer['observed']>>();

  constructor(spec: ChipSpec, options: ProtocolCheckerOptions) {
    this.create = (): ProtocolChecker => new ProtocolChecker(spec, options);
    this.live = this.create();
  }

  step(timeNs: number, levels: number): void {
    this.keep(timeNs, levels);
    this.live.step(timeNs, levels);
  }

  report(fault: Violation, timeNs: number): void {
    this.keep(timeNs, fault);
    this.live.report(fault, timeNs);
  }

  observed(...seen: Parameters<Observer['observed']>): void {
    this.evidence.set(seen[0], seen);
    this.live.observed(...seen);
  }

  /** Gives a checker for which the traffic so far is all that there is. */
  asItStands(inFrame: boolean): ProtocolChecker {
    if (!inFrame) return this.live;
    const checker = this.create();
    this.events.forEach((event, at) => {
      const timeNs = this.timesNs[at] as number;
      if (typeof event === 'number') checker.step(timeNs, event);
      else checker.report(event, timeNs);
    });
    for (const seen of this.evidence.values()) checker.observed(...seen);
    checker.end(SILENCE_NS);
    return checker;
  }

  private keep(timeNs: number, event: number | Violation): void {
    this.timesNs.push(timeNs);
    this.events.push(event);
  }
}
