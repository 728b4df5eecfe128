import { expect, it } from 'vitest';
import { builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { effort } from '../../spec/testing/effort.ts';
import { mutate, planFor } from './mutate.ts';

const SEED = 1;
const missed = (results) => results.filter(({ outcome }) => outcome === 'missed');

it.each(DEFAULT_CHIPS)(
  'the default check of %s finds every seeded fault, and fails no conforming variant',
  async (chip) => {
    const plan = planFor(builtinSpec(chip), SEED, { pairs: effort(2, 12) });
    const { faults, pairs, variants, verdict } = await mutate(plan, { seed: SEED, level: 'standard' });
    expect(missed([...faults, ...pairs])).toEqual([]);
    expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(faults.filter(({ outcome }) => outcome === 'found').length).toBeGreaterThan(150);
    expect(variants.length).toBeGreaterThan(20);
    expect(verdict).toBe('pass');
  },
);

it('quick finds 96% of the faults of the Vinka chips that need no time, and fails no conforming variant', async () => {
  const results = [];
  for (const chip of DEFAULT_CHIPS) {
    const plan = planFor(builtinSpec(chip), SEED, { level: 'quick', pairs: 0 });
    const { faults, variants } = await mutate(plan, { seed: SEED, level: 'quick' });
    expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    results.push(...faults.filter(({ outcome }) => outcome !== 'equivalent'));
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
