import type { Picture } from '../../../model/picture.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { scanPeriodOf } from './sheet-limits.ts';

/** The tolerance of the sheets that give duties. */
const MOST_UNEVEN = 1 / 32;
/** Duties this close count as equal, so that the same grids are named whatever the frequency of the oscillator. */
const ROUNDING = 0.001;

/** What was wrong with one reply. */
export interface PinFault {
  readonly expected: Message;
  readonly observed: Message;
}

/** A rule that only a simulation can see, as it has every pin at every moment. No spec lists these. */
export interface PinRule {
  readonly id: string;
  readonly statement: string;
  readonly zh: string;
  readonly citations: readonly string[];
  readonly inferred?: boolean;
  /** The capabilities of a device that reports on it. */
  readonly needs: readonly string[];
  /** A rule of the scan is judged at looks. A rule of the bus is judged at every request. */
  readonly subject: 'scan' | 'bus';
  /** Undefined when the reply shows nothing of the rule. */
  judge(reply: Reply, picture?: Picture): PinFault | 'kept' | undefined;
}

const OUT_OF_TURN: PinRule = {
  id: 'bus.out-of-turn',
  statement: 'The chip drives the data line only in an ACK slot or a read',
  zh: '芯片仅在应答位或读操作期间驱动数据线',
  citations: [],
  inferred: true,
  needs: ['turns'],
  subject: 'bus',
  judge: (reply) => {
    if (reply.outOfTurn) return { expected: say('device.line-released'), observed: say('device.line-pulled') };
    return reply.kind === 'bus' ? 'kept' : undefined;
  },
};

const EVEN: PinRule = {
  id: 'brightness.even',
  statement: 'Every grid has the same duty',
  zh: '各GRID的占空比相同',
  citations: [],
  inferred: true,
  needs: ['look', 'evenness'],
  subject: 'scan',
  judge: (reply, picture) => {
    if (reply.kind !== 'look' || !picture || picture.lit.filter(Boolean).length < 2) return undefined;
    // A grid that shows unwritten RAM may be dark the next time, so only those that must light are compared.
    const grids = (reply.uneven ?? []).flatMap((duty, at) =>
      duty > 0 && picture.lit[at] ? { grid: at + 1, duty } : [],
    );
    const duties = grids.map(({ duty }) => duty);
    const [dim, bright] = [Math.min(...duties), Math.max(...duties)];
    if (grids.length < 2 || bright - dim <= MOST_UNEVEN) return 'kept';
    const gridAt = (wanted: number): number => grids.find(({ duty }) => Math.abs(duty - wanted) < ROUNDING)?.grid ?? 0;
    return {
      expected: say('device.duties-equal'),
      observed: say('device.duties-differ', { dimGrid: gridAt(dim), dim, brightGrid: gridAt(bright), bright }),
    };
  },
};

export function pinRulesOf(spec: ChipSpec): PinRule[] {
  return [OUT_OF_TURN, EVEN, ...periodRule(spec)];
}

function periodRule(spec: ChipSpec): PinRule[] {
  const limits = scanPeriodOf(spec);
  if (!limits) return [];
  const [min, max] = [limits.minNs / 1e6, limits.maxNs / 1e6];
  const judge: PinRule['judge'] = (reply) => {
    if (reply.kind !== 'look' || !reply.periodUs) return undefined;
    // A key scan may lengthen some frames, so the period that is nearest to the limits counts.
    const [shortest = 0, longest = 0] = reply.periodUs.map((us) => us / 1000);
    if (shortest <= max && longest >= min) return 'kept';
    const ms = shortest > max ? shortest : longest;
    return { expected: say('device.period-band', { min, max }), observed: say('device.period', { ms }) };
  };
  const said = { statement: `The scan period is ${min} to ${max} ms`, zh: `扫描周期为${min}至${max} ms` };
  return [
    { id: 'scan.period', ...said, citations: limits.citations, needs: ['look', 'real-time'], subject: 'scan', judge },
  ];
}
