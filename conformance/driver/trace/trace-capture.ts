import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { duration } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Capture, timeBaseCaveat } from '../../capture/capture.ts';
import { fastMonitors } from '../../monitor/wasm/fast-monitor.ts';
import { fitsBadly } from '../protocol/fit.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import type { BetterFit } from './better-fit.ts';
import { pinsOf, pinsOption, searchChannels, unclearChannelsMessage } from './channels/find-channels.ts';
import { deglitched } from './deglitch.ts';
import { runFromLikelyStart } from './likely-start.ts';
import type { TraceOptions } from './trace-options.ts';
import { concludeTrace, withHints } from './trace-record.ts';

const NO_BETTER_FIT: BetterFit = { hints: [] };

/** Judges the driver whose pins a capture holds. */
export async function traceCapture(
  spec: ChipSpec,
  raw: Capture,
  name: string,
  options: TraceOptions,
): Promise<DriverRecord> {
  const { deglitchNs, powerOnNs, wiring, strict, brief, signal, shellPlatform } = options;
  const { resolutionNs } = raw.timeBase;
  if (deglitchNs !== undefined && resolutionNs === null) {
    throw new InputError(
      `--deglitch needs real times, which ${name} does not have. ${timeBaseCaveat(raw.timeBase)?.text}`,
    );
  }
  const filter = deglitchNs === undefined ? undefined : deglitched(raw, deglitchNs);
  const capture = filter ?? raw;
  // That search is loaded only when it is needed, so that a good capture does not pay for it at start-up.
  const betterFit = async (used: readonly number[]): Promise<BetterFit> =>
    (await import('./better-fit.ts')).betterFit(spec, capture, used, shellPlatform);
  const search = await searchChannels(spec, capture, options.pins ?? {}, name);
  const [channels] = search.candidates;
  if (channels === undefined && (await (await import('./channels/search.ts')).isStill(capture))) {
    const { endNs } = await capture.read([], { change() {} });
    const source = { name, format: capture.format, durationNs: endNs };
    const checker = new ProtocolChecker(spec, { resolutionNs, start: 'unknown', wiring });
    return checker.record({ command: 'trace', source, strict, error: { message: say('capture.no-activity').text } });
  }
  if (channels === undefined || search.candidates.length > 1) {
    const { hints } = channels ? NO_BETTER_FIT : await betterFit([]);
    throw new InputError(
      [unclearChannelsMessage(spec, capture, search, name, shellPlatform), ...hints.map(({ text }) => text)].join('\n'),
    );
  }

  const { checker, endNs, truncation, startCaveat } = await runFromLikelyStart(
    spec,
    options,
    async (start, onFrame) => {
      const checker = new ProtocolChecker(
        spec,
        { resolutionNs, start, powerOnNs, wiring, brief, onFrame },
        fastMonitors(),
      );
      const { monitor } = checker;
      const summary = await capture.read(channels, {
        change: monitor.change.bind(monitor),
        changes: monitor.changes?.bind(monitor),
        satisfied: () => signal?.aborted ?? false,
      });
      checker.end(summary.endNs);
      return { checker, ...summary };
    },
  );

  const caveats = [
    search.byBehaviour && say('capture.found-by-behaviour', { option: pinsOption(capture, channels, shellPlatform) }),
    timeBaseCaveat(capture.timeBase),
    ...(capture.remarks ?? []),
    filter && say('capture.deglitched', { count: filter.dropped, time: duration(deglitchNs ?? 0) }),
    startCaveat,
  ];
  const source = { name, format: capture.format, pins: pinsOf(capture, channels), durationNs: endNs };
  const details = concludeTrace(checker, { source, truncation, caveats }, options);
  const record = checker.record(details);
  const { hints, crossed } = signal?.aborted || !fitsBadly(record) ? NO_BETTER_FIT : await betterFit(channels);
  const couldPass = record.verdict === 'pass' || (record.verdict === 'error' && record.undecidedBy !== undefined);
  const final =
    crossed && couldPass
      ? checker.record({ ...details, error: { message: say('capture.crossed-lines').text } })
      : record;
  return withHints(final, [...samplingHints(record), ...hints]);
}

/** Warns when the sample rate was so low that edges may have been missed. */
function samplingHints({ timing, findings }: DriverRecord): Message[] {
  const lastsOneSample = (rules: RegExp): boolean =>
    timing.some(
      ({ rule, worstNs, uncertaintyNs }) => rules.test(rule) && (worstNs ?? Number.NaN) < 1.5 * uncertaintyNs,
    );
  if (lastsOneSample(/clock-(low|high)/)) return [say('capture.short-clocks')];
  const misframed = findings.some(({ rule }) => rule.startsWith('frame.'));
  return misframed && lastsOneSample(/strobe-high|bus-free/) ? [say('capture.short-gaps')] : [];
}
