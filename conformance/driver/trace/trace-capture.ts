import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { counted, duration } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Capture, type ReadSummary, timeBaseCaveat } from '../../capture/capture.ts';
import { withFormerNames } from '../../monitor/decoder.ts';
import { fastMonitors } from '../../monitor/wasm/fast-monitor.ts';
import type { ChipStart } from '../protocol/chip-start.ts';
import { fitsBadly } from '../protocol/fit.ts';
import { type FrameCheckerOptions, ProtocolChecker, type RunDetails } from '../protocol-checker.ts';
import type { BetterFit } from './better-fit.ts';
import { doubtMessage, pinsOf, pinsOption, searchChannels } from './channels/find-channels.ts';
import { DeglitchedCapture } from './deglitch.ts';
import { runFromLikelyStart } from './likely-start.ts';
import { samplingHints } from './sampling-hints.ts';
import { INTERRUPTED, reportTruncation, type TraceOptions } from './trace-options.ts';

const CROSSED = { message: 'The lines seem to be crossed, so the bus was not really read.' };
const NO_BETTER_FIT: BetterFit = { hints: [] };
const STILL = { message: 'No channel moves enough to clock a byte. Check the probes and the trigger.' };

interface Reading extends ReadSummary {
  readonly judge: ProtocolChecker;
}

/** Judges the driver whose pins a capture holds. */
export async function traceCapture(
  spec: ChipSpec,
  raw: Capture,
  name: string,
  options: TraceOptions,
): Promise<DriverRecord> {
  const filter = options.deglitchNs === undefined ? undefined : deglitched(raw, name, options.deglitchNs);
  const capture = filter ?? raw;
  const { powerOnNs, wiring, strict, expect, brief, signal } = options;
  const { resolutionNs } = capture.timeBase;
  const search = await searchChannels(spec, capture, options.pins ?? {}, name);
  const [channels] = search.candidates;
  if (channels === undefined && (await (await import('./channels/search.ts')).isStill(capture))) {
    const { endNs } = await capture.read([], { change() {} });
    const source = { name, format: capture.format, durationNs: endNs };
    const judge = new ProtocolChecker(spec, { resolutionNs, start: 'unknown', wiring });
    return judge.record({ command: 'trace', source, strict, error: STILL });
  }
  if (channels === undefined || search.candidates.length > 1) {
    const { hints } = channels ? NO_BETTER_FIT : await betterFit(spec, capture);
    throw new InputError([doubtMessage(spec, capture, search, name), ...hints].join('\n'));
  }

  const run = async (start: ChipStart, onFrame?: FrameCheckerOptions['onFrame']): Promise<Reading> => {
    const judge = new ProtocolChecker(
      spec,
      { resolutionNs, start, powerOnNs, wiring, brief, onFrame },
      withFormerNames(fastMonitors()),
    );
    const { decoder } = judge;
    const summary = await capture.read(channels, {
      change: decoder.change.bind(decoder),
      changes: decoder.changes?.bind(decoder),
      satisfied: () => signal?.aborted ?? false,
    });
    judge.end(summary.endNs);
    return { judge, ...summary };
  };
  const { judge, endNs, truncation, startCaveat } = await runFromLikelyStart(spec, options, run);
  reportTruncation(judge, truncation, endNs);

  const caveats = [
    search.byBehaviour && `The channels were found from their behaviour: ${pinsOption(capture, channels)}`,
    timeBaseCaveat(capture.timeBase),
    ...(capture.remarks ?? []),
    filter &&
      `Dropped ${counted(filter.dropped, 'pulse')} shorter than ${duration(filter.shortestNs)} before decoding.`,
    startCaveat,
  ];
  const details: RunDetails = {
    command: 'trace',
    source: { name, format: capture.format, pins: pinsOf(capture, channels), durationNs: endNs },
    strict,
    expect,
    caveats: caveats.filter((caveat) => typeof caveat === 'string'),
    error: signal?.aborted ? INTERRUPTED : undefined,
    incomplete: truncation !== undefined,
  };
  const record = judge.record(details);
  const { hints, crossed } =
    signal?.aborted || !fitsBadly(record) ? NO_BETTER_FIT : await betterFit(spec, capture, channels);
  const couldPass = record.verdict === 'pass' || (record.verdict === 'error' && record.undecidedBy !== undefined);
  const final = crossed && couldPass ? judge.record({ ...details, error: CROSSED }) : record;
  return { ...final, caveats: [...record.caveats, ...samplingHints(record), ...hints] };
}

function deglitched(capture: Capture, name: string, shortestNs: number): DeglitchedCapture {
  if (capture.timeBase.resolutionNs !== null) return new DeglitchedCapture(capture, shortestNs);
  throw new InputError(`--deglitch needs real times, which ${name} does not have. ${timeBaseCaveat(capture.timeBase)}`);
}

async function betterFit(spec: ChipSpec, capture: Capture, channels?: readonly number[]): Promise<BetterFit> {
  return (await import('./better-fit.ts')).betterFit(spec, capture, channels);
}
