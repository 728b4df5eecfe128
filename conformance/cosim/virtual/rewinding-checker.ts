import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type FrameCheckerOptions, ProtocolChecker, type Violation } from '../../driver/protocol-checker.ts';
import type { Observer } from './socket.ts';

/** Long enough for an open frame to count as abandoned. */
const SILENCE_NS = 1e15;

/** A judge that can be asked in the middle of a frame, and then go on. Ending a frame cannot be undone, so it replays. */
export class RewindingChecker implements Observer {
  private readonly create: () => ProtocolChecker;
  private readonly live: ProtocolChecker;
  private readonly timesNs: number[] = [];
  private readonly events: (number | Violation)[] = [];
  private readonly evidence = new Map<string, Parameters<Observer['observed']>>();

  constructor(spec: ChipSpec, options: FrameCheckerOptions) {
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

  /** A judge that has taken the traffic as over. */
  asItStands(inFrame: boolean): ProtocolChecker {
    if (!inFrame) return this.live;
    const judge = this.create();
    this.events.forEach((event, at) => {
      const timeNs = this.timesNs[at] as number;
      if (typeof event === 'number') judge.step(timeNs, event);
      else judge.report(event, timeNs);
    });
    for (const seen of this.evidence.values()) judge.observed(...seen);
    judge.end(SILENCE_NS);
    return judge;
  }

  private keep(timeNs: number, event: number | Violation): void {
    this.timesNs.push(timeNs);
    this.events.push(event);
  }
}
