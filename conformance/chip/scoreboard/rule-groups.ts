import type { Chip } from '../../../model/chip.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Capability } from '../../../spec/bus/reply.ts';
import type { Symptom } from './mismatch.ts';

/** A chip's rules, grouped by the kind of observation that shows them. */
export class RuleGroups {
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

  /**
   * The rules that a mismatch keeps from passing. Two faults could cause it together, so it hides every rule that was
   * under test at the time and that could give this symptom.
   */
  hiddenBy(symptom: Symptom, underTest: RuleSet): RuleSet {
    switch (symptom) {
      case 'picture':
        return underTest & this.needingLook;
      case 'not-dark':
        return underTest & this.ofSettings;
      case 'band':
      case 'order':
        return (underTest & this.ofSettings) | this.level;
      case 'key':
        // A key that is not read correctly also shows nothing of its release, or of what it disturbs.
        return (underTest & this.ofFraming) | this.needingKeys;
      case 'no-ack':
      case 'stray-ack':
        return 0;
    }
  }
}
