import type { Chip } from '../../../../model/chip.ts';
import type { Command } from '../../../../model/command.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';

interface OpenDefault {
  readonly point: string;
  readonly settings: readonly number[];
}

/** Finds the settings that a lit display depends on, that the sheet leaves open at power-on, and that no command sets. */
export class PowerOnWatch {
  private readonly all: readonly OpenDefault[];
  private unset: readonly OpenDefault[];
  private firstLit: Place | undefined;

  constructor({ spec, settings }: Chip) {
    this.all = Object.entries(spec['x-points']).flatMap(([point, { grade, triggers, readings }]) => {
      const names = Object.keys(readings[0]?.set ?? {});
      const isOpen = grade === 'open' && names.length > 0 && triggers.some(({ on }) => on === 'power');
      return isOpen ? [{ point, settings: names.map((name) => settings.indexOf(name)) }] : [];
    });
    this.unset = this.all;
  }

  /** The points that the last picture leans on, each with the frame that first lit the display. */
  get leanedOn(): [point: string, first: Place][] {
    const { firstLit } = this;
    return firstLit ? this.unset.map(({ point }) => [point, firstLit]) : [];
  }

  take(command: Command | undefined, isLit: boolean, place: Place): void {
    if (this.unset.length === 0) return;
    if (isLit) this.firstLit ??= place;
    for (const { assignments } of command?.effects ?? []) {
      for (const { setting } of assignments) {
        if (!this.unset.some(({ settings }) => settings.includes(setting))) continue;
        this.unset = this.unset.filter(({ settings }) => !settings.includes(setting));
      }
    }
  }

  power(): void {
    this.unset = this.all;
    this.firstLit = undefined;
  }
}
