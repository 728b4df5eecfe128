import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Chip } from '../../model/chip.ts';
import { streamProblem } from '../../model/stream-problem.ts';
import { chipIdOf } from '../../spec/base/chip-names.ts';
import { STREAM_FILE } from '../../spec/base/file-kinds.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { plainPunctuation } from '../../spec/base/punctuation.ts';
import { type LocatedRequest, parseLocated } from '../../spec/bus/parse.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { SavedStream } from '../chip/stimulus/stimulus.ts';
import { requestsOfText } from '../driver/trace/text-requests.ts';
import { fileProblem } from '../node/file-problem.ts';
import { readPipedText, readText } from '../node/read-text.ts';
import type { Terminal } from './terminal.ts';

export const STREAM_SUFFIX = '.stream';

/** The comment that says which chip a saved stream is for. */
export function chipComment(chip: string): string {
  return `# chip: ${chip}`;
}

/** A stream for a device: a file, `-` for standard input, or the stream's own text. */
export async function readStream(spec: ChipSpec, given: string, { stdin, stderr }: Terminal): Promise<Stream> {
  const fromText = async (text: string, source: string): Promise<Stream> =>
    sendable(spec, await requestsIn(spec, text, source, stderr), source);
  if (given === '-') return fromText(await readPipedText(stdin, 'standard input', STREAM_FILE), 'standard input');
  const isText = /[[;]|^look$/.test(plainPunctuation(given)) && !(await stat(given).catch(() => undefined));
  return isText ? fromText(given, 'the stream') : fromText(readText(given, STREAM_FILE), given);
}

/** Reads a stream or else a log of bytes, and says what it assumed of a log. */
export async function requestsIn(
  spec: ChipSpec,
  text: string,
  source: string,
  stderr: Terminal['stderr'],
): Promise<LocatedRequest[]> {
  const { located, caveats } = await requestsOfText(spec, text, source);
  for (const caveat of caveats) stderr.write(`note: ${caveat}\n`);
  return located;
}

/** Every .stream file in a folder, in name order, except those that name another chip. */
export async function readCorpus(spec: ChipSpec, folder: string): Promise<SavedStream[]> {
  const names = await readdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot read the folder ${printable(folder, 200)}: ${fileProblem(error)}`);
  });
  const saved: SavedStream[] = [];
  for (const name of names.filter((each) => each.toLowerCase().endsWith(STREAM_SUFFIX)).sort()) {
    const path = join(folder, name);
    const text = readText(path, STREAM_FILE);
    const [, chip = spec.$id] = /^# chip: *(\S+)/m.exec(text) ?? [];
    if ([chip.toLowerCase(), chipIdOf(chip)].includes(spec.$id.toLowerCase()))
      saved.push({ name: path, stream: sendable(spec, parseLocated(text, path), path) });
  }
  return saved;
}

export function sendable(spec: ChipSpec, located: readonly LocatedRequest[], source: string): Stream {
  const stream = located.map(({ request }) => request);
  if (stream.length === 0) throw new InputError(`${source} holds no request`);
  const problem = streamProblem(Chip.of(spec), stream);
  if (problem) throw new InputError(`${source}, line ${located[problem.request]?.line}: ${problem.message}`);
  return stream;
}
