import type { Chip } from '../../../model/chip.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Capability } from '../../../spec/bus/reply.ts';
import type { Symptom } from './mismatch.ts';

/**
 * Which rules a wrong observation keeps from view. It may be the work of a known fault and of another one at once, so
 * it hides every rule that was under test at the time and that could have caused such a symptom.
 */
export class Stakes {
  /** The rules about the value of the brightness. */
  readonly level: RuleSet;
  readonly needingLook: RuleSet;
  private readonly needingKeys: RuleSet;
  /** Breaking one of these alters a setting, and not only the RAM. */
  private readonly ofSettings: RuleSet;
  private readonly ofFraming: RuleSet;

  constructor({ spec, rules }: Chip) {
    const { of } = rules;
    const needing = (need: Capability): RuleSet =>
      Object.entries(spec['x-rules']).reduce(
        (all, [id, { needs }]) => (needs.includes(need) ? all | rules.bit(id) : all),
        0,
      );
    this.level = spec['x-brightness'].bands.reduce((all, { rule }) => all | rules.bit(rule), of.brightnessOrder);
    this.needingLook = needing('look');
    this.needingKeys = needing('keys');
    const ofRam = of.ramMap | of.anyValue | of.isolation | of.autoIncrement | of.fixedAddress | of.settingLasts;
    this.ofSettings = this.needingLook & ~ofRam;
    this.ofFraming = of.pause | of.cutByte | of.deselected | of.emptyFrame | of.repeatedStart | of.foreignAddress;
  }

  /** `underTest` is the request's entry in `Prediction.stakes`. */
  of(symptom: Symptom, underTest: RuleSet): RuleSet {
    switch (symptom) {
      case 'picture':
        return underTest & this.needingLook;
      case 'not-dark':
        return underTest & this.ofSettings;
      case 'band':
      case 'order':
        return (underTest & this.ofSettings) | this.level;
      case 'key':
        // A key that is not seen also tests nothing of its release, or of what it disturbs.
        return (underTest & this.ofFraming) | this.needingKeys;
      case 'no-ack':
      case 'stray-ack':
        return 0;
    }
  }
}
