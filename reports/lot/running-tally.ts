import type { ChipRecord } from '../record/chip-record.ts';
import { type Sample, sampleOf, type Tally, tallyOf } from './sample.ts';

/** The counts of a lot while it grows. Adding a run costs the same however many there are. */
export class RunningTally {
  private readonly byId = new Map<string | undefined, Sample>();
  private readonly counts: Record<keyof Tally, number>;

  constructor(samples: readonly Sample[]) {
    for (const sample of samples) this.byId.set(sample.id, sample);
    this.counts = { ...tallyOf(samples) };
  }

  get tally(): Tally {
    return { ...this.counts };
  }

  sample(id: string | undefined): Sample | undefined {
    return this.byId.get(id);
  }

  add(run: ChipRecord): Sample {
    const before = this.sample(run.labels?.sample);
    const after = sampleOf(before ? [...before.runs, run] : [run]);
    this.byId.set(after.id, after);
    const [gone, come] = [tallyOf(before ? [before] : []), tallyOf([after])];
    for (const key of Object.keys(come) as (keyof Tally)[]) this.counts[key] += come[key] - gone[key];
    return after;
  }
}
