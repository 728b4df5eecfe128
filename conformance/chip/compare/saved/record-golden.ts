import { SUITE_VERSION } from '../../../../generators/directed/suite.ts';
import { type Message, say } from '../../../../reports/messages/message.ts';
import type { Look, Reply } from '../../../../spec/bus/reply.ts';
import type { Stream } from '../../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { LinkError } from '../../../dut/dut.ts';
import { ChipRun, type SuiteOptions } from '../../chip-run.ts';
import { settle } from '../../options.ts';
import { REPEATABLE_RUNS } from '../../triage/shrink.ts';
import type { ScoredStream } from '../../triage/triage.ts';
import { replyComparer } from '../differences.ts';
import { comparisonSuite, type SuiteListener } from '../suite.ts';
import type { SavedAnswers, SavedGolden } from './saved-golden.ts';

/** Every stream is played this often. A probe, and a stream whose answers vary, is played `REPEATABLE_RUNS` times. */
const LEAST_PLAYS = 3;

export interface Recording {
  readonly golden: SavedGolden;
  /** Whether some answer of the golden sample breaks a required rule. */
  readonly breaksRules: boolean;
}

/**
 * Sends a comparison's streams to the golden sample alone. A lost link or Ctrl-C is a `LinkError`, as half a recording
 * is no standard.
 */
export async function recordGolden(spec: ChipSpec, options: SuiteOptions): Promise<Recording> {
  const settled = settle(options);
  const { seed, level } = settled;
  const recorder = new Recorder();
  // As in a live comparison, an emulated golden sample must not power on with the RAM of an emulated candidate.
  const { run, error, startedAt } = await ChipRun.perform(spec, { ...settled, seed: seed + 1 }, (run) =>
    run.send(comparisonSuite(run, recorder, settled), { consider: (scored) => recorder.take(run, scored) }),
  );
  if (error) throw new LinkError(say('device.golden-link', { reason: error.message }), error);
  const { answers, skippedStreams: skipped, breaksRules } = recorder;
  if (!run || (run.coverage.observations === 0 && !breaksRules)) throw new LinkError(say('device.nothing-observable'));
  const { name, can, resolution, transport } = run.session.device;
  const about = { chip: spec.$id, savedAt: startedAt.toISOString(), device: { name, can, resolution, transport } };
  return { golden: { ...about, level, seed, suite: SUITE_VERSION, answers, skipped }, breaksRules };
}

class Recorder implements SuiteListener {
  readonly answers: SavedAnswers[] = [];
  readonly skippedStreams: SavedGolden['skipped'][number][] = [];
  readonly hasFailed = false;
  breaksRules = false;
  spentUs = 0;

  skipped(group: Message, stream: Stream): void {
    this.skippedStreams.push({ from: group.text, stream });
  }

  /** The golden sample cannot be asked again later, so this is the only chance to learn which of its answers vary. */
  async take({ runner, session }: ChipRun, { origin, stream, replies, mismatches }: ScoredStream): Promise<void> {
    const between = replyComparer(runner.target, stream, runner.levels.step);
    const isProbe = Object.hasOwn(runner.chip.spec['x-points'], origin.name);
    const [plays, varies, startUs] = [[replies], new Set<number>(), session.spentUs];
    while (plays.length < (isProbe || varies.size > 0 ? REPEATABLE_RUNS : LEAST_PLAYS)) {
      const again = await session.play(stream);
      for (const { divergence, isMarginal } of between(replies, again)) if (!isMarginal) varies.add(divergence.request);
      plays.push(again);
    }
    this.spentUs += session.spentUs - startUs;
    this.breaksRules ||= mismatches.some(({ isMarginal }) => !isMarginal);
    const usual = replies.map((reply, at) =>
      varies.has(at)
        ? reply
        : withMeanLevel(
            reply,
            plays.map((play) => play[at]),
          ),
    );
    this.answers.push({ from: origin.name, plays: plays.length, varies: [...varies], stream, replies: usual });
  }
}

function withMeanLevel(first: Reply, all: readonly (Reply | undefined)[]): Reply {
  if (first.kind !== 'look') return first;
  const mean = (key: 'duty' | 'ma'): Partial<Look> => {
    const levels = all.flatMap((reply) => (reply?.kind === 'look' ? (reply[key] ?? []) : []));
    const level = levels.reduce((sum, each) => sum + each, 0) / levels.length;
    return first[key] === undefined ? {} : { [key]: Number(level.toPrecision(6)) };
  };
  return { kind: 'look', lit: first.lit, ...mean('duty'), ...mean('ma') };
}
