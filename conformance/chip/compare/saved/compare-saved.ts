import { directedGroups } from '../../../../generators/directed/suite.ts';
import { framewise } from '../../../../generators/reduce/reduce.ts';
import { type Message, say, verbatim } from '../../../../reports/messages/message.ts';
import type { ChipRecord } from '../../../../reports/record/chip-record.ts';
import { InputError } from '../../../../spec/base/input-error.ts';
import { formatStream } from '../../../../spec/bus/format.ts';
import type { Reply } from '../../../../spec/bus/reply.ts';
import type { Stream } from '../../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { LinkError } from '../../../dut/dut.ts';
import { ChipRun } from '../../chip-run.ts';
import { settle } from '../../options.ts';
import { chipRecord, deviceSummary } from '../../record/chip-record.ts';
import { originOf } from '../../stimulus/stimulus.ts';
import { type CompareOptions, oneStream } from '../compare.ts';
import { SavedComparison } from './saved-comparison.ts';
import type { GoldenFile, SavedAnswers } from './saved-golden.ts';

/** The file decides the streams, so there is no level or time to choose. */
type SavedOptions = Omit<CompareOptions, 'against' | 'level' | 'seconds'>;

const GROUPS = new Map(directedGroups('thorough').map((group) => [group.title.text, group]));

/** Whether a device is a drop-in replacement for the golden sample whose answers the file holds. */
export async function compareSaved(spec: ChipSpec, golden: GoldenFile, options: SavedOptions): Promise<ChipRecord> {
  const settled = settle({ ...options, level: golden.level });
  const only = options.stream && answersTo(options.stream, golden);
  let comparison: SavedComparison | undefined;
  // Only the candidate can be harmed, so the golden sample's link withholds no stream.
  const peer = { ...golden.device, transport: 'emulator' } as const;
  const outcome = await ChipRun.perform(spec, { ...settled, peer }, async (run) => {
    const { can } = golden.device;
    if (can.includes('power') && !run.session.can('power')) throw new LinkError(say('record.golden-needs-power'));
    run.addCaveat(say('record.golden-saved', { day: golden.savedAt.slice(0, 10), checksum: golden.checksum }));
    comparison = new SavedComparison(run, golden);
    await (only ? sendOne(run, comparison, only) : sendAll(run, comparison, golden, options.bail ?? false));
  });
  const record = chipRecord('compare', spec, settled, outcome, comparison?.findings);
  return { ...record, suite: golden.suite, against: deviceSummary(golden.device, golden.path) };
}

async function sendOne(run: ChipRun, comparison: SavedComparison, saved: SavedAnswers): Promise<void> {
  // The replies belong to the requests as they were saved, so the stream must not be split anew.
  const stimuli = [...oneStream(run, saved.stream)].map((stimulus) => ({ ...stimulus, stream: saved.stream }));
  await run.send(stimuli, { consider: (scored) => comparison.consider(saved, scored) });
  await comparison.conclude();
}

async function sendAll(run: ChipRun, comparison: SavedComparison, golden: GoldenFile, bail: boolean): Promise<void> {
  const { runner, fingerprint, triage } = run;
  const refusals: Message[] = [];
  for (const saved of golden.answers) {
    const { from, stream } = saved;
    const refusal = runner.refusal(stream);
    // The record has a caveat of its own for the streams that could harm a chip.
    if (refusal && refusal.id !== 'device.needs-risky') refusals.push(refusal);
    const group = GROUPS.get(from);
    const isProbe = Object.hasOwn(runner.chip.spec['x-points'], from);
    const origin = group ? originOf(group) : { name: from, isFixed: false };
    const onReplies = (replies: readonly Reply[]): void =>
      void (isProbe && fingerprint.keep(from, { stream, replies }));
    await run.send([{ origin, stream, onReplies }], { consider: (scored) => comparison.consider(saved, scored) });
    // A difference in a probe may come of a broken rule, which only the directed streams after it can show.
    if (bail && !group && !isProbe) await comparison.conclude(bail);
    if (bail && comparison.hasFailed) return;
  }
  await comparison.conclude(bail);
  fingerprint.decide(({ divergence }) => triage.causeOfKind(divergence.kind) !== undefined);
  for (const { from, stream } of golden.skipped) run.skip(GROUPS.get(from)?.title ?? verbatim(from), stream);
  run.markPlanSent();
  await run.send(
    run.coverage.nearLimits.reruns(() => true),
    undefined,
  );
  noteUnsavedRisks(run, golden);
  const [refusal] = refusals;
  if (!refusal) return run.markFinished();
  run.addCaveat(say('record.golden-unsent', { count: refusals.length, streams: golden.answers.length, refusal }));
}

/** A real golden sample is spared the streams that could harm it, and `--risky` cannot bring them back later. */
function noteUnsavedRisks(run: ChipRun, { device, answers }: GoldenFile): void {
  const { chip, withheldPoints } = run.runner;
  if (device.transport !== 'serial' || withheldPoints.size > 0) return;
  const points = Object.entries(chip.spec['x-points']).flatMap(([id, { risky }]) =>
    risky && !answers.some(({ from }) => from === id) ? [id] : [],
  );
  if (points.length > 0) run.addCaveat(say('record.golden-spared', { points }));
}

/** A counterexample is the start of a saved stream. */
function answersTo(stream: Stream, { answers, path }: GoldenFile): SavedAnswers {
  const textOf = (requests: Stream): string => formatStream(framewise(requests));
  const wanted = textOf(stream);
  const fitting = answers.filter((saved) => textOf(saved.stream).startsWith(wanted));
  for (const saved of fitting.sort((one, other) => other.plays - one.plays)) {
    const length = saved.stream.findIndex((_, at) => textOf(saved.stream.slice(0, at + 1)) === wanted) + 1;
    if (length > 0) return { ...saved, stream: saved.stream.slice(0, length), replies: saved.replies.slice(0, length) };
  }
  throw new InputError(`${path} holds no answers to this stream. Only the golden sample itself can be sent a new one.`);
}
