import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { useWords } from '../../../reports/html/parts.tsx';
import type { DisplayPicture } from '../../../reports/record/driver-record.ts';
import { duration } from '../../../reports/units.ts';
import { type LoggedPicture, readingsOf, withoutTransients } from '../../driver/display/picture-history.ts';
import type { WiringMap } from '../../driver/display/wiring-map.ts';
import type { Recording } from '../jobs/recording.ts';
import { lastAtOrBefore } from './viewport.ts';
import { usePageWords } from './words.ts';

const MOST_SHOWN = 60;

export type StablePicture = LoggedPicture & { readonly picture: DisplayPicture };

/** The pictures that a person could have seen. */
export function stablePictures({ frames }: Recording): StablePicture[] {
  const changes = frames.flatMap(({ picture, timeNs }, frame) =>
    picture === frames[frame - 1]?.picture ? [] : { ...picture, picture, place: { timeNs, frame }, afterGap: false },
  );
  return withoutTransients(changes);
}

interface Props {
  readonly pictures: readonly StablePicture[];
  readonly wiring: WiringMap;
  /** The frame at the cursor, or none at the end. */
  readonly current: number | undefined;
  onPick(frame: number): void;
}

/** The history as text. Of a long one it shows the part round the cursor. */
export function Readings({ pictures, wiring, current = Number.POSITIVE_INFINITY, onPick }: Props): VNode {
  const [words, page] = [useWords(), usePageWords()];
  const readings = useMemo(() => readingsOf(pictures, wiring), [pictures, JSON.stringify(wiring)]);
  const now = lastAtOrBefore(readings.length, (at) => readings[at]?.frame ?? 0, current);
  const first = Math.max(0, Math.min(now - MOST_SHOWN / 2, readings.length - MOST_SHOWN));
  const later = readings.length - first - MOST_SHOWN;
  const leadTo = (at: number, label: string): VNode => (
    <button type="button" onClick={() => onPick(readings[at]?.frame ?? 0)}>
      {label}
    </button>
  );
  return (
    <p class="row readings">
      {readings.length > 0 && words.display.readings}
      {first > 0 && leadTo(first - 1, page.earlier(first))}
      {readings.slice(first, first + MOST_SHOWN).map(({ text, frame = 0, timeNs }, at) => (
        <button
          key={frame}
          type="button"
          aria-current={first + at === now}
          title={duration(timeNs)}
          onClick={() => onPick(frame)}
        >
          <code>{text === null ? words.off : `"${text}"`}</code>
        </button>
      ))}
      {later > 0 && leadTo(first + MOST_SHOWN, page.later(later))}
    </p>
  );
}
