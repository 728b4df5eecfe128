import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { readLog } from '../../capture/log/read-log.ts';
import type { Source } from '../../capture/source.ts';
import { fitOf, fitsBadly } from '../protocol/fit.ts';
import { bitOrderHint, chipHint } from '../protocol/fit-hints.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import { runFromLikelyStart } from './likely-start.ts';
import { inOtherBitOrder, interpretLog } from './log-reading.ts';
import type { TraceOptions } from './trace-options.ts';
import { concludeTrace, withHints } from './trace-record.ts';

const FRAMES_FOR_HINTS = 200;

/** Judges the driver whose bytes a decoder's table, a sniffer's log or a list in hex holds. */
export async function traceLog(spec: ChipSpec, source: Source, options: TraceOptions): Promise<DriverRecordDraft> {
  const { wiring, brief } = options;
  const log = await readLog(source, spec['x-bus'].wires);
  const { onWire, caveats, incomplete } = interpretLog(spec, log, source.name);
  const endNs = log.frames.at(-1)?.timeNs ?? 0;
  const { checker, startCaveat } = await runFromLikelyStart(spec, options, async (start, onFrame) => {
    const fresh = new ProtocolChecker(spec, {
      resolutionNs: null,
      start,
      wiring,
      brief,
      onFrame,
      watch: options.watch,
    });
    for (const frame of log.frames) fresh.frame(onWire(frame));
    fresh.end(endNs);
    return { checker: fresh };
  });
  const playback = {
    source: { name: source.name, format: log.format, durationNs: endNs },
    truncation: log.truncation,
    caveats: [...caveats, startCaveat],
    incomplete,
  };
  const draft = checker.draft(concludeTrace(checker, playback, options));
  if (!fitsBadly(draft)) return draft;
  const frames = log.frames.slice(0, FRAMES_FOR_HINTS).map(onWire);
  const own = fitOf(spec, frames);
  const reversed = await bitOrderHint(spec, own, async () => frames.map(inOtherBitOrder));
  return withHints(draft, reversed ?? (await chipHint(spec, own, async () => frames)));
}
