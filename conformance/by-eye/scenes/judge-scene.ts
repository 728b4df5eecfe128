import type { Pattern } from '../../../generators/stream-builder.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { askToHold, LET_GO } from '../keys/hold.ts';
import { countAllLit } from '../module/all-lit.ts';
import { askToAgree } from '../module/ask-to-agree.ts';
import { type DisplayModule, POINT_AT, withoutPlaces, withoutPoints } from '../module/display-module.ts';
import {
  coversAll,
  formatReadout,
  type ModuleKind,
  type Readout,
  surelyWrongPlaces,
  UNKNOWN,
  wrongPlaces,
} from '../module/readout.ts';
import { readoutQuestion } from '../module/readout-question.ts';
import type { Sitting } from '../sitting.ts';
import { playWithAcks } from './acks.ts';
import { type Scene, stageFor } from './scene.ts';

/** Two readings of the picture, one of the control, and one of the picture sent again or of every LED lit. */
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

/** Paints the module's picture with this number, or another in its place. */
export function plainStream(sitting: Sitting, module: DisplayModule, number: number, picture?: Pattern): Stream {
  return stageFor(sitting, module, number).paint(picture).look().requests;
}

/** Plays a scene and asks for its picture. True when that was right at once, or after a slip. */
export async function judgeScene(sitting: Sitting, module: DisplayModule, take: Take): Promise<boolean> {
  const { results, chip } = sitting;
  const { scene, kind, stream, expected, rules } = take;
  await playWithAcks(sitting, stream, take.prediction);
  if (scene.heldKey) sitting.tell(LET_GO);
  const isRight = (answer: Readout): boolean => wrongPlaces(expected, answer).length === 0;
  const seen = await askToAgree(sitting, { ...module, kind }, scene.topic, isRight);
  if (!seen || isRight(seen)) return keepIfSeen(sitting, take, seen);
  const suspects = await clearedByControl(sitting, module, take, seen);
  if (suspects.length === 0) return false;

  // A loose wire spoils a picture once, and a faulty chip spoils it again.
  const again = await askAfresh(sitting, take);
  if (again && wrongPlaces(expected, again).some((place) => suspects.includes(place))) {
    const evidence = { topic: scene.topic, message: wrongPicture(take, scene.title, seen), stream };
    results.fail(take.blamed || chip.rules.of.ramMap, evidence, rules);
    // Later scenes avoid what is broken, or are left out, so that one fault is not filed under several rules.
    sitting.target.markBroken(take.blamed & -take.blamed);
  } else if (surelyWrongPlaces(expected, seen).length === 0) {
    return keepIfSeen(sitting, take, again && isRight(again) ? again : undefined);
  } else {
    results.doubts.push(say('by-eye.wrong-once', { title: scene.title, ...sidesOf(take, seen) }));
    results.miss(rules, say('by-eye.not-repeated'));
  }
  return false;
}

/** Sends the scene's traffic again, and asks for its picture. */
async function askAfresh(sitting: Sitting, { scene, kind, stream, expected }: Take): Promise<Readout | undefined> {
  if (scene.heldKey && !(await askToHold(sitting, true))) return undefined;
  await sitting.session.play(stream);
  if (scene.heldKey) sitting.tell(LET_GO);
  return sitting.interview.ask(readoutQuestion(scene.topic, kind, expected.length, true));
}

/** Takes an answer that has no wrong place. */
function keepIfSeen({ results, chip }: Sitting, { expected, rules, prediction }: Take, seen?: Readout): boolean {
  const ofAnyLitPicture = prediction.pictures[0]?.lit.some(Boolean)
    ? chip.rules.of.ramMap | chip.rules.of.displayOn
    : 0;
  if (seen && coversAll(expected, seen)) results.keep(rules | ofAnyLitPicture);
  else results.miss(rules, say('by-eye.could-not-tell'));
  return seen !== undefined;
}

/**
 * Paints the same picture with plain writes, and gives the wrong places of `seen` that are right this time. Where it is
 * wrong again, the scene's own traffic is not the cause. It then settles what is, and gives none.
 */
