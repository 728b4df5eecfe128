import type { ChipState } from '../../../model/chip-state.ts';
import { ReferenceModel } from '../../../model/reference-model.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';

/**
 * The chip's state when the traffic begins. `unknown`: it is taken to be awake and otherwise as at power-on, but its display
 * switch and brightness are not known. `lit`: the same, with the display on.
 */
export type ChipStart = 'power-on' | 'unknown' | 'lit';

export function modelAt(spec: ChipSpec, start: ChipStart): ReferenceModel {
  const model = new ReferenceModel(spec, { assume: 'first-readings' });
  if (start === 'power-on') return model;
  const { chip, state } = model;
  const gates = wakeSettings(model);
  switchOn(state);
  state.forgetSetting(chip.brightnessBy);
  for (const { setting } of start === 'unknown' ? chip.litWhen : []) {
    const field = spec.definitions.state.properties[chip.settings.names[setting] as string];
    if (!gates.includes(setting) && !field?.['x-resting']) state.forgetSetting(setting);
  }
  return model;
}

/** The settings that decide whether the chip may be written to. */
export function wakeSettings({ chip }: ReferenceModel): number[] {
  return chip.triggers
    .filter(({ host }) => host === 'sequence.asleep')
    .flatMap(({ trigger }) => Object.keys(trigger.when ?? {}).map((name) => chip.settings.indexOf(name)));
}

export function switchOn(state: ChipState): void {
  for (const { setting, values } of state.chip.litWhen) state.settings[setting] = values & -values;
}
