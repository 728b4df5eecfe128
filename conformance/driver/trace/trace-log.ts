import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { readLog } from '../../capture/log/read-log.ts';
import type { Source } from '../../capture/source.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { fitOf, fitsBadly } from '../protocol/fit.ts';
import { bitOrderHints, chipHints, type FramesFor } from '../protocol/fit-hints.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import { runFromLikelyStart } from './likely-start.ts';
import { inOtherBitOrder, readingOf } from './log-reading.ts';
import { INTERRUPTED, reportTruncation, type TraceOptions } from './trace-options.ts';

const FRAMES_FOR_HINTS = 200;

/** Judges the driver whose bytes a decoder's table, a sniffer's log or a list in hex holds. */
export async function traceLog(spec: ChipSpec, source: Source, options: TraceOptions): Promise<DriverRecord> {
  const { wiring, strict, expect, brief, signal } = options;
  const log = await readLog(source, spec['x-bus'].wires);
  const { onWire, caveats, incomplete } = readingOf(spec, log, source.name);
  const endNs = log.frames.at(-1)?.timeNs ?? 0;
  const { judge, startCaveat } = await runFromLikelyStart(spec, options, async (start, onFrame) => {
    const fresh = new ProtocolChecker(spec, { resolutionNs: null, start, wiring, brief, onFrame });
    for (const frame of log.frames) fresh.frame(onWire(frame));
    fresh.end(endNs);
    return { judge: fresh };
  });
  reportTruncation(judge, log.truncation, endNs);
  const record = judge.record({
    command: 'trace',
    source: { name: source.name, format: log.format, durationNs: endNs },
    strict,
    expect,
    caveats: [...(log.remarks ?? []), ...caveats, ...(startCaveat ? [startCaveat] : [])],
    error: signal?.aborted ? INTERRUPTED : undefined,
    incomplete: incomplete || log.incomplete || log.truncation !== undefined,
  });
  if (!fitsBadly(record)) return record;
  const hints = await fitHints(spec, log.frames.slice(0, FRAMES_FOR_HINTS).map(onWire));
  return { ...record, caveats: [...record.caveats, ...hints] };
}

async function fitHints(spec: ChipSpec, frames: readonly BusFrame[]): Promise<string[]> {
  const framesFor: FramesFor = async (other) =>
    other['x-bus'].order === spec['x-bus'].order ? frames : frames.map(inOtherBitOrder);
  const own = fitOf(spec, frames);
  const reversed = await bitOrderHints(spec, own, framesFor);
  return reversed.length > 0 ? reversed : chipHints(spec, own, async () => frames);
}
