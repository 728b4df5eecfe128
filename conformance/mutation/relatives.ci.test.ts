import { expect, it } from 'vitest';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { behaviourOf } from '../chip/identify.ts';
import { listFaults } from '../emulator/index.ts';
import { mutate, planFor } from './mutate.ts';

const SEED = 1;
/** The relatives share most of their faults, so each takes another part of them. `segcheck mutate CHIP` tries all. */
const PARTS = 3;

/** A chip that only renames another has the same spec and the same seeded faults, so it would get the same results. */
const kindOf = (chip) => JSON.stringify([behaviourOf(builtinSpec(chip)), listFaults(chip)]);
const distinct = [...DEFAULT_CHIPS, ...builtinIds()]
  .filter((chip, at, all) => all.findIndex((other) => kindOf(other) === kindOf(chip)) === at)
  .slice(DEFAULT_CHIPS.length);

it.each(distinct)('the default check of %s finds the seeded faults, and fails no conforming variant', async (chip) => {
  const plan = planFor(builtinSpec(chip), SEED, { pairs: 0 });
  const mutants = plan.mutants.filter((_, at) => at % PARTS === distinct.indexOf(chip) % PARTS);
  const { faults, variants } = await mutate({ ...plan, mutants }, { seed: SEED, level: 'standard' });
  expect(faults.filter(({ outcome }) => outcome === 'missed')).toEqual([]);
  expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
  expect(faults.filter(({ outcome }) => outcome === 'found').length).toBeGreaterThan(50);
  expect(variants.length).toBeGreaterThan(20);
});
