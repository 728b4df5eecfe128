import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Target } from '../../../generators/target.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { checkSpec } from '../../chip/check.ts';
import { LinkError } from '../../dut/dut.ts';
import { failuresIn, PROOF_SEED } from '../../rtl/proof/confirm.ts';
import { readNetlist, type YosysModule } from '../../rtl/proof/design/netlist.ts';
import { type Proof, proofRecord } from '../../rtl/proof/proof-record.ts';
import { type Outcome, type ProofStage, Prover } from '../../rtl/proof/prover.ts';
import type { Property } from '../../rtl/proof/questions.ts';
import { scopesOf } from '../../rtl/proof/scope.ts';
import type { Port, RtlDesign } from '../../rtl/top/design.ts';
import { TopPorts } from '../../rtl/top/ports.ts';
import { buildSimulation, type Simulation, type SimulationOptions } from '../rtl/simulation.ts';
import { Abc } from './abc.ts';
import { synthesize } from './yosys.ts';

/** The picture takes the longest, so it starts first. */
const PROPERTIES: readonly Property[] = ['picture', 'bus', 'duty'];
/** A proof that takes longer than this may be up against a fault that needs thousands of steps, which a test finds. */
const SECONDS_BEFORE_TESTING = 60;
/** Once the verdict is known, the other properties get this much longer. */
const SECONDS_AFTER_FAILURE = 30;
/** A counterexample may be confirmed for this long beyond the time given. A real divider makes a simulation take hours. */
const SECONDS_OF_OVERTIME = 60;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ProofOptions extends Pick<SimulationOptions, 'simulator'> {
  /** Wall time. Confirming a counterexample may go on for a minute beyond it. */
  readonly seconds: number;
  /** How many properties are worked on at once. */
  readonly jobs: number;
  readonly bail?: boolean | undefined;
  readonly strict?: boolean | undefined;
  readonly signal: AbortSignal;
  onStage?(stage: ProofStage): void;
  onOutcome?(property: Property, outcome: Outcome): void;
}

/** One proof of one design, with the processes and files that it needs. */
export class ProofRun {
  private readonly spec: ChipSpec;
  private readonly design: RtlDesign;
  private readonly options: ProofOptions;
  private readonly deadline = new AbortController();
  /** Aborts the building of the simulation, which a counterexample may need after the deadline. */
  private readonly building = new AbortController();
  private readonly overtime: AbortSignal;
  private isBuilt = false;
  private readonly timers: NodeJS.Timeout[] = [];
  private simulation: Promise<Simulation> | undefined;
  private testing: Promise<ChipFindingDraft[]> | undefined;

  /** `finish` may use the simulation that confirmed the record's findings, which is closed afterwards. */
  static async perform(
    spec: ChipSpec,
    design: RtlDesign,
    options: ProofOptions,
    finish?: (record: ChipRecord, simulation: Simulation | undefined) => Promise<ChipRecord>,
  ): Promise<ChipRecord> {
    const run = new ProofRun(spec, design, options);
    const folder = await mkdtemp(join(tmpdir(), 'segcheck-proof-'));
    // A second Ctrl-C ends the process at once.
    const removeAtExit = (): void => rmSync(folder, { recursive: true, force: true });
    process.on('exit', removeAtExit);
    const simulation = async (): Promise<Simulation | undefined> => run.simulation?.catch(() => undefined);
    try {
      const record = proofRecord(spec, await run.prove(folder), options.strict ?? false);
      return (await finish?.(record, await simulation())) ?? record;
    } finally {
      run.stop();
      await (await simulation())?.close();
      await rm(folder, { recursive: true, force: true });
      process.off('exit', removeAtExit);
    }
  }

  private constructor(spec: ChipSpec, design: RtlDesign, options: ProofOptions) {
    this.spec = spec;
    this.design = design;
    this.options = options;
    this.overtime = AbortSignal.timeout(timerMs(options.seconds + SECONDS_OF_OVERTIME));
    options.signal.addEventListener('abort', this.stop);
    if (options.signal.aborted) this.stop();
    this.after(options.seconds, this.stop);
  }

