import { addsOddity } from '../../../generators/reduce/oddities.ts';
import { reduce } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import { isWrongAt } from '../../../spec/bus/led-masks.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Counterexample, isRepeatable, REPEATABLE_RUNS, type ShrinkTrial } from './shrink.ts';
import { writeIn } from './writes.ts';

/** A longer counterexample depends on its number of frames, which presetting the RAM would change. */
export const LONGEST_VARIED = 64;

/** The stream as it runs on a chip whose RAM powers on all zeros, and on one whose RAM powers on all ones. */
export function onPresetRam({ target }: StreamRunner, stream: Stream): Stream[] {
  const starts = [0, ...stream.flatMap(({ kind }, at) => (kind === 'power' ? [at + 1] : []))];
  const sessions = starts.map((start, nth) => stream.slice(start, starts[nth + 1]));
  return [0x00, 0xff].map((value) => sessions.flatMap((session) => withPreset(target, session, value)));
}

/** Fills the RAM at the first moment when the stream has made writes legal, so that the preset wakes no chip for it. */
function withPreset(target: Target, session: Stream, value: number): Stream {
  const builder = new StreamBuilder(target);
  const write = { bytes: target.legalFrames.writeFrame(0, [value]) };
  const ready = session.findIndex((request) => {
    const isReady = builder.plannerState.try(write).harmless;
    if (!isReady) builder.send(request);
    return isReady;
  });
  const isSeenBefore = session.slice(0, ready).some(({ kind }) => kind === 'look');
  if (ready < 0 || isSeenBefore) return [...new StreamBuilder(target).fillSingly(() => value).requests, ...session];
  return [...builder.fillSingly(() => value).requests, ...session.slice(ready)];
}

/**
 * Makes a counterexample write whatever RAM it needs. Shrinking drops those writes when the RAM happens to hold a value
 * that serves, but the next device may power on with other RAM.
 */
export async function makeSelfContained(
  runner: StreamRunner,
  found: Counterexample,
  trial: ShrinkTrial,
  budgetUs: number,
): Promise<Counterexample> {
  const { session, chip } = runner;
  const deadline = session.deadlineIn(budgetUs);
  // Each candidate is run as it is and on both presets, which take a little longer.
  const affords = (stream: Stream): boolean => 4 * session.costUs(stream) <= deadline.remainingUs();
  if (found.failures === 0 || !affords(found.stream)) return found;
  if (found.stream.length > LONGEST_VARIED) return withoutBlankWrite(runner, found, trial);

  // A failure that seems intermittent may be repeatable once its RAM is preset, which only many runs can tell.
  const runs = isRepeatable(found) ? 1 : REPEATABLE_RUNS;
  const alwaysFails = async (stream: Stream): Promise<Mismatch | undefined> => {
    let mismatch = await trial(stream);
    for (let run = 1; mismatch && run < runs; run++) mismatch = await trial(stream);
    return mismatch;
  };
  const presets = onPresetRam(runner, found.stream);
  const outcomes: (Mismatch | undefined)[] = [];
  for (const stream of presets) outcomes.push(await alwaysFails(stream));
  const [onZeros, onOnes] = outcomes;
  const judged = outcomes.map((outcome) => ifJudgedIn(found.mismatch, outcome));
  if (onZeros && onOnes && isRepeatable(found)) {
    const written = await withoutBlankWrite(runner, found, trial, presets[0], onZeros);
    if (written !== found || judged.every(Boolean)) return written;
  }
  // If neither preset fails, writing the RAM cures the failure, as it does for a fault in the power-on state.
  if (!onZeros && !onOnes) return withoutBlankWrite(runner, found, trial);

  let best = found;
  const failsOnAnyRam = async (stream: Stream): Promise<Stream | undefined> => {
    const mismatch = await alwaysFails(stream);
    if (!mismatch) return undefined;
    const cut = upTo(stream, mismatch.divergence.request);
    for (const preset of onPresetRam(runner, cut)) if (!ifJudgedIn(mismatch, await trial(preset))) return undefined;
    best = { stream: cut, mismatch, minimal: false, failures: presets.length + runs, runs: presets.length + runs };
    return cut;
  };
  const start = await failsOnAnyRam(presets[onZeros && (judged[0] || !judged[1]) ? 0 : 1] as Stream);
  if (!start) return found;
  const { minimal } = await reduce(start, chip, async (candidate) => {
    if (addsOddity(chip, best.stream, candidate)) return undefined;
    return affords(candidate) ? failsOnAnyRam(candidate) : 'spent';
  });
  return { ...best, minimal };
}

/** A preset makes the model sure of LEDs that the bare stream leaves in doubt, so a failure only there does not count. */
function ifJudgedIn({ divergence: bare }: Mismatch, onPreset: Mismatch | undefined): Mismatch | undefined {
  if (bare.kind !== 'lit' || onPreset?.divergence.kind !== 'lit') return onPreset;
  return isWrongAt(onPreset.divergence, bare.known) ? onPreset : undefined;
}

/**
 * A lost write of 0 does not show on a chip that powers on blank, so this makes the counterexample write 1 instead. It
 * applies when the wrong LEDs change between two runs of `sample`, which means that they show power-on RAM.
 */
async function withoutBlankWrite(
  runner: StreamRunner,
  found: Counterexample,
  trial: ShrinkTrial,
  sample = found.stream,
  seen = found.mismatch,
): Promise<Counterexample> {
  const at = found.stream.findLastIndex((request) => writeIn(runner, request));
  const write = found.stream[at];
  if (!isRepeatable(found) || seen.divergence.kind !== 'lit' || write?.kind !== 'bus' || write.tokens.at(-2) !== 0)
    return found;
  if ((await trial(sample))?.sites.join() === seen.sites.join()) return found;
  const stream = found.stream.with(at, { kind: 'bus', tokens: write.tokens.with(-2, 0x01) });
  const mismatch = await trial(stream);
  return mismatch ? { ...found, stream, mismatch } : found;
}
