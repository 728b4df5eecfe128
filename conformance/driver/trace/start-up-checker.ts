import type { Command } from '../../../model/command.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { CachedModel } from '../protocol/cached-model.ts';
import { modelAt, wakeSettings } from '../protocol/chip-start.ts';
import type { ParsedFrame } from '../protocol/frame-parser.ts';

const ASLEEP = 'sequence.asleep';

/**
 * A chip that powers on shut down must be woken before it is written to, but a capture may begin long after that.
 * This tells a driver that starts up in the wrong order from one that was already running.
 */
export class StartUpChecker {
  /** The first frame that is at fault only if the chip had just been powered. */
  suspectNs: number | undefined;
  /** The same frame, but this stays set even when the protocol checker reports a `sequence.asleep` of its own. */
  firstUnwokenNs: number | undefined;
  /** Whether the first command to wake the chip or shut it down was a proper wake-up; undefined until then. */
  private wokenProperly: boolean | undefined;
  private readonly unset: Set<number>;
  private readonly commandsSeen = new Set<Command>();
  private readonly wakeSettings: readonly number[];
  private readonly fresh: CachedModel;
  private readonly isAwake: () => boolean;

  constructor(spec: ChipSpec) {
    const model = modelAt(spec, 'power-on');
    const { litWhen, settings } = model.chip;
    this.wakeSettings = wakeSettings(model);
    this.fresh = new CachedModel(model);
    this.unset = new Set(this.wakeSettings.length > 0 ? settings.names.keys() : []);
    this.isAwake = () =>
      litWhen.every(
        ({ setting, values }) =>
          !this.wakeSettings.includes(setting) || (this.fresh.model.state.settings[setting] ?? 0) & values,
      );
  }

  /** The capture holds a whole initialisation, whose wake-up comes after a write. */
  get showsLateWakeUp(): boolean {
    return this.suspectNs !== undefined && this.wokenProperly === true && this.unset.size === 0;
  }

  /** The second argument is what the protocol checker, which takes the chip to be awake, made of the frame. */
  frame(frame: BusFrame, { kind, command, faults }: ParsedFrame): void {
    if (this.wakeSettings.length === 0) return;
    if (faults.includes(ASLEEP)) this.suspectNs = undefined;
    if (this.unset.size === 0 || kind !== 'ours') return;
    const setsWakeSettings = command !== undefined && !this.commandsSeen.has(command) && this.noteSettings(command);
    if (this.wokenProperly !== undefined) return;
    const atFault = this.fresh.apply(frame, false).parsed.faults.includes(ASLEEP);
    if (atFault) this.suspectNs ??= frame.startNs;
    if (atFault) this.firstUnwokenNs ??= frame.startNs;
    if (setsWakeSettings) this.wokenProperly = !atFault && this.isAwake();
  }

  /** Notes the settings that a command sets, and tells whether all those that wake the chip have now been set. */
  private noteSettings(command: Command): boolean {
    this.commandsSeen.add(command);
    for (const { assignments } of command.effects) for (const { setting } of assignments) this.unset.delete(setting);
    return !this.wakeSettings.some((setting) => this.unset.has(setting));
  }
}
