import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { SUITE_VERSION } from '../../../generators/directed/suite.ts';
import { Target } from '../../../generators/target.ts';
import { StreamModel } from '../../../model/stream-model.ts';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import { benchUs } from '../../../spec/bus/bench-time.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { behaviourOf } from '../identify.ts';
import { directedPlan } from './directed-plan.ts';

/** When the streams change after a release, raise SUITE_VERSION and add a line. Never change a released line. */
const HASHES = { 2: 'deab5cd61e8e0787' };

const plans = new Map();

/** Chips that differ only in name have the same streams, so each plan is made once. */
function planOf(chip, level) {
  const spec = builtinSpec(chip);
  const key = level + behaviourOf(spec);
  const costUs = (stream) =>
    (1 + stream.filter(({ kind }) => kind === 'power').length) * spec['x-bus'].resetUs + 100_000 + benchUs(stream);
  if (!plans.has(key)) {
    const plan = [...directedPlan(new Target(spec), { level, costUs })];
    const isBlinding = ({ stream }) => level !== 'thorough' && StreamModel.predict(spec, stream).prediction.everLost;
    plans.set(key, {
      text: plan.map(({ stream }) => `${formatStream(stream)}\n`).join(''),
      seconds: plan.reduce((us, { stream }) => us + costUs(stream), 0) / 1e6,
      leftOut: plan.filter(({ fits }) => !fits).map(({ group }) => group.title.text),
      blinding: plan.filter(isBlinding).map(({ group }) => group.title.text),
    });
  }
  return plans.get(key);
}

describe.each(builtinIds())('the directed streams of %s', (chip) => {
  it.each([
    ['quick', 15],
    ['standard', 166],
  ])('all fit %s, in %d s, and never blind the model', (level, most) => {
    const { seconds, leftOut, blinding } = planOf(chip, level);
    expect(seconds).toBeLessThanOrEqual(most);
    expect({ leftOut, blinding }).toEqual({ leftOut: [], blinding: [] });
  });
});

it("the suite's version names exactly these streams", () => {
  const hash = createHash('sha256');
  for (const chip of builtinIds()) hash.update(planOf(chip, 'quick').text + planOf(chip, 'standard').text);
  for (const chip of DEFAULT_CHIPS) hash.update(planOf(chip, 'thorough').text);
  expect(hash.digest('hex').slice(0, 16)).toBe(HASHES[SUITE_VERSION]);
});
