import type { Level } from '../../generators/directed/group.ts';
import type { ChipFinding, ChipRecord } from '../../reports/record/chip-record.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { RUN_BUDGET_US } from '../chip/budget.ts';
import { checkSpec, firstFailure } from '../chip/check.ts';
import type { RunOptions, Settled } from '../chip/options.ts';
import type { StreamSupply } from '../chip/stimulus/stream-supply.ts';
import { compareModels } from './equivalence/compare-models.ts';
import type { Mutant, TrialDevice } from './mutants.ts';

/** A failure that does not come again in this many reruns is left for `check` itself to judge. */
const RERUNS = 40;

export interface TrialOptions extends Settled<Pick<RunOptions, 'seed' | 'level' | 'signal'>> {
  /** Shrink each failure and name its rule, as `check --bail` does. */
  readonly shrink?: boolean;
  readonly supply?: StreamSupply;
}

export interface Named {
  readonly name: string;
  readonly description: string;
  /** What `--dut` takes for the same device. */
  readonly dut?: string;
}

export interface FaultResult extends Named {
  readonly kind: Mutant['kind'];
  readonly outcome: 'found' | 'equivalent' | 'missed';
  /** The bench time spent when the failure first showed. */
  readonly benchSeconds?: number;
  /** Only where the failure was shrunk. */
  readonly finding?: Pick<ChipFinding, 'rule' | 'message' | 'stream'>;
  /** What is known of a fault that was not found. */
  readonly reason?: string;
}

export interface VariantResult extends Named {
  readonly outcome: 'passed' | 'false-alarm';
  readonly benchSeconds: number;
  readonly reason?: string;
}

/** The result of a run on a mutant. It has no `benchSeconds` if the mutant passed. */
interface Detection extends Pick<FaultResult, 'benchSeconds' | 'finding'> {
  readonly warnings: readonly string[];
}

/** The result means nothing once the signal is aborted. */
export async function tryMutant(spec: ChipSpec, mutant: Mutant, options: TrialOptions): Promise<FaultResult> {
  const run = { ...options, dut: mutant.create(options.seed), reruns: RERUNS };
  const unshrunk = options.shrink || mutant.isAnalogue ? undefined : await firstFailure(spec, run, options.supply);
  const { warnings, ...found } = unshrunk ?? (await checkToFirstFailure(spec, mutant, options));
  const named = { ...namesOf(mutant), kind: mutant.kind };
  if (found.benchSeconds !== undefined) return { ...named, outcome: 'found', ...found };
  if (!mutant.mutatedSpec || options.signal?.aborted) return { ...named, outcome: 'missed' };
  const { equivalent, reason } = compareModels(spec, mutant.mutatedSpec());
  const warned = warnings.length > 0 ? `; the suite warns of ${warnings.join(', ')}` : '';
  return { ...named, outcome: equivalent ? 'equivalent' : 'missed', reason: reason + warned };
}

export async function tryVariant(spec: ChipSpec, variant: TrialDevice, options: TrialOptions): Promise<VariantResult> {
  const record = await checkOf(spec, variant, options);
  const reason = falseAlarmIn(record, options.level);
  const { benchSeconds } = record.stats;
  return { ...namesOf(variant), outcome: reason ? 'false-alarm' : 'passed', benchSeconds, ...(reason && { reason }) };
}

async function checkToFirstFailure(spec: ChipSpec, mutant: Mutant, options: TrialOptions): Promise<Detection> {
  const { findings } = await checkOf(spec, mutant, options);
  const warnings = findings.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule);
  const failure = findings.find(({ severity }) => severity === 'error');
  if (!failure) return { warnings };
  const { rule, message, stream, benchSeconds = 0 } = failure;
  return { benchSeconds, finding: { rule, message, stream }, warnings };
}

function checkOf(spec: ChipSpec, device: TrialDevice, options: TrialOptions): Promise<ChipRecord> {
  const { seed, level, signal, supply } = options;
  return checkSpec(spec, { seed, level, signal, dut: device.create(seed), bail: true }, supply);
}

function falseAlarmIn({ findings, error, complete, rules, stats }: ChipRecord, level: Level): string | undefined {
  const failure = findings.find(({ severity }) => severity === 'error');
  if (failure) return `it fails ${failure.rule} on ${failure.stream}`;
  if (error) return `it gets no verdict: ${error.message}`;
  if (!complete) {
    const untested = rules.filter(
      (rule) => rule.grade === 'required' && rule.kind === 'functional' && rule.status === 'untested',
    );
    return `the run is not complete: nothing observes ${untested.map(({ id }) => id).join(', ')}`;
  }
  return stats.benchSeconds > RUN_BUDGET_US[level] / 1e6 ? `it takes ${stats.benchSeconds} s of bench time` : undefined;
}

export function namesOf({ name, description, address }: TrialDevice): Named {
  return { name, description, ...(address && { dut: address }) };
}
