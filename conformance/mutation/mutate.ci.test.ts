import { expect, it } from 'vitest';
import { builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { effort } from '../../spec/testing/effort.ts';
import { mutate, planFor } from './mutate.ts';
import { equivalentMutantsOf } from './testing/equivalent-mutants.ts';

const SEED = 1;
const missed = (results) => results.filter(({ outcome }) => outcome === 'missed');

function planOf(chip, options) {
  const plan = planFor(builtinSpec(chip), SEED, options);
  return { ...plan, mutants: plan.mutants.filter(({ name }) => !equivalentMutantsOf(chip).includes(name)) };
}

it.each(DEFAULT_CHIPS)(
  'the default check of %s finds every seeded fault, and fails no conforming variant',
  async (chip) => {
    const plan = planOf(chip, { pairs: effort(2, 12) });
    const { faults, pairs, variants, verdict } = await mutate(plan, { seed: SEED, level: 'standard' });
    expect([...faults, ...pairs].filter(({ outcome }) => outcome !== 'found')).toEqual([]);
    expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(faults.length).toBeGreaterThan(150);
    expect(variants.length).toBeGreaterThan(20);
    expect(verdict).toBe('pass');
  },
);

it('quick finds 96% of the faults of the Vinka chips that need no time, and fails no conforming variant', async () => {
  const results = [];
  for (const chip of DEFAULT_CHIPS) {
    const plan = planOf(chip, { level: 'quick', pairs: 0 });
    const { faults, variants } = await mutate(plan, { seed: SEED, level: 'quick' });
    expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    results.push(...faults);
  }
  expect(1 - missed(results).length / results.length).toBeGreaterThanOrEqual(0.96);
});

it.each(DEFAULT_CHIPS)('thorough finds the faults of %s that are left to it', async (chip) => {
  const spec = builtinSpec(chip);
  const plan = planFor(spec, SEED, { only: planFor(spec, SEED).leftOut });
  const { faults } = await mutate(plan, { seed: SEED, level: 'thorough' });
  expect(faults.length).toBeGreaterThanOrEqual(3);
  expect(missed(faults)).toEqual([]);
});

it.each(DEFAULT_CHIPS)('the mutants of %s that pass are proved equivalent', async (chip) => {
  const only = equivalentMutantsOf(chip).slice(0, effort(1, Number.POSITIVE_INFINITY));
  const { faults } = await mutate(planFor(builtinSpec(chip), SEED, { only }), { seed: SEED, level: 'standard' });
  expect(faults.map(({ outcome }) => outcome)).toEqual(only.map(() => 'equivalent'));
});
