import type { VNode } from 'preact';
import { Digits } from '../../../reports/html/figures/digits.tsx';
import { LedLegend, LedMatrix } from '../../../reports/html/figures/led-matrix.tsx';
import { useWords } from '../../../reports/html/parts.tsx';
import type { DisplayPicture, DriverRecord } from '../../../reports/record/driver-record.ts';
import { withLevel } from '../../../reports/summary/display-facts.ts';
import { textOf } from '../../driver/display/font.ts';
import { digitsOf, type WiringMap } from '../../driver/display/wiring-map.ts';
import { usePageWords } from './words.ts';

interface Props {
  readonly picture: DisplayPicture;
  readonly wiring: WiringMap;
  readonly record: DriverRecord;
  /** When this picture was shown. */
  readonly moment: string;
}

/** A picture as lit digits and as a matrix. It is read through `wiring`, whatever wiring it was recorded with. */
export function Display({ picture, wiring, record, moment }: Props): VNode {
  const [words, page] = [useWords(), usePageWords()];
  const { lit, unknown, on, brightness } = picture;
  const digits = digitsOf(wiring, lit, unknown);
  const text = textOf(digits);
  const power = on === null ? words.unknown : on ? words.on : words.off;
  const level = on && brightness !== null && withLevel(words.brightness(brightness), record.display, brightness, words);
  return (
    <div class="panel">
      <figure>
        <Digits picture={{ ...picture, digits, text }} scale={3} />
        <figcaption>
          <code class="reading">"{text}"</code> {[power, level, moment].filter(Boolean).join(' · ')}
        </figcaption>
      </figure>
      <div>
        <LedMatrix caption={page.matrix} segments={record.spec.segments} lit={lit} unknown={unknown} />
        <LedLegend names={{ lit: words.led.lit, dark: words.led.dark, unknown: words.unknown }} />
      </div>
    </div>
  );
}
