import { addsOddity } from '../../../generators/reduce/oddities.ts';
import { reduce } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import { isWrongAt } from '../../../reports/text/divergence.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { MismatchSite } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { writeIn } from './controls.ts';
import { type Counterexample, isSteady, type ShrinkTrial, STEADY_RUNS } from './shrink.ts';

/** A longer stream counts its frames, and a preset would upset the count. */
export const LONGEST_VARIED = 64;

/** The stream as it runs on a chip whose RAM powers on all zeros, and on one whose RAM powers on all ones. */
export function onPresetRam({ target }: StreamRunner, stream: Stream): Stream[] {
  const starts = [0, ...stream.flatMap(({ kind }, at) => (kind === 'power' ? [at + 1] : []))];
  const sessions = starts.map((start, nth) => stream.slice(start, starts[nth + 1]));
  return [0x00, 0xff].map((value) => sessions.flatMap((session) => withPreset(target, session, value)));
}

/** On a chip that has to be woken for writes, the preset waits for the stream to do that, instead of doing it for it. */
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
 * Makes a counterexample write whatever RAM it needs. Shrinking drops such writes, as the RAM of the device at hand
 * serves as well, be it random or left by the stream before; but the next device may power on with other RAM.
 */
export async function standAlone<S extends MismatchSite>(
  examiner: StreamRunner,
  found: Counterexample<S>,
  trial: ShrinkTrial<S>,
  budgetUs: number,
): Promise<Counterexample<S>> {
  const { bench, chip } = examiner;
  const deadlineUs = bench.spentUs + budgetUs;
  const affords = (stream: Stream): boolean => bench.spentUs + 4 * bench.costUs(stream) <= deadlineUs;
  if (found.failures === 0 || !affords(found.stream)) return found;
  if (found.stream.length > LONGEST_VARIED)
    return withoutBlankWrite(examiner, found, [found.stream, found.sighting], trial);

  // A failure that seems to come and go may be steady once its RAM is given, which only many runs can tell.
  const runs = isSteady(found) ? 1 : STEADY_RUNS;
  const alwaysFails = async (stream: Stream): Promise<S | undefined> => {
    let sighting = await trial(stream);
    for (let run = 1; sighting && run < runs; run++) sighting = await trial(stream);
    return sighting;
  };
  const presets = onPresetRam(examiner, found.stream);
  const outcomes: (S | undefined)[] = [];
  for (const stream of presets) outcomes.push(await alwaysFails(stream));
  const [onZeros, onOnes] = outcomes;
  const judged = outcomes.map((outcome) => ifJudgedIn(found.sighting, outcome));
  if (onZeros && onOnes && isSteady(found)) {
    const written = await withoutBlankWrite(examiner, found, [presets[0] as Stream, onZeros], trial);
    if (written !== found || judged.every(Boolean)) return written;
  }
  // Where neither fails, it is the writing that cures it, as when the fault is in the state at power-on.
  if (!onZeros && !onOnes) return withoutBlankWrite(examiner, found, [found.stream, found.sighting], trial);

  let best = found;
  const failsOnAnyRam = async (stream: Stream): Promise<Stream | undefined> => {
    const sighting = await alwaysFails(stream);
    if (!sighting) return undefined;
    const cut = upTo(stream, sighting.divergence.request);
    for (const preset of onPresetRam(examiner, cut)) if (!ifJudgedIn(sighting, await trial(preset))) return undefined;
    best = { stream: cut, sighting, minimal: false, failures: presets.length + runs, runs: presets.length + runs };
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
function ifJudgedIn<S extends MismatchSite>(
  { divergence: bare }: MismatchSite,
  onPreset: S | undefined,
): S | undefined {
  if (bare.kind !== 'lit' || onPreset?.divergence.kind !== 'lit') return onPreset;
  return isWrongAt(onPreset.divergence, bare.known) ? onPreset : undefined;
}

/**
 * Where a cell cannot be preset, its power-on value shows as other LEDs being wrong from one run of `sample` to the next.
 * A lost write of 0 does not show on a chip that powers on blank, so the counterexample then writes a 1.
 */
async function withoutBlankWrite<S extends MismatchSite>(
  examiner: StreamRunner,
  found: Counterexample<S>,
  [sample, seen]: readonly [Stream, S],
  trial: ShrinkTrial<S>,
): Promise<Counterexample<S>> {
  const at = found.stream.findLastIndex((request) => writeIn(examiner, request));
  const write = found.stream[at];
  if (!isSteady(found) || seen.divergence.kind !== 'lit' || write?.kind !== 'bus' || write.tokens.at(-2) !== 0)
    return found;
  if ((await trial(sample))?.sites.join() === seen.sites.join()) return found;
  const stream = found.stream.with(at, { kind: 'bus', tokens: write.tokens.with(-2, 0x01) });
  const sighting = await trial(stream);
  return sighting ? { ...found, stream, sighting } : found;
}
