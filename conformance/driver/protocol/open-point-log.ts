import type { Chip } from '../../../model/chip.ts';
import type { Command } from '../../../model/command.ts';
import type { LeanedPoint, Place } from '../../../reports/record/driver-record.ts';
import type { OtherReading } from './frame-parser.ts';

/** An open point that decides what some settings are at power-on. */
interface OpenDefault {
  readonly point: string;
  readonly settings: readonly number[];
}

/** Records which open points of the datasheet the traffic depends on, and which reading of each was followed. */
export class OpenPointLog {
  /** The points whose first reading the ACKs rule out, each with the reading that was followed instead. */
  readonly otherReadings = new Map<string, string>();
  private readonly uses = new Map<string, { count: number; readonly first: Place }>();
  private readonly points: Chip['spec']['x-points'];
  private readonly defaults: readonly OpenDefault[];
  /** The defaults that no command has overridden. A display that is lit depends on them. */
  private defaultsInForce: readonly OpenDefault[];
  private firstLit: Place | undefined;

  constructor({ spec, settings }: Chip) {
    this.points = spec['x-points'];
    this.defaults = Object.entries(this.points).flatMap(([point, { grade, triggers, readings }]) => {
      const names = Object.keys(readings[0]?.set ?? {});
      const isOpen = grade === 'open' && names.length > 0 && triggers.some(({ on }) => on === 'power');
      return isOpen ? [{ point, settings: names.map((name) => settings.indexOf(name)) }] : [];
    });
    this.defaultsInForce = this.defaults;
  }

  dependOn(points: readonly string[], first: Place, other?: OtherReading): void {
    if (other) this.otherReadings.set(other.point, other.reading);
    for (const point of points) {
      const use = this.uses.get(point);
      if (use) use.count++;
      else this.uses.set(point, { count: 1, first });
    }
  }

  afterCommand(command: Command | undefined, isLit: boolean, place: Place): void {
    if (this.defaultsInForce.length === 0) return;
    if (isLit) this.firstLit ??= place;
    for (const { assignments } of command?.effects ?? []) {
      for (const { setting } of assignments) {
        if (!this.defaultsInForce.some(({ settings }) => settings.includes(setting))) continue;
        this.defaultsInForce = this.defaultsInForce.filter(({ settings }) => !settings.includes(setting));
      }
    }
  }

  power(): void {
    this.defaultsInForce = this.defaults;
    this.firstLit = undefined;
  }

  list(): LeanedPoint[] {
    const { firstLit: first } = this;
    const uses = new Map(this.uses);
    if (first) for (const { point } of this.defaultsInForce) uses.set(point, { count: 1, first });
    const readingOf = (id: string): string => this.otherReadings.get(id) ?? this.points[id]?.readings[0]?.id ?? '';
    return [...uses].map(([point, use]) => ({ point, reading: readingOf(point), ...use }));
  }
}
