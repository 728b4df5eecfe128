import type { RuleSet } from '../../../../model/rule-set.ts';
import type { Message } from '../../../../reports/messages/message.ts';
import type { Stream } from '../../../../spec/bus/stream.ts';
import type { Experiment } from '../experiment.ts';

/** What triggers a failure, told as the smallest change to its counterexample that makes it pass. */
export interface FaultTrigger {
  /** The end of a sentence that starts "It passes". */
  readonly passes: Message;
  /** The rule that is then certainly broken. */
  readonly rule?: RuleSet;
  /** The rule which says that the frame left out should have changed nothing. */
  readonly disturbs?: RuleSet;
}

/** A counterexample with one thing changed, and what it means if that passes. */
export interface Variation extends FaultTrigger {
  readonly stream: Stream;
  /** Another form of the same change, which must pass as well. */
  readonly control?: Stream;
}

/** Gives the variations of one kind, or none if the counterexample has nothing of that kind to vary. */
export type Vary = (experiment: Experiment) => Variation[];
