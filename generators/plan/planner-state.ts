import type { Chip } from '../../model/chip.ts';
import type { Frame } from '../../model/frame.ts';
import { ReferenceModel } from '../../model/reference-model.ts';
import { type Knowledge, soleValue, truthOf, YES } from '../../model/settings.ts';
import { memoize } from '../../spec/base/memoize.ts';

/** What the model predicts of one frame sent in one state. */
interface FrameForecast {
  /** The frame breaks no driver rule and does not make the whole state unknown. */
  readonly harmless: boolean;
  /** Every cell is still known after the frame, those that it wrote included. */
  readonly keepsRam: boolean;
  /** The frame reads keys, and the model knows the answer. */
  readonly judgesKeys: boolean;
  readonly dependsOnPoints: boolean;
  readonly after: PlannerState;
}

const statesOf = memoize((_chip: Chip): PlannerState[] => []);

/** What is known of a chip's settings. There is one object for each, so that what a frame does there is worked out once. */
export class PlannerState {
  readonly chip: Chip;
  readonly knowledge: Knowledge;

  static of(chip: Chip, knowledge: Knowledge): PlannerState {
    const states = statesOf(chip);
    const number = chip.states.numberOf(knowledge);
    states[number] ??= new PlannerState(chip, chip.states.knowledgeOf(number));
    return states[number];
  }

  private constructor(chip: Chip, knowledge: Knowledge) {
    this.chip = chip;
    this.knowledge = knowledge;
  }

  get isLit(): boolean {
    return truthOf(this.chip.litWhen, this.knowledge) === YES;
  }

  /** False in a state such as sleep, from which no legal command is sure to lead back. */
  get isAtRest(): boolean {
    const { atRest, unknown } = this.chip.settings;
    return atRest.every((rest, at) => rest === unknown[at] || !((this.knowledge[at] as number) & ~rest));
  }

  valueOf(setting: number): number | null {
    return soleValue(this.knowledge[setting] as number);
  }

  /** What the frame would do here. The answer is cached by the frame's identity, so reuse frame objects. */
  readonly try = memoize((frame: Frame): FrameForecast => {
    const model = new ReferenceModel(this.chip.spec, { start: 'unknown' });
    const { state } = model;
    state.settings.set(this.knowledge);
    state.ramKnown.fill(1);
    if (frame.reads) state.held = [...this.chip.keys.values()].slice(0, 1);
    state.quietUs = Number.POSITIVE_INFINITY;
    const { faults, points, reads } = model.frame(frame);
    return {
      harmless: faults.length === 0 && !state.lost,
      keepsRam: !state.ramKnown.includes(0),
      judgesKeys: reads.some(({ mask }) => mask !== 0),
      dependsOnPoints: points.length > 0,
      after: PlannerState.of(this.chip, state.settings),
    };
  });
}
