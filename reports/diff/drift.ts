import { type Message, readingName, say } from '../messages/message.ts';
import type { Change } from '../record/base-record.ts';
import type { BrightnessPoint, ChipRecord } from '../record/chip-record.ts';
import { isDriverRecord, marginNs, type RunRecord } from '../record/run-record.ts';
import { brightnessLevel, duration } from '../units.ts';

/** A change whose `detail` may be a message. A pair of figures is plain text, the same in every language. */
export type ChangeDraft = Omit<Change, 'detail'> & { readonly detail: Message | string };

/** Changed readings and shrunken margins. They are worth a look, but break no rule. */
export function drift(old: RunRecord, now: RunRecord): ChangeDraft[] {
  const before = readings(old);
  return [
    ...[...readings(now)].flatMap(([point, reading]): ChangeDraft[] => {
      const earlier = before.get(point);
      if (earlier === undefined || earlier === reading) return [];
      const detail = say('record.reading-changed', { before: readingName(earlier), after: readingName(reading) });
      return [{ kind: 'reading', subject: point, detail, regression: false }];
    }),
    ...timingMargins(old, now),
    ...(isDriverRecord(old) || isDriverRecord(now) ? [] : brightnessMargins(old, now)),
  ];
}

function readings(record: RunRecord): Map<string, string> {
  if (!isDriverRecord(record)) return new Map(Object.entries(record.choices));
  return new Map([['display', `"${record.display.final.text}"`]]);
}

function timingMargins(old: RunRecord, now: RunRecord): Change[] {
  return (now.timing ?? []).flatMap((current) => {
    const { rule, uncertaintyNs } = current;
    const earlier = old.timing?.find((margin) => margin.rule === rule);
    if (!earlier) return [];
    const [before, after] = [marginNs(old, earlier), marginNs(now, current)];
    if (before === null || after === null) return [];
    const isReal = before - after > Math.max(uncertaintyNs, earlier.uncertaintyNs);
    return isReal ? [change('margin', rule, duration(before), duration(after))] : [];
  });
}

function brightnessMargins(old: ChipRecord, now: ChipRecord): Change[] {
  const { unit, points } = now.brightness;
  const fullScale = unit === 'duty' ? 1 : Math.max(0, ...points.map((point) => point.observed ?? 0));
  const noise = fullScale * Math.max(old.device?.resolution ?? 0, now.device?.resolution ?? 0);
  return points.flatMap((point) => {
    const before = marginOf(old.brightness.points.find(({ code }) => code === point.code));
    const after = marginOf(point);
    if (before === undefined || after === undefined || before - after <= noise) return [];
    const subject = `brightness ${point.code}`;
    return [change('margin', subject, brightnessLevel(before, unit), brightnessLevel(after, unit))];
  });
}

function marginOf(point: BrightnessPoint | undefined): number | undefined {
  if (!point || point.observed === null || point.min === undefined || point.max === undefined) return undefined;
  return Math.min(point.observed - point.min, point.max - point.observed);
}

function change(kind: Change['kind'], subject: string, before: string, after: string): Change {
  return { kind, subject, detail: `${before} → ${after}`, regression: false };
}
