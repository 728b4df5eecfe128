import { InputError } from '../base/input-error.ts';
import { didYouMean } from '../base/suggest.ts';
import { parseStream } from '../bus/parse.ts';
import type { Request } from '../bus/stream.ts';
import { type ChipSpec, keysOf } from '../chip-spec.ts';
import { type Mistake, repeats } from '../problem.ts';

const MOST_TOKENS = 1000;
const LONGEST_WAIT_US = 10_000_000;

/** Probes that could not be sent, and readings that could not be told apart by name. */
export function* probeMistakes(spec: ChipSpec): Generator<Mistake> {
  const keys = keysOf(spec).map(({ name }) => name);
  const flaws = (pointer: string, probes: readonly string[] = []): Mistake[] =>
    probes.flatMap((probe, at): Mistake[] => {
      const message = flawOf(probe, keys);
      return message ? [[`${pointer}/probes/${at}`, message]] : [];
    });
  for (const [id, { probes }] of Object.entries(spec['x-rules'])) yield* flaws(`/x-rules/${id}`, probes);
  for (const [id, { probes, readings }] of Object.entries(spec['x-points'])) {
    const ids = readings.map((reading) => reading.id);
    yield* [...flaws(`/x-points/${id}`, probes), ...repeats(ids, `/x-points/${id}/readings`)];
  }
}

function flawOf(probe: string, keys: readonly string[]): string | undefined {
  const plain = probe.split(/[;\n]/).filter((statement) => !['prepare', 'fill'].includes(statement.trim()));
  try {
    return parseStream(plain.join(';'))
      .map((request) => requestFlaw(request, keys))
      .find(Boolean);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.replace(/^stream, line \d+: /, '');
  }
}

function requestFlaw(request: Request, keys: readonly string[]): string | undefined {
  if (request.kind === 'wait' && request.us > LONGEST_WAIT_US) return 'a probe waits for 10 s at most';
  if (request.kind === 'keys') {
    const unknown = request.keys.find((key) => !keys.includes(key));
    return unknown && `there is no key "${unknown}".${didYouMean(unknown, keys)}`;
  }
  if (request.kind !== 'bus') return undefined;
  if (request.tokens.length > MOST_TOKENS) return `a frame of a probe has ${MOST_TOKENS} bytes at most`;
  return request.tokens.includes('[') && request.tokens.at(-1) !== ']' ? 'a frame is left open' : undefined;
}
