import type { VNode } from 'preact';
import type { Lot } from '../../lot/lot.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import { type LevelSpread, levelSpreads, type Spread, timingSpreads } from '../../lot/spread.ts';
import { brightnessLevel, duration } from '../../units.ts';
import type { Wording } from '../../wording/wording.ts';
import { Table, useWords } from '../parts.tsx';

const FIGURE_COLUMNS = [1, 2, 3, 4, 5, 6, 7];

export function LevelSpreads({ lot }: { lot: Lot }): VNode {
  const words = useWords();
  const { section, help, range } = lotWords(words);
  const level = (value: number): string => brightnessLevel(value, lot.runs[0].brightness.unit);
  const rows = levelSpreads(lot).map((spread) => {
    const { code, min, max, grade } = spread;
    return [
      [code, grade === 'expected' && <span class="tag">{words.grade.expected}</span>],
      min === undefined || max === undefined ? words.none : range(level(min), level(max)),
      ...figures(spread, level),
      <Band spread={spread} />,
    ];
  });
  return (
    <section class="spread">
      <h2>{section.levels}</h2>
      <p class="help">{rows.length > 0 ? help.levels : words.help.noBrightness}</p>
      {rows.length > 0 && (
        <Table heads={[words.field.code, ...heads(words), '']} numeric={FIGURE_COLUMNS} rows={rows} />
      )}
    </section>
  );
}

export function TimingSpreads({ lot }: { lot: Lot }): VNode | null {
  const words = useWords();
  const { section, help } = lotWords(words);
  const rows = timingSpreads(lot).map((spread) => [
    [<code>{spread.rule}</code>, spread.borrowed && <span class="tag">{words.borrowed}</span>],
    duration(spread.limitNs),
    ...figures(spread, duration),
  ]);
  if (rows.length === 0) return null;
  return (
    <section class="spread">
      <h2>{section.timing}</h2>
      <p class="help">{help.timing}</p>
      <Table heads={[words.field.rule, ...heads(words)]} numeric={FIGURE_COLUMNS} rows={rows} />
    </section>
  );
}

function heads(words: Wording): string[] {
  const { samples, lowest, mean, highest, deviation, outside } = lotWords(words).field;
  return [words.field.limit, samples, lowest, mean, highest, deviation, outside];
}

function figures(spread: Spread, shown: (value: number) => string): (string | number)[] {
  const { samples, lowest, mean, highest, deviation, outside } = spread;
  const scatter = deviation === undefined ? '–' : shown(Number(deviation.toPrecision(2)));
  return [samples, shown(lowest), shown(mean), shown(highest), scatter, outside];
}

/** The limits take the middle half of the strip. A part that lies further out than its ends is drawn at the end. */
function Band({ spread: { min, max, lowest, highest, outside, grade } }: { spread: LevelSpread }): VNode | null {
  if (min === undefined || max === undefined || max <= min) return null;
  const percent = (value: number): number =>
    Math.round(Math.min(98, Math.max(0, 25 + (50 * (value - min)) / (max - min))));
  const tone = outside === 0 ? 'pass' : grade === 'expected' ? 'warn' : 'fail';
  return (
    <span class={`band ${tone}`}>
      <b style={{ left: '25%', width: '50%' }} />
      <i style={{ left: `${percent(lowest)}%`, width: `${percent(highest) - percent(lowest)}%` }} />
    </span>
  );
}
