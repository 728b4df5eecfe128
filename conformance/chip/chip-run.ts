import type { Level } from '../../generators/directed/group.ts';
import type { RunError, TimingMargin } from '../../reports/record/base-record.ts';
import { InputError } from '../../spec/base/input-error.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { dutFor } from '../dut/address.ts';
import { type Dut, LinkError } from '../dut/dut.ts';
import { createDut } from '../node/create-dut.ts';
import { RUN_BUDGET_US, SHRINK_BUDGET_US } from './budget.ts';
import { Coverage } from './coverage/coverage.ts';
import { NearLimits } from './coverage/near-limits.ts';
import { DutSession } from './dut-session.ts';
import type { ChipRunOptions, Settled } from './options.ts';
import { Fingerprint } from './points/fingerprint.ts';
import type { Warning } from './points/warnings.ts';
import { StreamRunner } from './stream-runner.ts';
import { Triage } from './triage/triage.ts';

/** One run on one device: its tools, and all that it has learnt so far. */
export class ChipRun {
  readonly examiner: StreamRunner;
  readonly nearLimits: NearLimits;
  readonly tally: Coverage;
  readonly triage: Triage;
  readonly fingerprint: Fingerprint;
  readonly warnings: Warning[] = [];
  readonly caveats: string[] = [];
  margins: readonly TimingMargin[] = [];
  phase = 'self-test';
  /** It has been through its directed streams. No rule passes before that. */
  hasRunPlan = false;
  /** It sent everything that its level calls for. */
  finished = false;

  constructor(spec: ChipSpec, bench: DutSession, options: Settled<ChipRunOptions>) {
    this.examiner = new StreamRunner(spec, bench, options);
    this.nearLimits = new NearLimits(this.examiner.target, this.examiner.levels);
    this.tally = new Coverage(this.examiner.chip, this.nearLimits);
    this.triage = new Triage(this.examiner, this.tally, options.shrink === false ? 0 : SHRINK_BUDGET_US[options.level]);
    this.fingerprint = new Fingerprint(this.examiner);
  }

  /** Notes a directed stream that the level has no time for. None of the rules that it would have tested can pass. */
  skip(group: string, stream: Stream, level: Level): void {
    const { prediction } = this.examiner.follow(stream);
    const tested = [...prediction.stakes, ...prediction.pictures.map(({ rules }) => rules)];
    const levels = prediction.pictures.some(({ lit }) => lit.some(Boolean)) ? this.examiner.stakes.level : 0;
    this.tally.missed(
      tested.reduce((all, rules) => all | rules, levels),
      { kind: 'skipped', group },
    );
    this.caveats.push(`There was no time for "${group}" at the ${level} level.`);
  }
}

export interface RunOutcome {
  /** Undefined when the device never answered. */
  readonly inquiry: ChipRun | undefined;
  readonly error: RunError | undefined;
  readonly startedAt: Date;
}

/** Opens the device, does the work, and closes it whatever happens. A lost link or Ctrl-C keeps what was learnt. */
export async function conduct(
  spec: ChipSpec,
  options: Settled<ChipRunOptions>,
  work: (inquiry: ChipRun) => Promise<void>,
): Promise<RunOutcome> {
  const { signal, onProgress, level } = options;
  const startedAt = new Date();
  const dut = dutFor(spec, options.dut, { createDut, ...options });
  let inquiry: ChipRun | undefined;
  const onBatch = (): void => {
    if (!inquiry) return;
    const { phase, triage, examiner } = inquiry;
    const benchSeconds = (examiner.bench.spentUs - triage.spentUs) / 1e6;
    onProgress?.({ phase, benchSeconds, budgetSeconds: RUN_BUDGET_US[level] / 1e6, failures: triage.causes.length });
  };
  const error = await whileOpen([dut], signal, async () => {
    const bench = await DutSession.open(dut, spec, { signal, onBatch });
    inquiry = new ChipRun(spec, bench, options);
    await bench.prepare(spec, options.trustWiring);
    await work(inquiry);
  });
  return { inquiry, error, startedAt };
}

/** Gives why the work did not finish, if it did not. */
export async function whileOpen(
  duts: readonly Dut[],
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<RunError | undefined> {
  const close = (): Promise<unknown> => Promise.allSettled(duts.map((dut) => dut.close()));
  signal?.addEventListener('abort', close);
  try {
    await work();
    return undefined;
  } catch (error) {
    if (signal?.aborted && !(error instanceof InputError))
      return { message: 'the run was interrupted', interrupted: true };
    if (!(error instanceof LinkError)) throw error;
    const { message, lastRequest, stderr } = error;
    return { message, ...(lastRequest && { lastRequest }), ...(stderr && { stderr }) };
  } finally {
    signal?.removeEventListener('abort', close);
    await close();
  }
}
