import type { Frame } from '../../model/frame.ts';
import { type Guard, NO, truthOf, YES } from '../../model/settings.ts';
import { memoize } from '../../spec/base/memoize.ts';
import { Goal } from './goal.ts';
import type { LegalFrames } from './legal-frames.ts';
import type { PlannerState } from './planner-state.ts';

/** The goals of one chip. Each is made once, since it remembers its routes. */
export class Goals {
  readonly anything: Goal;
  /** The display is on, and its layout and brightness are known, so that a look can be judged. */
  readonly lit: Goal;
  readonly dark: Goal;
  /** One byte can be written, and is known afterwards. */
  readonly writable: Goal;
  readonly burstable: Goal;
  /** Undefined on a chip with no fixed addressing. */
  readonly fixed: Goal | undefined;
  readonly readable: Goal;
  readonly harmless = memoize((frame: Frame) => this.goal((at) => at.try(frame).harmless));
  private readonly legalFrames: LegalFrames;
  private readonly cache = new Map<number | string, Goal>();

  static readonly of = memoize((legalFrames: LegalFrames) => new Goals(legalFrames));

  private constructor(legalFrames: LegalFrames) {
    const { chip, keyRead } = legalFrames;
    const oneByte = { bytes: legalFrames.writeFrame(0, [0]) };
    const hasLayout = (at: PlannerState): boolean =>
      chip.layoutBy < 0 || !!chip.layouts[at.valueOf(chip.layoutBy) ?? -1];
    this.legalFrames = legalFrames;
    this.anything = this.goal(() => true);
    this.lit = this.goal((at) => at.isLit && hasLayout(at) && at.valueOf(chip.brightnessBy) !== null);
    this.dark = this.goal((at) => truthOf(chip.litWhen, at.knowledge) === NO);
    this.writable = this.goal((at) => at.try(oneByte).harmless && at.try(oneByte).keepsRam);
    this.burstable = this.writable.and(this.setting(chip.fixedBy, 0));
    this.fixed = chip.fixedBy < 0 ? undefined : this.writable.and(this.setting(chip.fixedBy, 1));
    this.readable = this.goal((at) => !!keyRead && at.try(keyRead).harmless && at.try(keyRead).judgesKeys);
  }

  /** The goal that a setting has this value. It always holds for a setting that the chip lacks (-1). */
  setting(setting: number, value: number): Goal {
    if (setting < 0) return this.anything;
    return this.cached(setting * 32 + value, (at) => at.valueOf(setting) === value);
  }

  litAt(code: number): Goal {
    return this.setting(this.legalFrames.chip.brightnessBy, code).and(this.lit);
  }

  get brightest(): Goal {
    return this.litAt(this.legalFrames.chip.brightnessCodes.at(-1) ?? 0);
  }

  meeting(guard: Guard): Goal {
    return this.cached(JSON.stringify(guard), (at) => truthOf(guard, at.knowledge) === YES);
  }

  private cached(key: number | string, holds: (state: PlannerState) => boolean): Goal {
    if (!this.cache.has(key)) this.cache.set(key, this.goal(holds));
    return this.cache.get(key) as Goal;
  }

  private goal(holds: (state: PlannerState) => boolean): Goal {
    return new Goal(this.legalFrames.settingFrames, holds);
  }
}
