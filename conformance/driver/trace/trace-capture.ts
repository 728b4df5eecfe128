import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import { duration } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Capture, type ReadSummary, timeBaseCaveat } from '../../capture/capture.ts';
import { fastMonitors } from '../../monitor/wasm/fast-monitor.ts';
import { fitsBadly } from '../protocol/fit.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import type { BetterFit } from './better-fit.ts';
import { pinsOf, pinsOption, searchChannels, unclearChannelsMessage } from './channels/find-channels.ts';
import { deglitched } from './deglitch.ts';
import { type Play, runFromLikelyStart } from './likely-start.ts';
import type { TraceOptions } from './trace-options.ts';
import { concludeTrace, withHints } from './trace-record.ts';

/** Judges the driver whose pins a capture holds. */
export async function traceCapture(
  spec: ChipSpec,
  raw: Capture,
  name: string,
  options: TraceOptions,
): Promise<DriverRecordDraft> {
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
    return checker.draft({ command: 'trace', source, strict, error: { message: say('capture.no-activity') } });
  }
  if (channels === undefined || search.candidates.length > 1) {
    const { hint } = channels ? {} : await betterFit([]);
    throw new InputError(
      unclearChannelsMessage(spec, capture, search, name, shellPlatform) + (hint ? `\n${hint.text}` : ''),
    );
  }

  const play: Play<ReadSummary> = async (start, onFrame) => {
    const settings = { resolutionNs, start, powerOnNs, wiring, brief, onFrame, watch: options.watch };
    const checker = new ProtocolChecker(spec, settings, fastMonitors());
    const { monitor } = checker;
    const summary = await capture.read(channels, {
      change: monitor.change.bind(monitor),
      changes: monitor.changes?.bind(monitor),
      satisfied: () => signal?.aborted ?? false,
    });
    checker.end(summary.endNs);
    return { checker, ...summary };
  };
  const { checker, endNs, truncation, startCaveat } = await runFromLikelyStart(spec, options, play);

  const caveats = [
    search.byBehaviour && say('capture.found-by-behaviour', { option: pinsOption(capture, channels, shellPlatform) }),
    timeBaseCaveat(capture.timeBase),
    ...(capture.remarks ?? []),
    filter && say('capture.deglitched', { count: filter.dropped, time: duration(deglitchNs ?? 0) }),
    startCaveat,
  ];
  const source = { name, format: capture.format, pins: pinsOf(capture, channels), durationNs: endNs };
  const details = concludeTrace(checker, { source, truncation, caveats }, options);
  const draft = checker.draft(details);
  const { hint, crossed } = signal?.aborted || !fitsBadly(draft) ? {} : await betterFit(channels);
  const couldPass = draft.verdict === 'pass' || (draft.verdict === 'error' && draft.undecidedBy !== undefined);
  const error = { message: say('capture.crossed-lines') };
  const final = crossed && couldPass ? checker.draft({ ...details, error }) : draft;
  return withHints(final, samplingHint(draft), hint);
}

/** Warns when the sample rate was so low that edges may have been missed. */
function samplingHint({ timing, findings }: DriverRecordDraft): Message | undefined {
  const lastsOneSample = (rules: RegExp): boolean =>
    timing.some(
      ({ rule, worstNs, uncertaintyNs }) => rules.test(rule) && (worstNs ?? Number.NaN) < 1.5 * uncertaintyNs,
    );
  if (lastsOneSample(/clock-(low|high)/)) return say('capture.short-clocks');
  const misframed = findings.some(({ rule }) => rule.startsWith('frame.'));
  return misframed && lastsOneSample(/strobe-high|bus-free/) ? say('capture.short-gaps') : undefined;
}
