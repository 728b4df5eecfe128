import { InputError } from '../../../spec/base/input-error.ts';
import type { LocatedRequest } from '../../../spec/bus/parse.ts';
import { frame } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { readLogText } from '../../capture/log/read-log.ts';
import { modelAt } from '../protocol/chip-start.ts';
import { FrameReader } from '../protocol/frame-reader.ts';
import { interpretLog } from './log-reading.ts';

export interface LogRequests {
  readonly located: LocatedRequest[];
  /** What was assumed in reading it. */
  readonly caveats: readonly string[];
}

/**
 * Turns a log into the stream that its host sent, with reads for the chip's bytes. It gives nothing when the text is no
 * log.
 */
export function logRequests(spec: ChipSpec, text: string, name: string): LogRequests | undefined {
  const log = readLogText(text, name, spec['x-bus'].wires);
  if (log === undefined) return undefined;
  if (log.truncation !== undefined) throw new InputError(`${name} seems truncated in its last line.`);
  const { onWire, caveats } = interpretLog(spec, log, name);
  const reader = new FrameReader(modelAt(spec, 'unknown'));
  const located = log.frames.map((logged) => {
    const { bytes } = onWire(logged);
    const isRead = reader.senderAfter(bytes[0] as number) === 'chip';
    return { request: frame(bytes.map((byte, at) => (isRead && at > 0 ? 'r' : byte))), line: logged.line };
  });
  return { located, caveats: caveats.map(({ text }) => text) };
}
