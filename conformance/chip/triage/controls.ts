import { defaultsOf, range } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { cellsOf, litBeforeWrites, writeIn } from './writes.ts';

/** Each control runs more than once, as random power-on RAM can hide a fault in a single run. */
const RUNS = 3;

/** A counterexample whose rule is being looked for. */
export interface BlameContext {
  readonly runner: StreamRunner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  /** What the model knows just before the observation that failed. */
  readonly state: ChipState;
  /** False when experiments would prove nothing, or cannot be run. */
  readonly canExperiment: boolean;
}

/** Makes a control: the counterexample with one thing changed. */
type Control = (context: BlameContext) => Stream;

export const settingDefaults: Control = (context) =>
  rebuilt(context, (builder, _, at) => {
    if (at === 0 || context.stream[at - 1]?.kind === 'power') defaultsOf(builder);
  });

export const lightingFirst: Control = ({ runner, stream }) => litBeforeWrites(runner, stream);

export const repeatingAddressing: Control = (context) =>
  rebuilt(context, (builder, request) => {
    const { burstable } = context.runner.target.goals;
    if (writeIn(context.runner, request) && burstable.holds(builder.plannerState)) builder.restate([burstable]);
  });

export const splittingBursts: Control = ({ runner, stream }) => {
  const builder = new StreamBuilder(runner.target);
  for (const request of stream) {
    const write = writeIn(runner, request);
    if (write) builder.writeSingly(write.address, write.data);
    else builder.send(request);
  }
  return builder.requests;
};

/** Sends the settings again just before the look. */
export const repeatingSettings: Control = (context) => {
  const { chip, goals } = context.runner.target;
  const pinned = (setting: number) => goals.setting(setting, setting < 0 ? 0 : (context.state.valueOf(setting) ?? 0));
  const settings = [pinned(chip.layoutBy), pinned(chip.brightnessBy).and(goals.lit)];
  return rebuilt(context, (builder, _, at) => at === context.stream.length - 1 && builder.restate(settings));
};

/** Whether the failure goes away in a control that could still have shown it. */
export async function isCuredBy(makeControl: Control, context: BlameContext): Promise<boolean> {
  const { runner, mismatch, canExperiment } = context;
  if (!canExperiment) return false;
  const control = makeControl(context);
  const known = runner.predict(control).prediction.pictures.at(-1)?.known ?? [];
  const wrong = mismatch.divergence.kind === 'lit' ? wrongLeds(mismatch.divergence) : [];
  const isBlind = wrong.some((mask, grid) => mask & ~(known[grid] ?? 0));
  return !isBlind && !runner.refusal(control) && (await mismatchesIn(context, control)).length === 0;
}

/** Whether the display is off altogether: asking every LED to light, just before the look, lights none. */
export async function staysDark(context: BlameContext): Promise<boolean> {
  const last = context.stream.length - 1;
  const control = rebuilt(context, (builder, _, at) => at === last && builder.fillSingly(() => 0xff));
  const seen = await mismatchesIn(context, control);
  const isDark = ({ divergence }: Mismatch): boolean => divergence.kind === 'lit' && !divergence.observed.some(Boolean);
  return seen.length >= RUNS && seen.every(isDark);
}

/**
 * Writes each of these cells once, after a fresh set-up. `wrong` has each cell's bits that were wrong in any run, and
 * `alwaysFails` is false if it took unlucky power-on RAM to show them.
 */
export async function writePlainly(
  context: BlameContext,
  cells: Iterable<readonly [cell: number, value: number]>,
  view = viewOf(context.state),
): Promise<{ wrong: number[]; alwaysFails: boolean }> {
  const { target, chip } = context.runner;
  const builder = new StreamBuilder(target).setUp(view);
  for (const [cell, value] of cells) builder.writeSingly(cell, [value]);
  const seen = await mismatchesIn(context, builder.look().requests);
  const runs = seen.map(({ divergence }) => (divergence.kind === 'lit' ? wrongLeds(divergence) : []));
  const masks = range(chip.grids).map((grid) => runs.reduce((all, run) => all | (run[grid] ?? 0), 0));
  return { wrong: cellsOf(chip, masks), alwaysFails: seen.length >= RUNS };
}

export function viewOf(state: ChipState): number {
  return state.chip.layoutBy < 0 ? 0 : (state.valueOf(state.chip.layoutBy) ?? 0);
}

function rebuilt(context: BlameContext, before: (builder: StreamBuilder, next: Request, at: number) => void): Stream {
  const builder = new StreamBuilder(context.runner.target);
  for (const [at, request] of context.stream.entries()) {
    before(builder, request, at);
    builder.send(request);
  }
  return builder.requests;
}

async function mismatchesIn({ runner, mismatch }: BlameContext, stream: Stream): Promise<Mismatch[]> {
  const all: Mismatch[] = [];
  for (let run = 0; run < RUNS; run++) all.push(...(await runner.mismatchesOf(stream)));
  return all.filter(({ divergence }) => divergence.kind === mismatch.divergence.kind);
}
