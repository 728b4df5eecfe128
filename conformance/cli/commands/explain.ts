import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { STREAM_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { overview } from '../../explain/overview.ts';
import { replacementStory } from '../../explain/replacement.ts';
import { looksLikeStream, streamStory } from '../../explain/stream-story.ts';
import { explainTopic, isTopic } from '../../explain/topics.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { readPipedText, readText } from '../../node/read-text.ts';
import type { CommandContext } from '../command.ts';
import { requestsIn } from '../stream-files.ts';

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

/** An id wins over a file of the same name, and a file wins over the text of a stream. */
async function explainSubject(spec: ChipSpec, subject: string, context: CommandContext): Promise<Iterable<string>> {
  const storyOf = async (text: string, source: string): Promise<Iterable<string>> =>
    streamStory(spec, await requestsIn(spec, text, source, context.stderr), source);
  if (isTopic(spec, subject)) return explainTopic(spec, subject);
  if (subject === '-')
    return storyOf(await readPipedText(context.stdin, 'standard input', STREAM_FILE), 'standard input');
  if (existsSync(subject)) return storyOf(readText(subject, STREAM_FILE), subject);
  return looksLikeStream(subject) ? storyOf(subject, 'stream') : explainTopic(spec, subject);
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
