import { frame, LOOK, type Stream } from '../../../spec/bus/stream.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { lightingFrames } from '../../chip/pins/timing-trial.ts';
import type { Dut } from '../../dut/dut.ts';
import { keyRead } from '../../fixture/host/display-writer.ts';

/** What a design did with one plain stream that lights every grid. */
export interface PaceTrial {
  /** Its ACKs, key bytes and picture, to compare with those of another trial. */
  readonly answers: string;
  readonly slotNs: number;
  /** The least and the most time from one pulse of a grid to its next. Both are 0 when no grid came twice. */
  readonly shortestNs: number;
  readonly longestNs: number;
}

/** Plays the trial on a simulation that has just been started at this pace. */
export async function tryPace(spec: ChipSpec, dut: Dut, resetUs: number): Promise<PaceTrial> {
  try {
    const { can } = await dut.open(busProfileOf(spec));
    const replies = await dut.run([{ kind: 'wait', us: Math.ceil(resetUs) }, ...lighting(spec, can)]);
    const [slotNs = 0, shortestNs = 0, longestNs = 0] = ((await dut.ask?.('scan')) ?? []).map(Number);
    const answers = replies.map((reply) => (reply.kind === 'look' ? reply.lit : reply.kind === 'bus' && reply.words));
    return { answers: JSON.stringify(answers), slotNs, shortestNs, longestNs };
  } finally {
    await dut.close();
  }
}

function lighting(spec: ChipSpec, can: readonly string[]): Stream {
  const read = can.includes('keys') ? keyRead(spec) : undefined;
  return [...lightingFrames(spec, 0), LOOK, ...(read ? [frame([...read.head, ...read.reads])] : [])];
}
