import type { VNode } from 'preact';
import type { DisplayPicture } from '../../record/driver-record.ts';

const PITCH = 26;

/** Segments a to g and the point, as strokes from a digit's top left corner. */
const STROKES = ['m3 0h8', 'm14 3v7', 'm14 16v7', 'm3 26h8', 'm0 16v7', 'm0 3v7', 'm3 13h8', 'm19 26h.1'];

/** A picture on seven-segment digits. */
export function Digits({ picture, scale = 1 }: { picture: DisplayPicture; scale?: number }): VNode {
  const strokes = (maskOf: (digit: DisplayPicture['digits'][number]) => number): string =>
    picture.digits
      .flatMap((digit, at) =>
        STROKES.filter((_, bit) => (maskOf(digit) >>> bit) & 1).map((stroke) => `M${12 + at * PITCH} 8${stroke}`),
      )
      .join('');
  const width = picture.digits.length * PITCH + 14;
  return (
    <svg class="digits" viewBox={`0 0 ${width} 42`} width={width * scale} role="img">
      <title>{picture.text}</title>
      <g transform="skewX(-5)">
        <path class="dark" d={strokes(({ lit, unknown }) => ~(lit | unknown))} />
        <path class="unknown" d={strokes(({ unknown }) => unknown)} />
        <path class="lit" d={strokes(({ lit }) => lit)} />
      </g>
    </svg>
  );
}
