import { STREAM_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { openCapture } from '../../capture/open.ts';
import { labelsOf } from '../../driver/trace/channels/names.ts';
import { requestsOfText } from '../../driver/trace/text-requests.ts';
import { traceSource } from '../../driver/trace/trace.ts';
import { streamStory } from '../../explain/stream-story.ts';
import { chipInName, openSource, textOfFile } from './files.ts';
import { chipsHinted, chipsThatFit, USUAL_CHIPS } from './guess-chip.ts';
import type { Settings, Tell } from './job.ts';
import { pinChoices } from './pin-choices.ts';
import { Recorder } from './recording.ts';
import { traceOptions } from './settings.ts';

const MOST_STORY_LINES = 2000;
const PROGRESS_STEP = 0.02;

/** Does what `segcheck trace` does. The verdict is told first, and then what the timeline needs. */
export async function judgeCapture(file: File, settings: Settings, tell: Tell): Promise<ChipSpec> {
  let told = 0;
  const source = await openSource(file, (progress) => {
    if (Math.abs(progress - told) < PROGRESS_STEP) return;
    told = progress;
    tell({ progress });
  });
  const named = settings.chip ?? chipInName(file);
  const [chip = USUAL_CHIPS[0], ...otherChips] = named ? [named] : await chipsThatFit(source, settings);
  tell({ chip, otherChips });

  const spec = builtinSpec(chip);
  const options = traceOptions(spec, settings);
  const recorder = new Recorder();
  const open = () => openCapture(source, options.sampleRateHz);
  const record = await traceSource(spec, source, { ...options, watch: recorder.take.bind(recorder) }).catch(
    async (error: unknown) => {
      // The page offers the choices that the command line can only print.
      const capture = error instanceof InputError ? await open() : 'log';
      if (typeof capture === 'string') throw error;
      tell({ channels: labelsOf(capture.channels) });
      const choices = await pinChoices(spec, capture, options, file.name);
      tell({ pinChoices: choices, ...(choices.length === 0 && { otherChips: await chipsThatFit(source, {}) }) });
      throw error;
    },
  );
  const hinted = chipsHinted(record);
  if (!named && hinted[0]) {
    // The hint has weighed every chip, so it overrules a guess.
    const better = await judgeCapture(file, { ...settings, chip: hinted[0] }, tell);
    tell({ otherChips: hinted });
    return better;
  }
  tell({ record, otherChips: [...new Set([...otherChips, ...hinted])] });

  const capture = await open();
  if (typeof capture === 'string') tell({ recording: recorder.withoutEdges() });
  else {
    const channels = labelsOf(capture.channels);
    const lines = Object.entries(record.source.pins ?? {}).map(
      ([line, label]) => [line, channels.indexOf(label)] as const,
    );
    tell({ channels, recording: await recorder.withEdges(capture, new Map(lines)) });
  }
  return spec;
}

/** Judges a text that was typed or pasted, and adds what `segcheck explain` says of it. */
export async function judgeStream(file: File, settings: Settings, tell: Tell): Promise<void> {
  const spec = await judgeCapture(file, settings, tell);
  const lines: string[] = [];
  try {
    const { located } = await requestsOfText(spec, await textOfFile(file, STREAM_FILE), file.name);
    for (const line of streamStory(spec, located, file.name)) {
      if (lines.push(printable(line)) === MOST_STORY_LINES) break;
    }
  } catch (error) {
    // A pasted VCD or table has a verdict, but no story.
    if (!(error instanceof InputError)) throw error;
  }
  tell({ story: lines.join('\n') });
}
