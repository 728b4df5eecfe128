import type { RuleSet } from '../../../model/rule-set.ts';
import { say } from '../../../reports/messages/message.ts';
import { benchUs } from '../../../spec/bus/bench-time.ts';
import { type DisplayModule, hasPlaces, readoutOf, watchedRows, withoutPoints } from '../module/display-module.ts';
import { ODD, UNKNOWN } from '../module/readout.ts';
import type { Sitting } from '../sitting.ts';
import { askBrightness } from './brightness.ts';
import { CUT_BYTES, STRAY_TRAFFIC } from './bus-scenes.ts';
import { judgeScene, plainStream, QUESTIONS_TO_FAIL, type Take } from './judge-scene.ts';
import { HIDDEN_CELLS, OTHER_LAYOUT } from './layout-scenes.ts';
import { BURST_LENGTHS, BURST_STARTS, COMPLEMENTS, everyValue, IDLE, SINGLE_WRITES } from './ram-scenes.ts';
import { type Scene, stageFor } from './scene.ts';
import { IDLE_WHOLE, OFF_AND_ON, OTHER_DARKNESS, SETTINGS, SWITCHED_OFF } from './setting-scenes.ts';

/** A spare scene needs this many questions, so that enough are left for the open points and for any keys. */
const QUESTIONS_TO_SPARE = { withKeys: 10, withoutKeys: 6 };
const NOTICEABLE_US = 400_000;

export const SCENES: readonly Scene[] = [
  SINGLE_WRITES,
  BURST_LENGTHS,
  SWITCHED_OFF,
  IDLE,
  OFF_AND_ON,
  IDLE_WHOLE,
  everyValue(0),
  SETTINGS,
  CUT_BYTES,
  STRAY_TRAFFIC,
  everyValue(1),
  OTHER_DARKNESS,
  OTHER_LAYOUT,
  HIDDEN_CELLS,
  COMPLEMENTS,
  BURST_STARTS,
];

export interface SceneOptions {
  /** Decides which numerals are shown. */
  readonly seed: number;
  readonly isQuick: boolean;
  readonly bail: boolean;
}

/** Plays each scene that the chip and the module can show. A failure may take places out of `results.module`. */
export async function playScenes(sitting: Sitting, scenes: readonly Scene[], options: SceneOptions): Promise<void> {
  const { results, interview, target } = sitting;
  const toSpare = QUESTIONS_TO_SPARE[target.readsKeys ? 'withKeys' : 'withoutKeys'];
  for (const scene of scenes) {
    const { module } = results;
    if (!module || !hasPlaces(module) || (options.bail && results.hasFailed)) return;
    // Counting the answers makes each picture differ from the last, so a display that has frozen cannot pass.
    const take = takeOf(sitting, module, scene, (options.seed % 1000) + interview.answers.length);
    if (!take) continue;
    const [rule] = sitting.chip.rules.idsIn(take.rules & target.broken);
    if (rule) results.miss(take.rules, say('device.hidden-by', { rule }));
    else if (scene.isSlow && options.isQuick) results.miss(take.rules, say('by-eye.not-at-quick'));
    else if (interview.questionsLeft < (scene.isSpare ? toSpare : QUESTIONS_TO_FAIL)) {
      // A spare scene adds to the others, so its absence takes nothing from what they have shown.
      const shown = scene.isSpare
        ? [...results.kept.keys()].reduce((all, id) => all | sitting.chip.rules.bit(id), 0)
        : 0;
      results.miss(take.rules & ~shown, say('by-eye.no-question-left'));
    } else {
      if (benchUs(take.stream) > NOTICEABLE_US) sitting.tell('', 'Please wait. The display may flicker or go dark.');
      const isRight = await judgeScene(sitting, module, take);
      if (isRight && scene === SETTINGS) await askBrightness(sitting, take.stream);
    }
  }
}

/** Undefined when the chip has no such traffic, or the picture that it ends in is not plain to read. */
function takeOf(sitting: Sitting, whole: DisplayModule, scene: Scene, number: number): Take | undefined {
  const lightsTheRest = scene.lightsTheRest && whole.kind === 'digits';
  if (scene.countsBars && whole.kind !== 'digits') return undefined;
  const module =
    whole.kind === 'digits' && (lightsTheRest || scene.countsBars || scene.isDim) ? withoutPoints(whole) : whole;
  const asRead: DisplayModule = scene.countsBars ? { ...module, kind: 'bars' } : module;
  const plain = stageFor(sitting, module, number);
  const watched = sitting.patternOf(watchedRows(module));
  const stage = lightsTheRest
    ? { ...plain, picture: (cell: number) => plain.picture(cell) | (~watched(cell) & 0xff) }
    : plain;
  if (scene.write(stage) === false) return undefined;
  const stream = stage.builder.look().requests;
  const prediction = sitting.predict(stream);
  const [picture] = prediction.pictures;
  if (!picture || prediction.everLost) return undefined;
  const expected = readoutOf(asRead, picture);
  const isPlain = ({ symbol }: { symbol: string }, at: number): boolean =>
    symbol !== ODD && (symbol !== UNKNOWN || module.places[at]?.length === 0);
  if (!expected.every(isPlain)) return undefined;
  const control = plainStream(sitting, module, number, sitting.patternOf(picture.lit));
  const usual: RuleSet = sitting.predict(plainStream(sitting, module, number)).pictures[0]?.rules ?? 0;
  const claims = (scene.claims?.(stage) ?? 0) & picture.rules;
  const unclaimed = sitting.ruleGroups.level | (scene.disclaims?.(stage) ?? 0);
  const own = (picture.darkenedBy === undefined ? picture.rules & ~usual : picture.rules) & ~unclaimed;
  return {
    scene,
    kind: asRead.kind,
    stream,
    prediction,
    expected,
    control,
    blamed: claims || own,
    rules: claims | own,
  };
}
