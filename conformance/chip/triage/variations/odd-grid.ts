import { range } from '../../../../generators/patterns.ts';
import { StreamBuilder } from '../../../../generators/stream-builder.ts';
import { say } from '../../../../reports/messages/message.ts';
import { sitesMessage } from '../../../../reports/record/divergence-messages.ts';
import { describeLevel, levelOf } from '../../scoreboard/levels.ts';
import type { Experiment, FaultTrigger } from '../experiment.ts';

/** A look gives one level for the whole display. Lighting each grid alone tells whether a wrong level is one grid's. */
export async function oddGrid({ runner, stream, mismatch }: Experiment): Promise<FaultTrigger | undefined> {
  if (!mismatch.measured) return undefined;
  const { chip, target, levels: limits } = runner;
  const { goals, legalFrames } = target;
  const lastCellIn = (view: number): number => chip.layouts[view]?.findLastIndex(Boolean) ?? -1;
  const [view = 0] = legalFrames.views.toSorted((a, b) => lastCellIn(b) - lastCellIn(a));
  const builder = new StreamBuilder(target).setUp(view);
  const { pictures } = runner.predict(stream).prediction;
  builder.reach(goals.litAt(pictures.at(-1)?.brightness ?? mismatch.measured.code));
  const grids = range(chip.grids).filter((grid) => chip.layouts[view]?.[grid * chip.bytesPerGrid]);
  for (const grid of grids) builder.fillSingly((cell) => (cell === grid * chip.bytesPerGrid ? 0xff : 0)).look();

  const looks = ((await runner.trial(builder.requests)) ?? []).filter((reply) => reply.kind === 'look');
  const levels = looks.flatMap((look, at) => {
    const level = levelOf(chip, look);
    return level === undefined ? [] : [{ grid: grids[at] as number, level }];
  });
  const usual = levels.map(({ level }) => level).sort((a, b) => a - b)[levels.length >> 1] ?? 0;
  const odd = levels.filter(({ level }) => Math.abs(level - usual) > limits.step);
  const [first] = odd;
  // An odd grid that the counterexample does not light is another fault.
  const isLit = odd.some(({ grid }) => pictures.some(({ lit }) => lit[grid]));
  if (!first || !isLit || 2 * odd.length >= levels.length) return undefined;
  const names = sitesMessage(odd.map(({ grid }) => `GRID${grid + 1}`));
  const sides = { odd: describeLevel(chip, first.level), usual: describeLevel(chip, usual) };
  return { passes: say('device.passes-on-other-grids', { grids: names, ...sides }) };
}
