import { InputError } from '../../../spec/base/input-error.ts';
import type { LocatedRequest } from '../../../spec/bus/parse.ts';
import { frame } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { readLogText } from '../../capture/log/read-log.ts';
import { interpretLog } from './log-reading.ts';

/**
 * Turns a log into the stream that its host sent, with reads for the chip's bytes. It gives nothing when the text is no
 * log.
 */
export function logRequests(
  spec: ChipSpec,
  text: string,
  name: string,
): { located: LocatedRequest[]; caveats: string[] } | undefined {
  const log = readLogText(text, name, spec['x-bus'].wires);
  if (log === undefined) return undefined;
  if (log.truncation !== undefined) throw new InputError(`${name} seems truncated in its last line.`);
  const { onWire, isRead, caveats } = interpretLog(spec, log, name);
  const located = log.frames.map((logged) => {
    const sent = onWire(logged);
    return { request: frame(sent.bytes.map((byte, at) => (at > 0 && isRead(sent) ? 'r' : byte))), line: logged.line };
  });
  return { located, caveats: caveats.map(({ text }) => text) };
}
