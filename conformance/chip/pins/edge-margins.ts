import type { TimingMargin } from '../../../reports/record/base-record.ts';
import { type TimingRule, timingRulesOf } from '../../../spec/timing-rules.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { TimedStream } from './edge-player.ts';
import { type TrialSettings, timingTrial } from './timing-trial.ts';

/** The other intervals are the first of these at which the design works. They are odd, so as to slide past its clock. */
const RELAXED_NS = [20_011, 1_000_003];
/** The interval that a slow design needs is found to within this fraction. */
const PRECISION = 0.05;

type Result = Pick<TimingMargin, 'worstNs' | 'uncertaintyNs' | 'outcome'>;
const UNTESTED: Result = { worstNs: null, uncertaintyNs: 0, outcome: 'untested' };

/** Tries each limit of the sheet exactly, on a simulation. A limit that is met is not narrowed: RTL has no real delays. */
export async function edgeMargins(runner: StreamRunner): Promise<TimingMargin[]> {
  const { session, chip } = runner;
  const settings = session.can('power') && session.can('look') ? await relaxedSettings(runner) : undefined;
  const margins: TimingMargin[] = [];
  for (const rule of timingRulesOf(chip.spec)) {
    const canJudge = settings && (rule.id !== 'timing.power-on' || session.can('real-time'));
    const result = canJudge ? await tryRule(runner, settings, rule) : UNTESTED;
    margins.push({
      rule: rule.id,
      limitNs: rule.minNs,
      ...result,
      ...(rule.borrowed !== undefined && { borrowed: true }),
    });
  }
  return margins;
}

/** The trial that shows a broken limit, for its waveform. */
export function trialAtLimit(
  settings: Omit<TrialSettings, 'relaxedNs'>,
  { id, minNs }: TimingRule,
): TimedStream | undefined {
  return timingTrial({ ...settings, relaxedNs: RELAXED_NS[0] as number }, id, minNs);
}

async function relaxedSettings(runner: StreamRunner): Promise<TrialSettings | undefined> {
  for (const relaxedNs of RELAXED_NS) {
    const settings = { spec: runner.chip.spec, readsKeys: runner.session.can('keys'), relaxedNs };
    if (await works(runner, timingTrial(settings, 'timing.clock-high', relaxedNs))) return settings;
  }
  return undefined;
}

async function tryRule(runner: StreamRunner, settings: TrialSettings, { id, minNs }: TimingRule): Promise<Result> {
  const takes = (ns: number): Promise<boolean> => works(runner, timingTrial(settings, id, ns));
  if (await takes(minNs)) return { worstNs: minNs, uncertaintyNs: 0, outcome: 'met' };
  // The interval is to blame only if the same edges work when it is long.
  const longest: Partial<Record<TimingRule['id'], number>> = {
    'timing.power-on': 4 * minNs,
    'timing.clock-rate': 2 * settings.relaxedNs,
  };
  let [fails, passes] = [minNs, longest[id] ?? Math.round(0.75 * settings.relaxedNs)];
  if (passes <= fails || !(await takes(passes))) return UNTESTED;
  while (passes - fails > Math.max(1, PRECISION * passes)) {
    const middle = Math.max(Math.floor(Math.sqrt(fails * passes)), fails + 1);
    if (await takes(middle)) passes = middle;
    else fails = middle;
  }
  return { worstNs: passes, uncertaintyNs: passes - fails, outcome: 'broken' };
}

async function works(runner: StreamRunner, trial: TimedStream | undefined): Promise<boolean> {
  return trial !== undefined && !runner.score(trial.stream, await runner.session.playEdges(trial)).hasFailed;
}
