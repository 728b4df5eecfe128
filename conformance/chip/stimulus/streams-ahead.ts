import type { Group, Level } from '../../../generators/directed/group.ts';
import { directedGroups } from '../../../generators/directed/suite.ts';
import type { Target } from '../../../generators/target.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { StreamSupply } from './stream-supply.ts';

/** These bound the memory held, and the work wasted when the budget ends. */
const MOST_REQUESTS = 20_000;
const MOST_RANDOM_STREAMS = 3;

export interface SuitePlan {
  readonly target: Target;
  readonly level: Level;
  readonly seed: number;
  readonly spared: ReadonlySet<string>;
}

/**
 * Makes and predicts the coming streams while a device in another process plays the present one. It gives exactly the
 * streams of its source: once a rule has failed, streams must avoid it, so those made before are dropped.
 */
export class StreamsAhead implements StreamSupply {
  private readonly source: StreamSupply;
  private readonly plan: SuitePlan;
  private readonly groupsToMake: Group[];
  private readonly madeGroups = new Map<Group, readonly Stream[]>();
  private readonly toPredict: Stream[] = [];
  private readonly madeRandom: Stream[] = [];
  private randomSource: Iterator<Stream, never> | undefined;

  constructor(source: StreamSupply, plan: SuitePlan) {
    this.source = source;
    this.plan = plan;
    this.groupsToMake = directedGroups(plan.level);
  }

  /** Works ahead, a step at a time, until the device has answered. */
  async whileAwaiting<Result>(answer: Promise<Result>): Promise<Result> {
    let isAnswered = false;
    const note = (): void => {
      isAnswered = true;
    };
    answer.then(note, note);
    do await nextTurn();
    while (!isAnswered && this.plan.target.broken === 0 && (await this.step()));
    return answer;
  }

  directed(group: Group, target: Target, level: Level): readonly Stream[] {
    const made = this.madeGroups.get(group);
    this.madeGroups.delete(group);
    if (this.groupsToMake[0] === group) this.groupsToMake.shift();
    return made && target.broken === 0 ? made : this.source.directed(group, target, level);
  }

  *random(target: Target, seed: number, spared: ReadonlySet<string>): Generator<Stream, never> {
    let given = 0;
    for (; target.broken === 0; given++) yield this.madeRandom.shift() ?? this.nextRandom();
    // The source has run on by however far there was time to, so a fresh one is wound to the same place.
    const fresh = this.source.random(target, seed, spared);
    for (; given > 0; given--) fresh.next();
    for (;;) yield fresh.next().value;
  }

  /** Whether there was anything to do. */
  private async step(): Promise<boolean> {
    const { target, level } = this.plan;
    const stream = this.toPredict.shift();
    if (stream) {
      target.followed.set(stream, target.predict(stream));
      return true;
    }
    const held = [...this.madeGroups.values()].flat().reduce((requests, { length }) => requests + length, 0);
    if (held > MOST_REQUESTS || this.madeRandom.length >= MOST_RANDOM_STREAMS) return false;
    const group = this.groupsToMake.shift();
    if (group) {
      const streams = this.source.directed(group, target, level);
      this.madeGroups.set(group, streams);
      // A stream that fills the room is likely to be cut, and would be predicted twice.
      if (!group.fillsRoom) this.toPredict.push(...streams);
    } else {
      if (!this.randomSource) await target.loadTypedModel();
      this.madeRandom.push(this.nextRandom());
    }
    return true;
  }

  private nextRandom(): Stream {
    const { target, seed, spared } = this.plan;
    this.randomSource ??= this.source.random(target, seed, spared);
    return this.randomSource.next().value;
  }
}
