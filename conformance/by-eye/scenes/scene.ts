import type { Pattern, StreamBuilder } from '../../../generators/stream-builder.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Message } from '../../../reports/messages/message.ts';
import { type DisplayModule, pictureNumber, watchedRows } from '../module/display-module.ts';
import type { Sitting } from '../sitting.ts';

/** What a scene is written with. Its builder has set the chip up and painted `old`. */
export interface Stage {
  readonly sitting: Sitting;
  readonly builder: StreamBuilder;
  readonly view: number;
  readonly old: Pattern;
  /** The picture to end with. */
  readonly picture: Pattern;
  /** The cells that have an LED which the person sees. */
  readonly cells: readonly number[];
}

/**
 * Traffic that ends in one picture. The person sees nothing else, so it is ordered in such a way that a fault anywhere
 * leaves its mark in that picture.
 */
export interface Scene {
  readonly topic: string;
  /** What was sent, as the start of a sentence. */
  readonly title: Message;
  /** The rules that every picture depends on, and that this scene is the real test of. */
  readonly claims?: (stage: Stage) => RuleSet;
  /** Left out at level `quick`. */
  readonly isSlow?: boolean;
  /** Left out when the keys and the open points would otherwise go short of questions. */
  readonly isSpare?: boolean;
  /** False when the chip has nothing of the kind. */
  write(stage: Stage): unknown;
}

/** Sets the stage for a module's picture with this number. */
export function stageFor(sitting: Sitting, module: DisplayModule, number: number, builder?: StreamBuilder): Stage {
  const { view } = module;
  const old = sitting.patternOf(pictureNumber(module, number));
  const picture = sitting.patternOf(pictureNumber(module, number + 1));
  const watched = sitting.patternOf(watchedRows(module));
  const cells = Array.from({ length: sitting.chip.ramBytes }, (_, cell) => cell).filter(watched);
  return { sitting, builder: (builder ?? sitting.begin(view)).fillSingly(old), view, old, picture, cells };
}
