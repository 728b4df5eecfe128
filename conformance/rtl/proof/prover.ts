import type { Target } from '../../../generators/target.ts';
import { type Message, say, verbatim } from '../../../reports/messages/message.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { LinkError } from '../../dut/dut.ts';
import { type Aids, confirm, type Simulated, witnessStream } from './confirm.ts';
import type { Netlist } from './design/netlist.ts';
import type { Engine } from './engine.ts';
import { TooLargeError } from './logic/aig.ts';
import { MOST_TICKS } from './look/scan.ts';
import { operationsIn } from './operations.ts';
import { type Allowance, FailedRehearsal, HALF_CLOCKS, type Property, Questions } from './questions.ts';
import { MOST_WAKE_TICKS } from './rehearsal.ts';

/** The power-on, and the step in which a look is taken, are no part of a stream. */
const STEPS_BESIDE_STREAM = 2;
/** For showing the waits of a stream that no simulation has timed. */
const NOMINAL_TICK_NS = 1000;

export type Outcome =
  | { readonly kind: 'proved'; readonly allowance: Allowance }
  | { readonly kind: 'failed'; readonly findings: readonly ChipFindingDraft[] }
  /** No stream of `depth` steps fails. */
  | { readonly kind: 'stopped'; readonly depth: number | undefined; readonly allowance?: Allowance | undefined }
  /** It has an allowance where that is what made the design too large. */
  | { readonly kind: 'undecided'; readonly reason: Message; readonly allowance?: Allowance | undefined };

export interface ProofStage {
  readonly property: Property;
  readonly stage: 'preparing' | 'searching' | 'confirming';
  readonly depth?: number | undefined;
}

export interface ProverOptions {
  readonly engine: Engine;
  /** It is called only once there is a counterexample. */
  simulate(): Promise<Simulated>;
  /** Ends the search. A counterexample that has been found is still confirmed. */
  readonly deadline: AbortSignal;
  /** Ends the confirming too. */
  readonly interrupt: AbortSignal;
  onStage(stage: ProofStage): void;
}

/** Decides the properties of one design. */
export class Prover {
  private readonly target: Target;
  private readonly netlist: Netlist;
  private readonly options: ProverOptions;
  private prepared: Promise<{ questions: Questions; least: Allowance }> | undefined;
  /** Every property meets the same failed rehearsal, which is simulated once. */
  private readonly rehearsals = new Map<FailedRehearsal, Promise<Outcome>>();

  constructor(target: Target, netlist: Netlist, options: ProverOptions) {
    this.target = target;
    this.netlist = netlist;
    this.options = options;
  }

  async decide(property: Property): Promise<Outcome> {
    const { deadline, onStage } = this.options;
    if (deadline.aborted) return { kind: 'stopped', depth: undefined };
    let allowance: Allowance | undefined;
    try {
      onStage({ property, stage: 'preparing' });
      this.prepared ??= this.prepare();
      const { questions, least } = await this.prepared;
      allowance = least;
      return await this.search(property, questions, least);
    } catch (error) {
      if (error instanceof FailedRehearsal) {
        if (!this.rehearsals.has(error)) this.rehearsals.set(error, this.confirmRehearsal(property, error));
        return this.rehearsals.get(error) as Promise<Outcome>;
      }
      if (error instanceof LinkError) return { kind: 'undecided', reason: error.reason };
      if (!(error instanceof TooLargeError)) throw error;
      if (deadline.aborted) return { kind: 'stopped', depth: undefined, allowance };
      return { kind: 'undecided', reason: say('proof.too-large'), allowance };
    }
  }

  private async prepare(): Promise<{ questions: Questions; least: Allowance }> {
    const questions = await Questions.of(this.target, this.netlist, this.options.engine, this.options.deadline);
    return { questions, least: await questions.leastAllowance() };
  }

  private async search(property: Property, questions: Questions, least: Allowance): Promise<Outcome> {
    const { engine, deadline, onStage } = this.options;
    let unconfirmed: Outcome | undefined;
    // A counterexample that simulation does not confirm may need luck at power-on, or may only have rushed the design.
    const last = roomier(roomier(least));
    for (const allowance of [least, { ...least, startsCleared: true }, roomier(least), last]) {
      const { aiger, references } = await questions.about(property, allowance);
      let depth = 0;
      onStage({ property, stage: 'searching', depth });
      const answer = await engine.decide(aiger, deadline, (steps) => {
        depth = Math.max(depth, steps - STEPS_BESIDE_STREAM);
        onStage({ property, stage: 'searching', depth });
      });
      if (answer.kind === 'proved' && allowance.startsCleared) continue;
      if (answer.kind === 'proved') return { kind: 'proved', allowance };
      if (answer.kind === 'undecided') return unconfirmed ?? { kind: 'stopped', depth, allowance };
      const operations = operationsIn(answer.witness);
      const streamAt = (tickNs: number): Stream => witnessStream(this.target, operations, property !== 'bus', tickNs);
      const outcome = await this.simulated(property, streamAt, {
        references,
        shifts: allowance.startsCleared || allowance === last,
      });
      if (outcome.kind !== 'undecided' || outcome.reason.id !== 'proof.unconfirmed') return outcome;
      unconfirmed ??= outcome;
    }
    return unconfirmed as Outcome;
  }

  private async confirmRehearsal(property: Property, { stream }: FailedRehearsal): Promise<Outcome> {
    const outcome = await this.simulated(property, () => stream, { references: [], shifts: false });
    if (outcome.kind === 'undecided' && this.options.interrupt.aborted) return { kind: 'stopped', depth: undefined };
    if (outcome.kind !== 'undecided' || outcome.reason.id !== 'proof.unconfirmed') return outcome;
    const limits = { half: HALF_CLOCKS.at(-1) as number, wake: MOST_WAKE_TICKS, scan: MOST_TICKS / 2 };
    return undecided(say('proof.no-pace', limits));
  }

  private async simulated(property: Property, streamAt: (tickNs: number) => Stream, aids: Aids): Promise<Outcome> {
    const { simulate, interrupt, deadline, onStage } = this.options;
    onStage({ property, stage: 'confirming' });
    try {
      const simulated = await simulate();
      const stream = streamAt(simulated.pace.tickNs);
      const findings = await confirm(this.target, simulated, stream, aids, { interrupt, deadline });
      if (findings.length > 0) return { kind: 'failed', findings };
      return undecided(say('proof.unconfirmed', { stream: formatStream(stream) }));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LinkError)) throw error;
      const problem = error instanceof LinkError ? error.reason : verbatim(error.message);
      return undecided(say('proof.no-simulation', { stream: formatStream(streamAt(NOMINAL_TICK_NS)), problem }));
    }
  }
}

function undecided(reason: Message): Outcome {
  return { kind: 'undecided', reason };
}

function roomier({ halfClockTicks, wakeTicks, look }: Allowance): Allowance {
  const longer = look && { wait: look.wait + 1, watch: look.watch };
  return { halfClockTicks: Math.max(4, 2 * halfClockTicks), wakeTicks, look: longer };
}
