import { InputError } from '../../../spec/base/input-error.ts';
import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import { type LocatedRequest, parseLocated } from '../../../spec/bus/parse.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';

/** Reads a stream or else a log of bytes. `caveats` say what was assumed of a log. */
export async function requestsOfText(
  spec: ChipSpec,
  text: string,
  source: string,
): Promise<{ readonly located: LocatedRequest[]; readonly caveats: readonly string[] }> {
  try {
    return { located: parseLocated(text, source), caveats: [] };
  } catch (error) {
    // Text with brackets but no ACK marks was meant as a stream and not as a log, so the stream's error is the useful one.
    if (!(error instanceof InputError) || /^ *\[(?!\s*\w+ ?[+-]|\s*\d+[.:]\d)/m.test(plainPunctuation(text)))
      throw error;
    const log = (await import('./log-requests.ts')).logRequests(spec, text, source);
    if (log === undefined) throw error;
    return log;
  }
}
