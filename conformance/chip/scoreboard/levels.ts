import { range } from '../../../generators/patterns.ts';
import type { Chip } from '../../../model/chip.ts';
import type { Assumptions } from '../../../model/points.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { bandsOf, type LevelBand } from '../../../spec/brightness-bands.ts';
import type { Look } from '../../../spec/bus/reply.ts';
import type { Mismatch, Symptom } from './mismatch.ts';

/** Devices print four decimals of a duty, or two of a current. */
const DECIMALS = { duty: 4, current: 2 };
/** As a fraction of full scale, this covers what that printing can lose. */
const ROUNDING = 1e-4;

/** No sheet says that a current stays the same whichever LEDs are lit, and a real one sags under load. */
const LOAD_SAG = 0.08;

/** A level, and what was lit when it was measured. */
export interface Measurement {
  readonly level: number;
  readonly lit: readonly number[];
}

export function levelOf({ spec }: Chip, look: Look): number | undefined {
  return spec['x-brightness'].measure === 'duty' ? look.duty : look.ma;
}

export function describeLevel(chip: Chip, level: number): Message {
  return say(`device.${chip.spec['x-brightness'].measure}`, { level: rounded(chip, level) });
}

function rounded({ spec }: Chip, level: number): number {
  return Number(level.toFixed(DECIMALS[spec['x-brightness'].measure]));
}

/** What one device's brightness must be: inside each code's band, and rising from code to code. */
export class LevelLimits {
  private readonly chip: Chip;
  /** The smallest real difference, in the unit measured. */
  readonly step: number;
  private readonly rounding: number;
  private readonly bands: readonly (readonly LevelBand[])[];
  private readonly ranks: readonly number[];
  /** The resolution is coarser than one step, so the device can show a fall but not that each step rises. */
  private readonly isCoarse: boolean;

  constructor(chip: Chip, resolution: number) {
    const { fullScale, order } = chip.spec['x-brightness'];
    const codes = range(Math.max(...order) + 1);
    this.chip = chip;
    this.step = resolution * fullScale;
    this.rounding = ROUNDING * fullScale;
    this.bands = codes.map((code) => bandsOf(chip.spec, code));
    this.ranks = codes.map((code) => order.indexOf(code));
    this.isCoarse = resolution >= 1 / order.length;
  }

  /** How far inside its required band a level lies; negative when outside. Undefined where the device cannot judge one. */
  marginOf(code: number, level: number): { margin: number; rule: string } | undefined {
    const band = this.bands[code]?.find(({ rule, min, max }) => rule !== undefined && this.step <= (max - min) / 2);
    if (band?.rule === undefined) return undefined;
    return { margin: Math.min(level - band.min, band.max - level) + this.rounding, rule: band.rule };
  }

  /** Gives the rules observed, or what is wrong. `earlier` holds the stream's last level for each code. */
  judge(
    request: number,
    code: number,
    seen: Measurement,
    earlier: readonly (Measurement | undefined)[],
    assume?: Assumptions,
  ): RuleSet | Mismatch {
    const { chip } = this;
    const { level, lit } = seen;
    const { measure } = chip.spec['x-brightness'];
    const mismatch = (symptom: Symptom, rules: RuleSet, expected: Message, isMarginal: boolean): Mismatch => {
      const observed = say('device.level-at-code', { level: describeLevel(chip, level), code });
      const divergence = { request, kind: 'level', expected, observed } as const;
      return { symptom, rules, isMarginal, measured: { code, level }, sites: [`code ${code}`], divergence };
    };

    let observed = 0;
    for (const band of this.bands[code] ?? []) {
      if (band.point !== undefined && !assume?.has(band.point)) continue;
      const rules = chip.rules.bit(band.rule);
      const halfWidth = (band.max - band.min) / 2;
      const excess = Math.max(band.min - level, level - band.max) - this.rounding;
      const canTell = this.step <= halfWidth;
      if (excess > (canTell ? 0 : this.step)) {
        const expected = say(`device.${measure}-band`, { min: rounded(chip, band.min), max: rounded(chip, band.max) });
        return mismatch('band', rules, expected, excess <= this.step);
      }
      if (canTell) observed |= rules;
    }

    const rules = chip.rules.of.brightnessOrder;
    if (!rules) return observed;
    for (let other = 0; other < earlier.length; other++) {
      const measured = earlier[other];
      if (measured === undefined) continue;
      const before = measured.level;
      const steps = (this.ranks[code] as number) - (this.ranks[other] as number);
      const rise = (level - before) * Math.sign(steps);
      const margin =
        steps === 0
          ? 2 * this.step + this.rounding - Math.abs(level - before)
          : rise - (this.isCoarse ? -this.step : this.step);
      if (margin <= 0) {
        const maySag = measure !== 'duty' && lit.some((row, grid) => row !== measured.lit[grid]);
        if (maySag && margin + LOAD_SAG * Math.max(level, before) > 0) continue;
        const relation = steps === 0 ? 'same' : steps > 0 ? 'more' : 'less';
        const expected = say(`device.level-${relation}`, { level: describeLevel(chip, before), code: other });
        return mismatch('order', rules, expected, rise > this.rounding);
      }
      if (Math.abs(steps) === 1 && !this.isCoarse) observed |= rules;
    }
    return observed;
  }
}
