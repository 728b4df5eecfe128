import { defaultsOf } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { ChipState } from '../../../model/chip-state.ts';
import { wrongLeds } from '../../../reports/text/divergence.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';

/** More than one, as random power-on RAM can hide a fault once. */
const RUNS = 3;

export interface Write {
  readonly address: number;
  readonly data: readonly number[];
}

/** Experiments on a counterexample: each changes one thing, and tells whether the failure goes away. */
export class Controls {
  private readonly examiner: StreamRunner;
  private readonly stream: Stream;
  private readonly mismatch: Mismatch;
  /** What the model knows just before the observation that failed. */
  private readonly state: ChipState;

  constructor(examiner: StreamRunner, stream: Stream, mismatch: Mismatch, state: ChipState) {
    this.examiner = examiner;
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
        if (writeIn(this.examiner, request)) builder.light();
      }),
    );
  }

  curedByRepeatingAddressing(): Promise<boolean> {
    const { goals } = this.examiner.target;
    return this.cures(
      this.rebuilt((builder, request) => {
        if (writeIn(this.examiner, request) && goals.burstable.holds(builder.plannerState))
          builder.restate([goals.burstable]);
      }),
    );
  }

  curedBySplittingBursts(): Promise<boolean> {
    const builder = new StreamBuilder(this.examiner.target);
    for (const request of this.stream) {
      const write = writeIn(this.examiner, request);
      if (write) builder.writeSingly(write.address, write.data);
      else builder.send(request);
    }
    return this.cures(builder.requests);
  }

  /** Sends the settings again just before the look. */
  curedByRepeatingSettings(): Promise<boolean> {
    const { chip, goals } = this.examiner.target;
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
    const wrong = new Array<number>(this.examiner.chip.grids).fill(0);
    for (const { divergence } of await this.mismatchesIn(this.plainWrites(cells, view))) {
      if (divergence.kind !== 'lit') continue;
      for (const [grid, mask] of wrongLeds(divergence).entries()) wrong[grid] = (wrong[grid] as number) | mask;
    }
    return wrong;
  }

  /** Not just when the power-on RAM happens to be unlucky. */
  async alwaysFailsAfterWriting(cells: ReadonlyMap<number, number>): Promise<boolean> {
    return (await this.mismatchesIn(this.plainWrites(cells, this.view))).length >= RUNS;
  }

  get view(): number {
    const { layoutBy } = this.examiner.chip;
    return layoutBy < 0 ? 0 : (this.state.valueOf(layoutBy) ?? 0);
  }

  private plainWrites(cells: ReadonlyMap<number, number>, view: number): Stream {
    const builder = new StreamBuilder(this.examiner.target).setUp(view);
    for (const [cell, value] of cells) builder.writeSingly(cell, [value]);
    return builder.look().requests;
  }

  private rebuilt(before: (builder: StreamBuilder, request: Request, at: number) => void): Stream {
    const builder = new StreamBuilder(this.examiner.target);
    this.stream.forEach((request, at) => {
      before(builder, request, at);
      builder.send(request);
    });
    return builder.requests;
  }

  private async cures(control: Stream): Promise<boolean> {
    const { divergence } = this.mismatch;
    const known = this.examiner.follow(control).prediction.pictures.at(-1)?.known ?? [];
    const isBlind = divergence.kind === 'lit' && wrongLeds(divergence).some((mask, grid) => mask & ~(known[grid] ?? 0));
    return !isBlind && !this.examiner.refusal(control) && (await this.mismatchesIn(control)).length === 0;
  }

  private async mismatchesIn(stream: Stream): Promise<Mismatch[]> {
    const all: Mismatch[] = [];
    for (let run = 0; run < RUNS; run++) all.push(...(await this.examiner.mismatchesOf(stream)));
    return all.filter(({ divergence }) => divergence.kind === this.mismatch.divergence.kind);
  }
}

/** The RAM write that a request is, if it is a plain one. */
export function writeIn({ chip }: StreamRunner, request: Request): Write | undefined {
  const bytes =
    request.kind === 'bus' && request.tokens[0] === '[' && request.tokens.at(-1) === ']'
      ? request.tokens.slice(1, -1)
      : [];
  if (!bytes.every((token) => typeof token === 'number')) return undefined;
  const command = chip.commandOf(bytes);
  const address = command?.fields.address ?? 0;
  const data = bytes.slice(command?.bytes.length);
  const isPlain =
    command?.form.legal && command.form.body === 'data' && data.length > 0 && address + data.length <= chip.ramBytes;
  return isPlain ? { address, data } : undefined;
}