  private async prove(folder: string): Promise<Proof> {
    const { spec, design, options } = this;
    const { signal: deadline } = this.deadline;
    const outcomes = new Map<Property, Outcome>();
    const begun = { design, startedAt: new Date(), seconds: options.seconds, outcomes, otherFindings: [] };
    let module: YosysModule;
    let engine: Abc;
    try {
      module = await synthesize(design, folder, deadline);
      engine = await Abc.find(folder, deadline);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      return { ...begun, isInterrupted: options.signal.aborted };
    }
    const { capabilities } = new TopPorts(spec, design.top, portsOf(module));
    const netlist = readNetlist(module);
    const target = new Target(spec, capabilities);
    const scopes = scopesOf(target, netlist.ports);
    const prover = new Prover(target, netlist, {
      engine,
      deadline,
      interrupt: AbortSignal.any([options.signal, this.overtime]),
      simulate: () => this.simulate(),
      onStage: (stage) => options.onStage?.(stage),
    });

    const needed = [...scopes.values()].flatMap((scope) => ('properties' in scope ? scope.properties : []));
    const queue = PROPERTIES.filter((property) => needed.includes(property));
    const has = (kind: Outcome['kind']): boolean => [...outcomes.values()].some((outcome) => outcome.kind === kind);
    const work = async (): Promise<void> => {
      for (let property = queue.shift(); property; property = queue.shift()) {
        const outcome = await prover.decide(property);
        outcomes.set(property, outcome);
        options.onOutcome?.(property, outcome);
        if (outcome.kind === 'failed' && options.bail) this.stop();
        else if (outcome.kind === 'failed') this.after(SECONDS_AFTER_FAILURE, this.stop);
      }
    };
    this.after(Math.min(SECONDS_BEFORE_TESTING, options.seconds / 2), () => has('failed') || this.test());
    await Promise.all(Array.from({ length: Math.min(options.jobs, queue.length) }, work));
    if (has('undecided') && !has('failed') && !deadline.aborted) {
      this.after(SECONDS_OF_OVERTIME, this.stop);
      await Promise.race([this.test(), once(deadline, 'abort')]);
    }
    this.stop();
    if (!this.isBuilt) this.building.abort();
    const otherFindings = (await this.testing) ?? [];
    const ordered = new Map(
      PROPERTIES.flatMap((each) => (outcomes.has(each) ? [[each, outcomes.get(each) as Outcome]] : [])),
    );
    return {
      ...begun,
      isInterrupted: options.signal.aborted,
      capabilities,
      scopes,
      outcomes: ordered,
      otherFindings: has('failed') ? [] : otherFindings,
    };
  }

  /** Runs the quick suite in simulation until the deadline. A failure ends the proof. */
  private test(): Promise<ChipFindingDraft[]> {
    const { signal } = this.deadline;
    const test = async (): Promise<ChipFindingDraft[]> => {
      const dut = (await this.simulate()).dut();
      const record = await checkSpec(this.spec, { dut, level: 'quick', seed: PROOF_SEED, bail: true, signal });
      const failures = failuresIn(record);
      if (failures.length > 0) this.stop();
      return failures;
    };
    this.testing ??= test().catch((error: unknown) => {
      if (error instanceof InputError || error instanceof LinkError) return [];
      throw error;
    });
    return this.testing;
  }

  private simulate(): Promise<Simulation> {
    const { simulator } = this.options;
    const signal = AbortSignal.any([this.options.signal, this.overtime, this.building.signal]);
    this.simulation ??= buildSimulation(this.spec, this.design, { simulator, signal, patient: true }).finally(() => {
      this.isBuilt = true;
    });
    return this.simulation;
  }

  private after(seconds: number, action: () => unknown): void {
    if (!this.deadline.signal.aborted) this.timers.push(setTimeout(action, timerMs(seconds)));
  }

  private readonly stop = (): void => {
    this.deadline.abort();
    this.options.signal.removeEventListener('abort', this.stop);
    for (const timer of this.timers) clearTimeout(timer);
  };
}

function timerMs(seconds: number): number {
  return Math.min(LONGEST_TIMER_MS, Math.ceil(seconds * 1000));
}

function portsOf({ ports }: YosysModule): Port[] {
  return Object.entries(ports).map(([name, { direction, bits }]) => ({ name, direction, width: bits.length }));
}
