import type { VNode } from 'preact';
import type { SpecSummary } from '../../record/base-record.ts';

const [PITCH, LEFT, TOP] = [18, 46, 16];

interface Props {
  readonly caption: string;
  readonly segments: SpecSummary['segments'];
  /** Masks, GRID1 first. */
  readonly lit: readonly number[];
  readonly unknown?: readonly number[];
  readonly differs?: readonly number[];
  /** Drawn pale, as they have no bearing on the verdict. */
  readonly faded?: readonly number[];
}

/** One dot for each LED: a row for each GRID and a column for each SEG. */
export function LedMatrix({ caption, segments, lit, unknown = [], differs = [], faded = [] }: Props): VNode {
  // A faulty device can light a bit for which the chip has no pin.
  const count = Math.max(segments.length, ...lit.map((mask) => 32 - Math.clz32(mask)));
  const columns = Array.from({ length: count }, (_, bit) => bit).filter(
    (bit) => segments[bit] || lit.some((mask) => (mask >>> bit) & 1),
  );
  const [width, height] = [LEFT + columns.length * PITCH + 4, TOP + lit.length * PITCH + 4];
  const x = (column: number): number => LEFT + (column + 0.5) * PITCH;
  const y = (grid: number): number => TOP + (grid + 0.5) * PITCH;
  return (
    <figure class="leds">
      <figcaption>{caption}</figcaption>
      <svg viewBox={`0 0 ${width} ${height}`} width={width} role="img">
        <title>{caption}</title>
        <text x="4" y="11">
          SEG
        </text>
        {columns.map((bit, column) => (
          <text class="column" x={x(column)} y="11">
            {segments[bit]?.replace(/^SEG|\/.*/g, '') ?? bit + 1}
          </text>
        ))}
        {lit.map((_, grid) => (
          <>
            <text x="4" y={y(grid) + 3}>{`GRID${grid + 1}`}</text>
            {columns.map((bit, column) => {
              const has = (masks: readonly number[]): boolean => (((masks[grid] ?? 0) >>> bit) & 1) === 1;
              const state = has(unknown) ? 'unknown' : has(lit) ? 'lit' : 'dark';
              return (
                <>
                  <circle class={has(faded) ? `${state} faded` : state} cx={x(column)} cy={y(grid)} r="5" />
                  {has(differs) && <circle class="differs" cx={x(column)} cy={y(grid)} r="8" />}
                </>
              );
            })}
          </>
        ))}
      </svg>
    </figure>
  );
}

/** What each kind of dot means, by the class of its circle. */
export function LedLegend({ names }: { names: Readonly<Record<string, string>> }): VNode {
  return (
    <p class="legend leds">
      {Object.entries(names).map(([state, name]) => (
        <span>
          <svg viewBox="0 0 14 14" width="14" aria-hidden="true">
            <circle class={state} cx="7" cy="7" r="5" />
          </svg>
          {name}
        </span>
      ))}
    </p>
  );
}
