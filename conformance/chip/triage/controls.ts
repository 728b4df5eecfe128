import { defaultsOf } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { writeIn } from './writes.ts';

/** Each control runs more than once, as random power-on RAM can hide a fault in a single run. */
const RUNS = 3;

/** A counterexample whose rule is being looked for. */
export interface BlameContext {
  readonly runner: StreamRunner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  /** What the model knows just before the observation that failed. */
  readonly state: ChipState;
  /** It is absent when experiments would prove nothing, or cannot be run. */
  readonly controls?: ControlExperiments | undefined;
}

/** Control experiments on a counterexample. Each changes one thing, and tells whether the failure goes away. */
export class ControlExperiments {
  private readonly runner: StreamRunner;
  private readonly stream: Stream;
  private readonly mismatch: Mismatch;
  private readonly state: ChipState;

  constructor({ runner, stream, mismatch, state }: BlameContext) {
    this.runner = runner;
    this.stream = stream;
    this.mismatch = mismatch;
    this.state = state;
  }

  curedBySettingDefaults(): Promise<boolean> {
    return this.cures(
      this.rebuilt((builder, _, at) => {
        if (at === 0 || this.stream[at - 1]?.kind === 'power') defaultsOf(builder);
      }),
    );
  }

  curedByLightingFirst(): Promise<boolean> {
    return this.cures(
      this.rebuilt((builder, request) => {
        if (writeIn(this.runner, request)) builder.light();
      }),
    );
  }

  curedByRepeatingAddressing(): Promise<boolean> {
    const { goals } = this.runner.target;
    return this.cures(
      this.rebuilt((builder, request) => {
        if (writeIn(this.runner, request) && goals.burstable.holds(builder.plannerState))
          builder.restate([goals.burstable]);
      }),
    );
  }

  curedBySplittingBursts(): Promise<boolean> {
    const builder = new StreamBuilder(this.runner.target);
    for (const request of this.stream) {
      const write = writeIn(this.runner, request);
      if (write) builder.writeSingly(write.address, write.data);
      else builder.send(request);
    }
    return this.cures(builder.requests);
  }

  /** Sends the settings again just before the look. */
  curedByRepeatingSettings(): Promise<boolean> {
    const { chip, goals } = this.runner.target;
    const pinned = (setting: number) => goals.setting(setting, setting < 0 ? 0 : (this.state.valueOf(setting) ?? 0));
    return this.cures(
      this.rebuilt((builder, _, at) => {
        if (at === this.stream.length - 1)
          builder.restate([pinned(chip.layoutBy), pinned(chip.brightnessBy).and(goals.lit)]);
      }),
    );
  }

  /** Whether the display is off altogether: asking every LED to light, just before the look, lights none. */
  async staysDark(): Promise<boolean> {
    const control = this.rebuilt((builder, _, at) => {
      if (at === this.stream.length - 1) builder.fillSingly(() => 0xff);
    });
    const seen = await this.mismatchesIn(control);
    return (
      seen.length >= RUNS &&
      seen.every(({ divergence }) => divergence.kind === 'lit' && !divergence.observed.some(Boolean))
    );
  }

  /** The LEDs that are wrong after a fresh set-up and one write to each of these cells. */
  async wrongAfterWriting(cells: ReadonlyMap<number, number>, view = this.view): Promise<number[]> {
    const wrong = new Array<number>(this.runner.chip.grids).fill(0);
    for (const { divergence } of await this.mismatchesIn(this.plainWrites(cells, view))) {
      if (divergence.kind !== 'lit') continue;
      for (const [grid, mask] of wrongLeds(divergence).entries()) wrong[grid] = (wrong[grid] as number) | mask;
    }
    return wrong;
  }

  /** Whether these writes fail on every run, and not only when the power-on RAM is unlucky. */
  async alwaysFailsAfterWriting(cells: ReadonlyMap<number, number>): Promise<boolean> {
    return (await this.mismatchesIn(this.plainWrites(cells, this.view))).length >= RUNS;
  }

  get view(): number {
    const { layoutBy } = this.runner.chip;
    return layoutBy < 0 ? 0 : (this.state.valueOf(layoutBy) ?? 0);
  }

  private plainWrites(cells: ReadonlyMap<number, number>, view: number): Stream {
    const builder = new StreamBuilder(this.runner.target).setUp(view);
    for (const [cell, value] of cells) builder.writeSingly(cell, [value]);
    return builder.look().requests;
  }

  private rebuilt(before: (builder: StreamBuilder, request: Request, at: number) => void): Stream {
    const builder = new StreamBuilder(this.runner.target);
    this.stream.forEach((request, at) => {
      before(builder, request, at);
      builder.send(request);
    });
    return builder.requests;
  }

  private async cures(control: Stream): Promise<boolean> {
    const { divergence } = this.mismatch;
    const known = this.runner.predict(control).prediction.pictures.at(-1)?.known ?? [];
    const isBlind = divergence.kind === 'lit' && wrongLeds(divergence).some((mask, grid) => mask & ~(known[grid] ?? 0));
    return !isBlind && !this.runner.refusal(control) && (await this.mismatchesIn(control)).length === 0;
  }

  private async mismatchesIn(stream: Stream): Promise<Mismatch[]> {
    const all: Mismatch[] = [];
    for (let run = 0; run < RUNS; run++) all.push(...(await this.runner.mismatchesOf(stream)));
    return all.filter(({ divergence }) => divergence.kind === this.mismatch.divergence.kind);
  }
}
