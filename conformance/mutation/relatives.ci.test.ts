import { expect, it } from 'vitest';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { effort } from '../../spec/testing/effort.ts';
import { behaviourOf } from '../chip/identify.ts';
import { listFaults } from '../emulator/index.ts';
import { mutate, planFor } from './mutate.ts';
import { equivalentMutantsOf } from './testing/equivalent-mutants.ts';

const SEED = 1;
/** The relatives share most of their faults and variants, so each takes another part of them. */
const PARTS = effort(6, 1);
/** What is equivalent on a Vinka chip mostly is on its relatives too, and is slow to prove. */
const LEFT_OUT = effort(DEFAULT_CHIPS.flatMap(equivalentMutantsOf), []);

/** A chip that only renames another has the same spec and the same seeded faults, so it would get the same results. */
const kindOf = (chip) => JSON.stringify([behaviourOf(builtinSpec(chip)), listFaults(chip)]);
const distinct = [...DEFAULT_CHIPS, ...builtinIds()]
  .filter((chip, at, all) => all.findIndex((other) => kindOf(other) === kindOf(chip)) === at)
  .slice(DEFAULT_CHIPS.length);

const relatives = effort(
  distinct,
  builtinIds().filter((chip) => !DEFAULT_CHIPS.includes(chip)),
);

it.each(relatives)('the default check of %s finds the seeded faults, and fails no conforming variant', async (chip) => {
  const whole = planFor(builtinSpec(chip), SEED, { pairs: 0 });
  const isInPart = ({ name }, at) => at % PARTS === relatives.indexOf(chip) % PARTS && !LEFT_OUT.includes(name);
  const plan = { ...whole, mutants: whole.mutants.filter(isInPart), variants: whole.variants.filter(isInPart) };
  const { faults, variants } = await mutate(plan, { seed: SEED, level: 'standard' });
  expect(faults.filter(({ outcome }) => outcome === 'missed')).toEqual([]);
  expect(variants.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
  expect(faults.filter(({ outcome }) => outcome === 'found').length).toBeGreaterThan(150 / PARTS);
  expect(variants.length).toBeGreaterThan(20 / PARTS - 1);
});
