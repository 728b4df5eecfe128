import { printable } from '../spec/base/printable.ts';
import { didYouMean } from '../spec/base/suggest.ts';
import { Framer } from '../spec/bus/framer.ts';
import type { Stream, Token } from '../spec/bus/stream.ts';
import type { Chip } from './chip.ts';

interface StreamProblem {
  /** The index of the request at fault. */
  readonly request: number;
  readonly message: string;
}

/** The first thing in a stream that the DUT protocol forbids a host to send, because devices would disagree on it. */
export function streamProblem(chip: Chip, stream: Stream): StreamProblem | undefined {
  const framer = new Framer<Token[]>({ open: () => [], add: (frame, token) => frame.push(token) });
  for (const [at, request] of stream.entries()) {
    let message: string | undefined;
    if (request.kind === 'bus') {
      for (const token of request.tokens) {
        message ??= tokenProblem(chip, framer.frame, token);
        framer.take(token);
      }
    } else if (framer.frame && request.kind !== 'wait')
      message = `${request.kind} comes inside a frame; close it with ] first`;
    else if (request.kind === 'keys') message = keyProblem(chip, request.keys);
    if (message) return { request: at, message };
  }
  return framer.frame && { request: stream.length - 1, message: 'the last frame is not closed with ]' };
}

function tokenProblem(chip: Chip, frame: readonly Token[] | undefined, token: Token): string | undefined {
  if (chip.spec['x-bus'].wires === 3) {
    return token === '[' && frame ? 'a [ comes inside a frame, and a three-wire bus has no repeated START' : undefined;
  }
  if (typeof token === 'object' && token.bits > 6) return 'a two-wire byte can be cut after six bits at most';
  if (!frame || token === 'r' || frame.length > 3 || !frame.every((each) => typeof each === 'number')) return undefined;
  const command = chip.commandOf(frame);
  const awaitsRead = command?.form.body === 'keys' && command.bytes.length === frame.length;
  return awaitsRead ? 'a two-wire read command must be followed by r, as the chip may be holding the line' : undefined;
}

function keyProblem(chip: Chip, names: readonly string[]): string | undefined {
  const unknown = names.find((name) => !chip.keys.has(name));
  if (unknown === undefined) return undefined;
  const known = [...chip.keys.keys()];
  const hint =
    known.length > 0 ? didYouMean(unknown, known) || ` Its keys run from ${known[0]} to ${known.at(-1)}.` : '';
  return `${chip.spec.title} has no key "${printable(unknown, 40)}".${hint}`;
}
