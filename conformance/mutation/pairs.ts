import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { Dice } from '../../spec/base/dice.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { checkSpec } from '../chip/check.ts';
import { emulated, type Mutant, type TrialDevice } from './mutants.ts';
import { type Named, namesOf, type TrialOptions } from './trials.ts';

/** A device with two of the emulator's faults at once. */
export interface Pair extends TrialDevice {
  readonly faults: readonly [Mutant, Mutant];
}

export interface PairResult extends Named {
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

/** Compares the run on a pair with the runs on each fault alone. `brokenBy` keeps those results for later pairs. */
export async function tryPair(
  spec: ChipSpec,
  pair: Pair,
  { seed, level, signal }: TrialOptions,
  brokenBy: Map<string, string[]>,
): Promise<PairResult> {
  const check = ({ address }: TrialDevice): Promise<ChipRecord> =>
    checkSpec(spec, { seed, level, signal, dut: address });
  for (const fault of pair.faults) {
    if (brokenBy.has(fault.name)) continue;
    const errors = (await check(fault)).findings.filter(({ severity }) => severity === 'error');
    brokenBy.set(
      fault.name,
      errors.map(({ rule }) => rule),
    );
  }
  const broken = pair.faults.flatMap(({ name }) => brokenBy.get(name) ?? []);
  return { ...namesOf(pair), ...scorePair(await check(pair), broken) };
}
