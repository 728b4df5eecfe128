import type { Reply } from '../../../spec/bus/reply.ts';
import { POWER, type Stream } from '../../../spec/bus/stream.ts';
import { busProfileOf } from '../../../spec/bus-profile.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Dut } from '../../dut/dut.ts';
import { type BusTiming, type Edge, EdgeHost, wordsOf } from '../../dut/pins/edge-host.ts';

/** This many steps fit in the test bench's window. */
const EDGES_A_LINE = 4000;

/** A stream, and the intervals at which to send it. */
export interface TimedStream {
  readonly stream: Stream;
  readonly timing: BusTiming;
  /** For the frames that read, which some sheets allow only at a lower rate. */
  readonly readTiming: BusTiming;
  /** The wait after power-on. */
  readonly resetUs: number;
}

/** Plays a stream from power-on, edge by edge, on a device with the capability `edges`. */
export async function playEdges(
  dut: Dut,
  spec: ChipSpec,
  { stream, timing, readTiming, resetUs }: TimedStream,
): Promise<Reply[]> {
  const host = new EdgeHost(busProfileOf(spec), timing);
  const replies: Reply[] = [];
  await dut.run([POWER, { kind: 'wait', us: resetUs }]);
  for (let at = 0; at < stream.length; ) {
    // Frames in a row go out together, which saves a round trip for each.
    const frames: Edge[][] = [];
    for (let request = stream[at]; request?.kind === 'bus'; request = stream[++at]) {
      host.timing = request.tokens.includes('r') ? readTiming : timing;
      frames.push(host.edgesOf(request.tokens));
    }
    const levels = await levelsOf(dut, frames.flat());
    for (const edges of frames) {
      const taken = edges.filter(({ takes }) => takes !== undefined).length;
      replies.push({ kind: 'bus', words: wordsOf(edges, levels.splice(0, taken)) });
    }
    replies.push(...(await dut.run(stream.slice(at, ++at))));
  }
  return replies;
}

async function levelsOf(dut: Dut, edges: readonly Edge[]): Promise<boolean[]> {
  const words: string[] = [];
  for (let at = 0; at < edges.length; at += EDGES_A_LINE) {
    words.push(
      ...((await dut.ask?.(
        `edges ${edges
          .slice(at, at + EDGES_A_LINE)
          .map(formatEdge)
          .join(' ')}`,
      )) ?? []),
    );
  }
  return words.filter((word) => !word.includes('=')).map((word) => Number(word) !== 0);
}

function formatEdge({ afterNs, takes, stb, clk, data }: Edge): string {
  return `${afterNs}:${8 * Number(takes !== undefined) + 4 * Number(stb) + 2 * Number(clk) + Number(data)}`;
}