async function clearedByControl(sitting: Sitting, module: DisplayModule, take: Take, seen: Readout): Promise<number[]> {
  const { results } = sitting;
  const { scene, kind, expected, rules } = take;
  await sitting.session.play(take.control);
  const answer = await sitting.interview.ask(readoutQuestion('control', kind, expected.length));
  const suspects = wrongPlaces(expected, seen).filter((place) => (answer?.[place]?.symbol ?? UNKNOWN) !== UNKNOWN);
  const sides = { title: scene.title, ...sidesOf(take, seen) };
  if (!answer || suspects.length === 0) {
    if (surelyWrongPlaces(expected, seen).length > 0) results.doubts.push(say('by-eye.cause-unknown', sides));
    results.miss(rules, say('by-eye.could-not-tell'));
    return [];
  }
  const wrong = wrongPlaces(expected, answer).filter((place) => suspects.includes(place));
  const misshapen = wrong.filter((place) => expected[place]?.symbol !== answer[place]?.symbol);
  if (misshapen.length > 0) {
    await blamePlainWrites(sitting, module, take, answer, misshapen);
    return [];
  }
  if (wrong.length === 0) return suspects;
  // The person may overlook points, and a colon may be wired to another digit's pin.
  results.module = withoutPoints(module);
  results.caveats.push(say('by-eye.points-left-out', sides));
  if (surelyWrongPlaces(expected, seen).some((place) => expected[place]?.symbol !== seen[place]?.symbol))
    results.doubts.push(say('by-eye.cause-unknown', sides));
  results.miss(rules, say('by-eye.points-in-the-way'));
  return [];
}

/** Plain writes have gone wrong in these places. That fails the chip, unless the module or its wiring may be the cause. */
async function blamePlainWrites(
  sitting: Sitting,
  module: DisplayModule,
  take: Take,
  answer: Readout,
  wrong: readonly number[],
): Promise<void> {
  const { results, chip } = sitting;
  const counts = await countAllLit(sitting, { ...module, kind: take.kind }, answer);
  const judged = [...module.places.keys()].filter((place) => module.places[place]?.length);
  const litShare = (place: number): number =>
    Number(counts?.[place]?.symbol) / (module.kind === 'digits' ? POINT_AT : (module.places[place]?.length ?? 0));
  // LEDs burn out one at a time, and not in every place at once.
  const isWorn = judged.length === 1 || judged.some((place) => litShare(place) >= 1);
  const mayBeBurnt = (place: number): boolean =>
    Number.isNaN(litShare(place)) || (isWorn && litShare(place) > 0.5 && litShare(place) < 1);
  results.module = withoutPlaces(module, wrong);
  if (wrong.every(mayBeBurnt)) {
    results.doubts.push(say('by-eye.led-may-be-burnt', { place: (wrong[0] as number) + 1 }));
    results.miss(take.rules, say('by-eye.could-not-tell'));
  } else if (
    !results.kept.has('ram.map') &&
    2 * wrong.length > judged.length &&
    wrong.every((at) => litShare(at) >= 1)
  ) {
    // Plain writes worked while the wiring was found, so it is the wiring that must be doubted.
    results.module = undefined;
    results.doubts.push(say('by-eye.no-wiring-fits'));
  } else {
    const message = wrongPicture(take, say('by-eye.after-plain-writes'), answer);
    results.fail(chip.rules.of.ramMap, { topic: 'plain-writes', message, stream: take.control }, take.rules);
  }
}

function wrongPicture(take: Take, title: Message, seen: Readout): Message {
  return say(take.kind === 'digits' ? 'by-eye.wrong-picture' : 'by-eye.wrong-counts', {
    title,
    ...sidesOf(take, seen),
  });
}

function sidesOf({ kind, expected }: Take, seen: Readout): { expected: string; seen: string } {
  // A point that is not judged would look like part of the difference.
  const judged = seen.map((mark, at) => (expected[at]?.point === undefined ? { symbol: mark.symbol } : mark));
  return { expected: formatReadout(kind, expected), seen: formatReadout(kind, judged) };
}
