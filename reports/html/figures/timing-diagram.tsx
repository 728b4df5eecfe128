import type { VNode } from 'preact';
import { InputError } from '../../../spec/base/input-error.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { SpecSummary } from '../../record/base-record.ts';
import { useWords } from '../parts.tsx';
import { type Stretch, waveform } from './waveform.ts';

const STEP = 6;
const STEPS_A_ROW = 116;
const GUTTER = 34;
const [TOP, LANE, SWING] = [20, 21, 13];
const [FIRST_ROWS, LAST_ROWS] = [2, 3];
const LINE_NAMES = { strobe: 'STB', clock: 'CLK', data: 'DIO' } as const;

type Line = keyof typeof LINE_NAMES;

interface Props {
  readonly stream: string;
  readonly bus: SpecSummary['bus'];
  /** The request at which the device went wrong. */
  readonly marked?: number | undefined;
}

/** A stream as a logic analyser would show it. A long one keeps its start and its end. */
export function TimingDiagram({ stream, bus, marked }: Props): VNode | null {
  const words = useWords();
  const stretches = stretchesOf(stream, bus);
  if (stretches.length === 0) return null;
  const rows = intoRows(stretches);
  const isLong = rows.length > FIRST_ROWS + LAST_ROWS;
  const lines: Line[] = bus.wires === 3 ? ['strobe', 'clock', 'data'] : ['clock', 'data'];
  const draw = (row: Stretch[]): VNode => <Row stretches={row} lines={lines} marked={marked} />;
  return (
    <figure class="wave">
      {(isLong ? rows.slice(0, FIRST_ROWS) : rows).map(draw)}
      {isLong && <p class="gap">⋮</p>}
      {isLong && rows.slice(-LAST_ROWS).map(draw)}
      <figcaption>
        {words.diagram} {stretches.some(({ data }) => data.includes('z')) && words.chipDrives}
      </figcaption>
    </figure>
  );
}

/** A driver's long frame is stored abridged and does not parse, so it gets no diagram. */
function stretchesOf(stream: string, bus: SpecSummary['bus']): Stretch[] {
  try {
    return waveform(parseStream(stream), bus);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function intoRows(stretches: readonly Stretch[]): Stretch[][] {
  const rows: Stretch[][] = [];
  let used = STEPS_A_ROW;
  stretches.forEach((stretch, at) => {
    // A frame's opening stays with its first byte, and its closing with its last.
    const ahead = /^(\[|Sr?)$/.test(stretch.label) ? (stretches[at + 1]?.clock.length ?? 0) : 0;
    const closes = /^[\]P]$/.test(stretch.label) && used < STEPS_A_ROW;
    if (!closes && used + stretch.clock.length + ahead >= STEPS_A_ROW) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(stretch);
    used += stretch.clock.length;
  });
  return rows;
}

function Row({ stretches, lines, marked }: { stretches: Stretch[]; lines: Line[]; marked: number | undefined }): VNode {
  const height = TOP + lines.length * LANE;
  let steps = 0;
  const placed = stretches.map((stretch) => {
    const x = GUTTER + steps * STEP;
    steps += stretch.clock.length;
    return { ...stretch, x, width: stretch.clock.length * STEP };
  });
  return (
    <svg viewBox={`0 0 ${GUTTER + (STEPS_A_ROW + 4) * STEP} ${height}`} role="img">
      <title>{stretches.map(({ label }) => label).join(' ')}</title>
      {placed.map(({ label, x, width, idle, request, clock }) => (
        <g class={request === marked ? 'marked' : idle ? 'idle' : undefined}>
          {(idle || clock.startsWith('0101') || clock === '01') && (
            <rect x={x + 1} width={width - 2} height={height - 3} rx="3" />
          )}
          <text x={x + width / 2} y="13">
            {label}
          </text>
        </g>
      ))}
      {lines.map((line, lane) => (
        <Trace line={line} levels={stretches.map((stretch) => stretch[line]).join('')} top={TOP + lane * LANE} />
      ))}
    </svg>
  );
}

function Trace({ line, levels, top }: { line: Line; levels: string; top: number }): VNode {
  const runs = [...levels.matchAll(/0+|1+|z+/g)].map(({ 0: run, index }) => ({
    level: run[0],
    from: GUTTER + index * STEP,
    to: GUTTER + (index + run.length) * STEP,
  }));
  const driven = runs.filter(({ level }) => level === 'z');
  const path = runs.map(({ level, from, to }, at) => {
    if (level === 'z') return '';
    const y = level === '1' ? top : top + SWING;
    return `${at === 0 || runs[at - 1]?.level === 'z' ? `M${from} ${y}` : `V${y}`}H${to}`;
  });
  return (
    <g class={line}>
      <text class="pin" y={top + 10}>
        {LINE_NAMES[line]}
      </text>
      <path d={path.join('')} />
      {driven.map(({ from, to }) => (
        <rect class="driven" x={from} y={top} width={to - from} height={SWING} />
      ))}
    </g>
  );
}
