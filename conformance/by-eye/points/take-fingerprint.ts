import { type Message, say } from '../../../reports/messages/message.ts';
import { askToAgree } from '../module/ask-to-agree.ts';
import type { DisplayModule } from '../module/display-module.ts';
import { coversAll, darkSymbol, formatReadout, type Readout, wrongPlaces } from '../module/readout.ts';
import { plainStream } from '../scenes/judge-scene.ts';
import type { Sitting } from '../sitting.ts';
import { type Experiment, expectedOf, planExperiment } from './experiment.ts';
import { hasStimulus } from './stimuli.ts';
import {
  type Hypothesis,
  hypothesesOf,
  mostDefinite,
  pointOf,
  readingsOf,
  settleAgreed,
  settleMisfit,
  undecided,
} from './weigh.ts';

const MOST_IN_A_PACK = 6;

/**
 * Probes the points that the module can show, several to a picture. A stimulus may upset the chip until its next power
 * cycle, so this comes after all that can fail. False when one did.
 */
export async function takeFingerprint(sitting: Sitting, module: DisplayModule): Promise<boolean> {
  const { results } = sitting;
  let most = MOST_IN_A_PACK;
  for (;;) {
    const points = undecided(sitting).filter((id) => !sitting.withheld.has(id) && hasStimulus(sitting, id));
    // An expected point gets no picture with an open one, whose effect could be taken for its own and cause a warning.
    const expected = points.filter((id) => pointOf(sitting, id).grade === 'expected');
    const experiment = planExperiment(sitting, module, expected, most) ?? planExperiment(sitting, module, points, most);
    if (!experiment) return true;
    const ids = experiment.parts.map(([id]) => id);
    const readingsLeft = (): number =>
      ids.flatMap((id) => (results.points.has(id) ? [] : readingsOf(sitting, id))).length;
    const before = readingsLeft();
    const misfit = await runExperiment(sitting, module, experiment);
    if (misfit) {
      const isUpset = misfit.isWide && !(await showsPlainPicture(sitting, module));
      if (ids.length === 1) settleMisfit(sitting, ids[0] as string, experiment.stream, misfit.seen);
      else results.caveats.push(say('by-eye.unlisted-reading', { points: ids, seen: misfit.seen }));
      if (isUpset && sitting.interview.questionsLeft > 0) giveUp(sitting, points, say('by-eye.upset', { points: ids }));
      if (isUpset) return false;
    }
    const isStuck = readingsLeft() === before;
    most = isStuck ? Math.ceil(ids.length / 2) : MOST_IN_A_PACK;
    if (isStuck && ids.length === 1) giveUp(sitting, ids, say('by-eye.module-cannot-show'));
  }
}

/** An outcome that no readings fit. */
interface Misfit {
  readonly seen: Message;
  /** So much was wrong that the chip may no longer work at all. */
  readonly isWide: boolean;
}

/** Settles what the experiment shows, or gives the misfit. */
async function runExperiment(
  sitting: Sitting,
  module: DisplayModule,
  { parts, stream }: Experiment,
): Promise<Misfit | undefined> {
  const ids = parts.map(([id]) => id);
  const replies = await sitting.session.play(stream);
  const byAcks = hypothesesOf(sitting, ids, stream).filter(({ prediction }) =>
    sitting.score(stream, replies, prediction).every(({ divergence }) => divergence.kind !== 'ack'),
  );
  if (byAcks.length === 0) return { seen: say('by-eye.other-acks'), isWide: true };
  const hasChoice = ids.filter((id) => readingsOf(sitting, id).length > 1);
  if (byAcks.length === 1 && hasChoice.length === ids.length) return void settleAgreed(sitting, ids, byAcks);

  const fits =
    (seen: Readout) =>
    ({ prediction }: Hypothesis) =>
      wrongPlaces(expectedOf(module, prediction), seen).length === 0;
  const [likeliest] = byAcks as [Hypothesis];
  const usual = expectedOf(module, likeliest.prediction);
  // No slip makes a person call a lit display dark.
  const isDark = (answer: Readout): boolean => answer.every(({ symbol }) => symbol === darkSymbol(module.kind));
  const seen = await askToAgree(
    sitting,
    module,
    ids.join(' '),
    (answer) => fits(answer)(likeliest) || (isDark(answer) && byAcks.some(fits(answer))),
  );
  if (!seen || !coversAll(usual, seen)) {
    settleAgreed(sitting, hasChoice, byAcks);
    giveUp(
      sitting,
      ids,
      say(sitting.interview.questionsLeft > 0 ? 'by-eye.could-not-tell' : 'by-eye.no-question-left'),
    );
    return undefined;
  }
  const fitting = byAcks.filter(fits(seen));
  if (fitting.length === 0) {
    const sides = { expected: formatReadout(module.kind, usual), seen: formatReadout(module.kind, seen) };
    return { seen: say('by-eye.other-picture', sides), isWide: 2 * wrongPlaces(usual, seen).length > usual.length };
  }
  sitting.results.observations++;
  const isLit = fitting.every(({ prediction }) => prediction.pictures[0]?.lit.some(Boolean));
  settleAgreed(sitting, isLit ? ids : hasChoice, mostDefinite(fitting));
  return undefined;
}

async function showsPlainPicture(sitting: Sitting, module: DisplayModule): Promise<boolean> {
  const stream = plainStream(sitting, module, 0);
  const expected = expectedOf(module, sitting.predict(stream));
  await sitting.session.play(stream);
  const isRight = (answer: Readout): boolean => wrongPlaces(expected, answer).length === 0;
  const seen = await askToAgree(sitting, module, 'control', isRight);
  return seen !== undefined && isRight(seen);
}

/** Gives the reason to each of these points that has no outcome yet. */
function giveUp({ results }: Sitting, points: readonly string[], why: Message): void {
  const outcome = { reading: null, reason: say('device.not-determined', { why }) };
  for (const id of points) if (!results.points.has(id)) results.points.set(id, outcome);
}
