import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { ProtocolChecker, RunDetails } from '../protocol-checker.ts';
import type { TraceOptions } from './trace-options.ts';

/** What was learnt of a file by playing it to a checker. */
interface Playback {
  readonly source: RunDetails['source'];
  readonly truncation: Message | undefined;
  readonly caveats?: readonly (Message | false | undefined)[];
  readonly incomplete?: boolean;
}

/** Tells the checker of a truncated file, and gives the details for its record. */
export function concludeTrace(checker: ProtocolChecker, playback: Playback, options: TraceOptions): RunDetails {
  const { source, truncation, caveats = [] } = playback;
  if (truncation) {
    const advice = say('capture.advice.truncated');
    checker.report({ rule: 'capture.truncated', severity: 'warning', message: truncation, advice }, source.durationNs);
  }
  return {
    command: 'trace',
    source,
    strict: options.strict,
    expect: options.expect,
    caveats: caveats.filter((caveat) => typeof caveat === 'object'),
    error: options.signal?.aborted ? { message: say('capture.interrupted'), interrupted: true } : undefined,
    incomplete: playback.incomplete || truncation !== undefined,
  };
}

export function withHints(draft: DriverRecordDraft, ...hints: readonly (Message | undefined)[]): DriverRecordDraft {
  return { ...draft, caveats: [...draft.caveats, ...hints.filter((hint) => hint !== undefined)] };
}
