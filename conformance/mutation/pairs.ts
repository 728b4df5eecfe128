import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { Dice } from '../../spec/base/dice.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { checkSpec } from '../chip/check.ts';
import { emulated, type Mutant, type TrialDevice } from './mutants.ts';
import type { TrialOptions } from './trials.ts';

/** A device with two of the emulator's faults at once. */
export interface Pair extends TrialDevice {
  readonly faults: readonly [Mutant, Mutant];
}

export interface PairResult {
  readonly name: string;
  readonly description: string;
  readonly dut?: string;
  /** `missed` when the run passes, or a rule passes that one of the two faults breaks. */
  readonly outcome: 'found' | 'missed';
  /** What became of each rule that one of the faults breaks on its own. */
  readonly rules: Readonly<Record<string, string>>;
  readonly reason?: string;
}

export function pairOf(one: Mutant, other: Mutant): Pair {
  const settings = [one, other].map(({ name }) => `fault=${name}`);
  const description = `${one.description}; ${other.description}`;
  return { ...emulated(`${one.name}+${other.name}`, description, settings), faults: [one, other] };
}

/** Draws that many different pairs, or all of them if there are fewer. */
export function drawPairs(mutants: readonly Mutant[], count: number, seed: number): Pair[] {
  const faults = mutants.filter(({ kind }) => kind === 'behaviour');
  const undrawn = faults.flatMap((one, at) => faults.slice(at + 1).map((other) => [one, other] as const));
  const dice = new Dice(seed);
  const pairs: Pair[] = [];
  while (pairs.length < count && undrawn.length > 0) {
    for (const [one, other] of undrawn.splice(dice.below(undrawn.length), 1)) pairs.push(pairOf(one, other));
  }
  return pairs;
}

/** `broken` are the rules that either fault fails alone. Each must fail or be untested when both are there. */
export function scorePair(
  { rules: all, verdict }: Pick<ChipRecord, 'rules' | 'verdict'>,
  broken: readonly string[],
): Pick<PairResult, 'outcome' | 'rules' | 'reason'> {
  const rules = Object.fromEntries(all.filter(({ id }) => broken.includes(id)).map(({ id, status }) => [id, status]));
  const passed = Object.keys(rules).filter((id) => rules[id] === 'pass');
  if (passed.length > 0) return { outcome: 'missed', rules, reason: `it passes ${passed.join(', ')}` };
  if (verdict !== 'fail' && broken.length > 0) return { outcome: 'missed', rules, reason: 'the run does not fail' };
  return { outcome: 'found', rules };
}

/** Compares the run on a pair of faults with the runs on each of them alone. */
export class PairTrials {
  private readonly spec: ChipSpec;
  private readonly options: TrialOptions;
  private readonly brokenBy = new Map<string, readonly string[]>();

  constructor(spec: ChipSpec, options: TrialOptions) {
    this.spec = spec;
    this.options = options;
  }

  async try(pair: Pair): Promise<PairResult> {
    const broken: string[] = [];
    for (const fault of pair.faults) broken.push(...(await this.rulesBrokenBy(fault)));
    const { name, description, address } = pair;
    return { name, description, ...(address && { dut: address }), ...scorePair(await this.check(pair), broken) };
  }

  private async rulesBrokenBy(fault: Mutant): Promise<readonly string[]> {
    const rules =
      this.brokenBy.get(fault.name) ??
      (await this.check(fault)).findings.flatMap(({ rule, severity }) => (severity === 'error' ? [rule] : []));
    this.brokenBy.set(fault.name, rules);
    return rules;
  }

  private check({ address }: TrialDevice): Promise<ChipRecord> {
    const { seed, level, signal } = this.options;
    return checkSpec(this.spec, { seed, level, signal, dut: address });
  }
}
