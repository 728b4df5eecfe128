import type { BusFormat } from '../../../monitor/bus-frame.ts';
import { CLK, DIO, STB } from '../../../monitor/portable/levels.ts';
import type { Waveform } from '../../../monitor/waveform.ts';

interface DataMove {
  readonly timeNs: number;
  readonly high: boolean;
}

/** One low phase of the clock and the high phase after it, with what the data line does in each. */
export interface ClockCycle {
  readonly fallNs: number;
  riseNs: number;
  /** The time of the next fall, or of the end of the traffic. */
  endNs: number;
  readonly lowMoves: DataMove[];
  readonly highMoves: DataMove[];
  /** Its number since the last START or fall of STB, from 1. */
  clock: number;
  inFrame: boolean;
  /** The clocking goes on after it with no new START, so the host meant it as a bit, whatever the chip made of it. */
  isBit: boolean;
}

/** Splits traffic at each falling clock edge. It keeps counting past a STOP, which a late rise can fake. */
export function clockCyclesOf(waveform: Waveform, { wires }: BusFormat): ClockCycle[] {
  const cycles: ClockCycle[] = [];
  const endNs = waveform.at(-1)?.timeNs ?? 0;
  let before = waveform[0]?.levels ?? 0;
  let [inFrame, clock] = [false, 0];
  for (const { timeNs, levels } of waveform) {
    const changed = levels ^ before;
    const framing = wires === 3 ? STB : before & levels & CLK ? DIO : 0;
    if (changed & framing) {
      inFrame = (levels & framing) === 0;
      if (inFrame) clock = 0;
    }
    let cycle = cycles.at(-1);
    if (changed & before & CLK) {
      if (cycle) cycle.endNs = timeNs;
      cycle = { fallNs: timeNs, riseNs: endNs, endNs, lowMoves: [], highMoves: [], clock, inFrame, isBit: false };
      cycles.push(cycle);
    }
    before = levels;
    if (cycle === undefined) continue;
    // On three wires the data line is anyone's between frames.
    if (changed & DIO && (wires === 2 || inFrame)) {
      const move = { timeNs, high: (levels & DIO) !== 0 };
      (levels & ~changed & CLK ? cycle.highMoves : cycle.lowMoves).push(move);
    }
    if (changed & levels & CLK) Object.assign(cycle, { riseNs: timeNs, clock: ++clock, inFrame, isBit: inFrame });
  }
  if (wires === 3) return cycles;
  return cycles.map((cycle, at) => {
    const next = cycles[at + 1];
    const isBit = next !== undefined && cycle.highMoves.length < 2 && (next.highMoves[0]?.high ?? true);
    return { ...cycle, isBit };
  });
}
