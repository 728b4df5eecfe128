import { expect, it } from 'vitest';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { mutate, planFor } from './mutate.ts';

const SEED = 1;

it.each(builtinIds())(
  'the default check of %s finds every seeded fault, and fails no conforming variant',
  async (chip) => {
    const { faults, variants, verdict } = await mutate(planFor(builtinSpec(chip), SEED), {
      seed: SEED,
      level: 'standard',
    });
    expect(faults.filter(({ outcome }) => outcome === 'missed')).toEqual([]);
    expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(faults.filter(({ outcome }) => outcome === 'found').length).toBeGreaterThan(150);
    expect(variants.length).toBeGreaterThan(20);
    expect(verdict).toBe('pass');
  },
);
