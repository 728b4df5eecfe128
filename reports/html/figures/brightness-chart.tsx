import type { VNode } from 'preact';
import type { BrightnessPoint, ChipRecord } from '../../record/chip-record.ts';
import { brightnessLevel, rounded } from '../../units.ts';
import { useWords } from '../parts.tsx';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [760, 250, 70, 12, 206];
const GRID_LINES = [0, 0.25, 0.5, 0.75, 1];

/** The measured brightness of each code against its tolerance, with the figures underneath. */
export function BrightnessChart({ unit, points }: ChipRecord['brightness']): VNode {
  const words = useWords();
  const highest = Math.max(...points.flatMap(({ observed, max }) => [observed ?? 0, max ?? 0]));
  const fullScale = unit === 'duty' ? Math.max(1, highest) : Math.ceil(highest / 20) * 20 || 20;
  const slot = (WIDTH - LEFT) / points.length;
  const x = (at: number): number => Math.round(LEFT + (at + 0.5) * slot);
  const y = (value: number): number => Number((BOTTOM - (value / fullScale) * (BOTTOM - TOP)).toFixed(1));
  const curve = points.flatMap(({ observed }, at) => (observed === null ? [] : [`${x(at)},${y(observed)}`]));
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img">
      <title>{words.section.brightness}</title>
      {GRID_LINES.map((share) => (
        <>
          <path class="grid" d={`M${LEFT} ${y(share * fullScale)}H${WIDTH}`} />
          <text class="axis" x={LEFT - 8} y={y(share * fullScale) + 4}>
            {brightnessLevel(share * fullScale, unit)}
          </text>
        </>
      ))}
      <text class="axis" x={LEFT - 8} y={BOTTOM + 20}>
        {words.field.code}
      </text>
      <text class="axis" x={LEFT - 8} y={BOTTOM + 37}>
        {words.field.measured}
      </text>
      <polyline points={curve.join(' ')} />
      {points.map((point, at) => {
        const { code, observed, min, max } = point;
        return (
          <g class={toneOf(point)}>
            {min !== undefined && max !== undefined && (
              <rect x={x(at) - 13} y={y(max)} width="26" height={Math.max(1, y(min) - y(max)).toFixed(1)} rx="2" />
            )}
            {observed !== null && <circle cx={x(at)} cy={y(observed)} r="3.5" />}
            <text x={x(at)} y={BOTTOM + 20}>
              {code}
            </text>
            <text class="value" x={x(at)} y={BOTTOM + 37}>
              {observed === null ? '–' : unit === 'duty' ? brightnessLevel(observed, unit) : rounded(observed, 3)}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

function toneOf({ observed, min, max, grade }: BrightnessPoint): string {
  if (observed === null || min === undefined || max === undefined) return 'untested';
  if (observed >= min && observed <= max) return 'pass';
  return grade === 'expected' ? 'warn' : 'fail';
}
