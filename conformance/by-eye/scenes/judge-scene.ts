import type { Picture } from '../../../model/picture.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { askToAgree } from '../module/ask-to-agree.ts';
import { type DisplayModule, readoutOf, withoutPlaces, withoutPoints } from '../module/display-module.ts';
import {
  coversAll,
  formatReadout,
  type ModuleKind,
  type Readout,
  surelyWrongPlaces,
  wrongPlaces,
} from '../module/readout.ts';
import { readoutQuestion } from '../module/readout-question.ts';
import type { Sitting } from '../sitting.ts';
import { playWithAcks } from './acks.ts';
import { type Scene, stageFor } from './scene.ts';

/** Two readings of the picture, one of the control, and one of the picture when it is sent again. */
export const QUESTIONS_TO_FAIL = 4;

/** A scene as written for one module. */
export interface Take {
  readonly scene: Scene;
  /** How the picture is read. */
  readonly kind: ModuleKind;
  readonly stream: Stream;
  readonly prediction: Prediction;
  readonly expected: Readout;
  /** Paints the same picture with nothing but the plainest writes. */
  readonly control: Stream;
  /** The rules that the picture shows to be kept, and those of them that a wrong picture is filed under. */
  readonly rules: RuleSet;
  readonly blamed: RuleSet;
}

export function plainStream(sitting: Sitting, module: DisplayModule, number: number): Stream {
  const { builder, picture } = stageFor(sitting, module, number);
  return builder.fillSingly(picture).look().requests;
}

/** Plays a scene and asks for its picture. True when that was right at once, or after a slip. */
export async function judgeScene(sitting: Sitting, module: DisplayModule, take: Take): Promise<boolean> {
  const { results, chip } = sitting;
  const { scene, kind, stream, expected, rules } = take;
  await playWithAcks(sitting, stream, take.prediction);
  const seen = await askToAgree(
    sitting,
    { ...module, kind },
    scene.topic,
    (answer) => wrongPlaces(expected, answer).length === 0,
  );
  const suspects = seen ? surelyWrongPlaces(expected, seen) : [];
  if (seen && suspects.length === 0 && wrongPlaces(expected, seen).length > 0) {
    results.module = withoutPoints(module);
    results.caveats.push(say('by-eye.points-left-out', { title: scene.title, ...sidesOf(kind, expected, seen) }));
  }
  if (!seen || suspects.length === 0) {
    if (!seen || !coversAll(expected, seen)) results.miss(rules, say('by-eye.could-not-tell'));
    else results.keep(rules | (take.prediction.pictures[0]?.lit.some(Boolean) ? plainRules(sitting) : 0));
    return seen !== undefined;
  }
  if (await blamePlainWrites(sitting, module, take, suspects)) return false;

  // A loose wire spoils a picture once, and a faulty chip spoils it again.
  await sitting.session.play(stream);
  const again = await sitting.interview.ask(readoutQuestion(scene.topic, kind, expected.length, true));
  const sides = { title: scene.title, ...sidesOf(kind, expected, seen) };
  if (again && surelyWrongPlaces(expected, again).some((place) => suspects.includes(place))) {
    const message = say(kind === 'digits' ? 'by-eye.wrong-picture' : 'by-eye.wrong-counts', sides);
    results.fail(take.blamed || chip.rules.of.ramMap, { topic: scene.topic, message, stream }, rules);
    // Later scenes avoid what is broken, or are left out, so that one fault is not filed under several rules.
    sitting.target.markBroken(take.blamed & -take.blamed);
  } else {
    results.doubts.push(say('by-eye.wrong-once', sides));
    results.miss(rules, say('by-eye.not-repeated'));
  }
  return false;
}

/** The rules that any lit picture shows. */
function plainRules({ chip }: Sitting): RuleSet {
  return chip.rules.of.ramMap | chip.rules.of.displayOn;
}

/** The control experiment. If plain writes go wrong in the same place, the scene's own traffic is not the cause. */
async function blamePlainWrites(
  sitting: Sitting,
  module: DisplayModule,
  take: Take,
  suspects: readonly number[],
): Promise<boolean> {
  const { results, chip } = sitting;
  const { control, rules } = take;
  const expected = readoutOf(module, sitting.predict(control).pictures[0] as Picture);
  await sitting.session.play(control);
  const answer = await askToAgree(sitting, module, 'control', () => true);

  const wrong = answer ? surelyWrongPlaces(expected, answer).filter((place) => suspects.includes(place)) : [];
  if (!answer || wrong.length === 0) return false;
  if (wrong.every((place) => expected[place]?.symbol === answer[place]?.symbol)) {
    // A colon may be wired to another digit's pin.
    results.module = withoutPoints(module);
    results.miss(rules, say('by-eye.points-in-the-way'));
    return true;
  }
  results.module = withoutPlaces(module, wrong);
  if (!results.kept.has('ram.map') && 2 * wrong.length > module.places.filter(({ length }) => length > 0).length) {
    // Plain writes worked while the wiring was found, so it is the wiring that must be doubted.
    results.module = undefined;
    results.doubts.push(say('by-eye.no-wiring-fits'));
    return true;
  }
  const message = say(module.kind === 'digits' ? 'by-eye.wrong-picture' : 'by-eye.wrong-counts', {
    title: say('by-eye.after-plain-writes'),
    ...sidesOf(module.kind, expected, answer),
  });
  results.fail(chip.rules.of.ramMap, { topic: 'plain-writes', message, stream: control }, rules);
  return true;
}

function sidesOf(kind: ModuleKind, expected: Readout, seen: Readout): { expected: string; seen: string } {
  return { expected: formatReadout(kind, expected), seen: formatReadout(kind, seen) };
}
