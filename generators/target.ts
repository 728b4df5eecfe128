import { Chip } from '../model/chip.ts';
import type { ModelOptions } from '../model/reference-model.ts';
import type { RuleSet } from '../model/rule-set.ts';
import type { StreamModel } from '../model/stream-model.ts';
import type { Capability } from '../spec/bus/reply.ts';
import type { Stream } from '../spec/bus/stream.ts';
import type { ChipSpec } from '../spec/chip-spec.ts';
import { Goals } from './plan/goals.ts';
import { LegalFrames } from './plan/legal-frames.ts';

export const ALL_CAPABILITIES: readonly Capability[] = ['power', 'look', 'duty', 'current', 'bits', 'keys'];

/** What streams are made for: a chip, and what the device at hand can do. */
export class Target {
  readonly chip: Chip;
  readonly legalFrames: LegalFrames;
  readonly goals: Goals;
  /** Rules already seen to fail. Streams go round them, so that a known fault does not hide a new one. */
  broken: RuleSet = 0;
  /** The model that followed each random stream as it was written. Running it again would cost a third of a check. */
  readonly followed = new WeakMap<Stream, StreamModel>();
  private readonly capabilities: ReadonlySet<string>;

  constructor(spec: ChipSpec, capabilities: readonly string[] = ALL_CAPABILITIES) {
    this.chip = Chip.of(spec);
    this.legalFrames = LegalFrames.of(this.chip);
    this.goals = Goals.of(this.legalFrames);
    this.capabilities = new Set(capabilities);
  }

  get start(): NonNullable<ModelOptions['start']> {
    return this.can('power') ? 'power-on' : 'unknown';
  }

  get readsKeys(): boolean {
    return this.can('keys') && this.legalFrames.keyRead !== undefined && this.legalFrames.keys.length > 0;
  }

  get bursts(): boolean {
    return this.legalFrames.longestBurst > 1 && !(this.broken & this.chip.rules.of.autoIncrement);
  }

  can(capability: Capability): boolean {
    return this.capabilities.has(capability);
  }
}
