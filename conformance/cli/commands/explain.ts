import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import type { LocatedRequest } from '../../../spec/bus/parse.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { overview } from '../../explain/overview.ts';
import { replacementStory } from '../../explain/replacement.ts';
import { streamStory } from '../../explain/stream-story.ts';
import { topicsOf } from '../../explain/topics.ts';
import { heading } from '../../explain/wording.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { readPipedText, readText, STREAM_FILE } from '../../node/read-text.ts';
import type { CommandContext } from '../command.ts';
import { requestsIn } from '../stream-files.ts';

const STREAM_TEXT = /[[\];]|^\s*(0x|(S +)?[0-9a-f]{2}(\s|$)|(bus|wait|keys)\s|(look|power)\s*$)/i;

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('[subject...]', 'the id of a rule, point, erratum or command; or a stream, a stream file, or - for stdin')
    .option('--against <chip>', 'the original part: list what changes for its driver when the first chip replaces it')
    .action(async (chip: string, words: string[], { against }: { against?: string }) => {
      const spec = loadSpec(chip);
      if (against !== undefined && words.length > 0) throw new InputError('--against takes no rule or stream');
      const lines =
        against !== undefined
          ? replacementStory(spec, loadSpec(against))
          : words.length === 0
            ? overview(spec)
            : await explainSubject(spec, words.join(' '), context);
      await print(lines, context.stdout);
    });
}

async function explainSubject(
  spec: ChipSpec,
  subject: string,
  { stdin, stderr }: CommandContext,
): Promise<Iterable<string>> {
  const storyOf = async (text: string, source: string): Promise<Iterable<string>> =>
    story(spec, await requestsIn(spec, text, source, stderr), source);
  const topics = topicsOf(spec);
  const wanted = subject.toLowerCase();
  const named = topics.filter(({ id }) => id.toLowerCase() === wanted);
  if (named.length === 0) {
    if (subject === '-') return storyOf(await readPipedText(stdin, 'standard input', STREAM_FILE), 'standard input');
    if (existsSync(subject)) return storyOf(readText(subject, STREAM_FILE), subject);
    if (STREAM_TEXT.test(plainPunctuation(subject))) return storyOf(subject, 'stream');
  }
  const found = named.length > 0 ? named : topics.filter(({ id }) => id.startsWith(`${wanted}.`));
  if (found.length > 0) return [...heading(spec), ...found.flatMap(({ lines }) => ['', ...lines])];
  const hint =
    didYouMean(
      subject,
      topics.map(({ id }) => id),
    ) || ' Leave it out to list the ids. A stream looks like "[0x40] [0xC0 0x3F]".';
  throw new InputError(`"${printable(subject, 80)}" is not a file, nor an id of the ${spec.title}.${hint}`);
}

function story(spec: ChipSpec, located: readonly LocatedRequest[], source: string): Iterable<string> {
  if (located.length === 0) throw new InputError(`${source} holds no request`);
  const keys = keysOf(spec).map(({ name }) => name);
  for (const { request, line } of located) {
    const unknown = request.kind === 'keys' ? request.keys.find((key) => !keys.includes(key)) : undefined;
    if (unknown === undefined) continue;
    const hint = keys.length > 0 ? ` Its keys run from ${keys[0]} to ${keys.at(-1)}.` : '';
    throw new InputError(`${source}, line ${line}: the ${spec.title} has no key "${printable(unknown, 40)}".${hint}`);
  }
  const stream = located.map(({ request }) => request);
  return (function* (): Generator<string> {
    yield* [...heading(spec), ''];
    yield* streamStory(spec, stream);
  })();
}

/** Waits for a slow reader, so that the story of a long stream is never held whole. */
async function print(lines: Iterable<string>, stdout: CommandContext['stdout']): Promise<void> {
  for (const line of lines) {
    if (stdout.write(`${printable(line)}\n`)) continue;
    const drained = await once(stdout, 'drain').then(
      () => true,
      () => false,
    );
    if (!drained) return;
  }
}
