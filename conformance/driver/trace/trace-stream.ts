import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { parseRequestInParts, statementsOf } from '../../../spec/bus/parse.ts';
import type { Request } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { Source } from '../../capture/source.ts';
import { lineBatches } from '../../capture/text-chunks.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { fitOf, fitsBadly } from '../protocol/fit.ts';
import { chipHint } from '../protocol/fit-hints.ts';
import { ProtocolChecker } from '../protocol-checker.ts';
import type { TraceOptions } from './trace-options.ts';
import { concludeTrace, withHints } from './trace-record.ts';

const FRAMES_FOR_HINTS = 200;
/** Repeat counts let a short file stand for any amount of traffic. */
const MAX_TOKENS = 100_000_000;

/** Judges the driver whose bus calls a stream file lists. The file is taken to begin when the chip is powered. */
export async function traceStream(spec: ChipSpec, source: Source, options: TraceOptions): Promise<DriverRecordDraft> {
  const { wiring, signal } = options;
  const firstFrames: BusFrame[] = [];
  const checker = new ProtocolChecker(spec, {
    resolutionNs: null,
    start: options.alreadyOn ? 'lit' : 'power-on',
    wiring,
    brief: options.brief,
    watch: options.watch,
    onFrame: (frame) => firstFrames.length < FRAMES_FOR_HINTS && firstFrames.push(frame),
  });
  let timeNs = 0;
  const truncation = await readRequests(source, signal, (request, line) => {
    if (request.kind === 'bus') for (const token of request.tokens) checker.token(token, timeNs, line);
    else if (request.kind === 'wait') timeNs += request.us * 1000;
    else if (request.kind === 'power') checker.power(timeNs);
  });
  checker.end(timeNs);
  const playback = { source: { name: source.name, format: 'stream', durationNs: timeNs }, truncation };
  const draft = checker.draft(concludeTrace(checker, playback, options));
  if (!fitsBadly(draft)) return draft;
  return withHints(draft, await chipHint(spec, fitOf(spec, firstFrames), async () => firstFrames));
}

/** Passes each request of the file to `take`, and gives a message if the file is truncated. */
async function readRequests(
  source: Source,
  signal: AbortSignal | undefined,
  take: (request: Request, line: number) => void,
): Promise<Message | undefined> {
  let tokens = 0;
  const takeLine = (text: string, line: number): void => {
    for (const statement of statementsOf(text)) {
      parseRequestInParts(statement, (request) => {
        if (request.kind === 'bus') tokens += request.tokens.length;
        if (tokens > MAX_TOKENS) throw new InputError(`the stream is over the limit of ${MAX_TOKENS} bus tokens`);
        take(request, line);
      });
    }
  };
  for await (const { lines, firstLine, unterminated } of lineBatches(source)) {
    if (signal?.aborted) break;
    for (const [at, text] of lines.entries()) {
      const whole = unterminated ? text.replace(/(?<=[\s[])0x?$/i, '') : text;
      try {
        takeLine(whole, firstLine + at);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`${source.name}, line ${firstLine + at}: ${error.message}`)
          : error;
      }
      if (whole !== text) return say('capture.truncated-at-line', { file: source.name, line: firstLine });
    }
  }
  return source.truncation;
}
