import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { LEVELS } from '../../../generators/directed/group.ts';
import { SUITE_VERSION } from '../../../generators/directed/suite.ts';
import { Target } from '../../../generators/target.ts';
import { StreamModel } from '../../../model/stream-model.ts';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import { benchUs } from '../../../spec/bus/bench-time.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { directedPlan } from './directed-plan.ts';

/** When the streams change after a release, raise SUITE_VERSION and add a line. Never change a released line. */
const HASHES = { 2: 'deab5cd61e8e0787' };

function planOf(chip, level) {
  const spec = builtinSpec(chip);
  const costUs = (stream) =>
    (1 + stream.filter(({ kind }) => kind === 'power').length) * spec['x-bus'].resetUs + 100_000 + benchUs(stream);
  const plan = [...directedPlan(new Target(spec), { level, costUs })];
  return { plan, seconds: plan.reduce((us, { stream }) => us + costUs(stream), 0) / 1e6 };
}

describe.each(builtinIds())('the directed streams of %s', (chip) => {
  it.each([
    ['quick', 15],
    ['standard', 166],
  ])('all fit %s, in %d s, and never blind the model', (level, most) => {
    const { plan, seconds } = planOf(chip, level);
    expect(seconds).toBeLessThanOrEqual(most);
    expect(plan.filter(({ fits }) => !fits).map(({ group }) => group.name)).toEqual([]);
    expect(
      plan.filter(({ stream }) => StreamModel.predict(builtinSpec(chip), stream).prediction.everLost),
    ).toHaveLength(0);
  });
});

it("the suite's version names exactly these streams", () => {
  const hash = createHash('sha256');
  const runs = [
    ...builtinIds().flatMap((chip) => [
      [chip, 'quick'],
      [chip, 'standard'],
    ]),
    ...DEFAULT_CHIPS.map((chip) => [chip, LEVELS.at(-1)]),
  ];
  for (const [chip, level] of runs)
    for (const { stream } of planOf(chip, level).plan) hash.update(`${formatStream(stream)}\n`);
  expect(hash.digest('hex').slice(0, 16)).toBe(HASHES[SUITE_VERSION]);
});
