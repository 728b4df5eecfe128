import { probesOf } from '../../../generators/probes.ts';
import type { Key } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { isSafe, settleMisfit, undecided, weighPoints } from '../points/weigh.ts';
import { keyReads } from '../scenes/bus-scenes.ts';
import { playScenes, type SceneOptions } from '../scenes/play-scenes.ts';
import type { Sitting } from '../sitting.ts';
import { askToHold, judgeHeldKey, LET_GO } from './hold.ts';
import { KeySession, keysIn } from './key-reader.ts';
import { sweepKeys } from './sweep.ts';

/** Judges the keys that the module has. Says whether one could be read steadily. */
export async function checkKeys(sitting: Sitting, view: number, options: SceneOptions): Promise<boolean> {
  const { results, target, chip, interview } = sitting;
  if (!target.readsKeys) return false;
  const { singleKey, release, keyHeld, readRestarts, chord, combination, scanStops, keysDisturb } = chip.rules.of;
  const keyRules = singleKey | release | keyHeld | readRestarts | chord | combination | scanStops | keysDisturb;
  if (interview.questionsLeft === 0) {
    results.miss(keyRules, say('by-eye.no-question-left'));
    return false;
  }
  const idle = await new KeySession(sitting, sitting.begin(view)).read();
  const key = await judgeHeldKey(sitting, view, idle);
  const held = typeof key === 'string' ? undefined : key;
  if (held) await probeWithKey(sitting, view, held, false);
  const stillHeld = held && (await keyDown(sitting, view)) === held ? held : undefined;
  // Reads alone can fail the chip, but they do not show that a key disturbs nothing.
  if (!stillHeld) results.miss(key === 'no keys' ? keyRules : keysDisturb, say('by-eye.no-keys'));
  if (key !== 'no keys' && !stillHeld) sitting.tell(LET_GO);
  await playScenes(sitting, [keyReads(stillHeld)], options);
  if (key === 'no keys' || (options.bail && results.hasFailed)) return false;
  await sweepKeys(sitting, view, idle);
  results.miss(singleKey, say('by-eye.keys-unnamed'));
  return held !== undefined;
}

/** Asks for a key once more, if there are points that need one and that may upset the chip for good. */
export async function probeKeysLast(sitting: Sitting, view: number): Promise<void> {
  if (keyProbes(sitting, view, [...sitting.chip.keys.values()][0] as Key, true).length === 0) return;
  const keys = new KeySession(sitting, sitting.begin(view));
  await keys.send();
  if (!(await askToHold(sitting, true))) return;
  const key = await keyDown(sitting, view);
  if (key) await probeWithKey(sitting, view, key, true);
  sitting.tell(LET_GO);
}

async function keyDown(sitting: Sitting, view: number): Promise<Key | undefined> {
  const [key, ...others] = keysIn(sitting, await new KeySession(sitting, sitting.begin(view)).read());
  return others.length === 0 ? key : undefined;
}

async function probeWithKey(sitting: Sitting, view: number, key: Key, mayUpset: boolean): Promise<void> {
  for (const [point, stream] of keyProbes(sitting, view, key, mayUpset)) {
    const replies = await sitting.session.play(stream);
    if ((await keyDown(sitting, view)) !== key) return;
    if (!weighPoints(sitting, [point], stream, replies))
      settleMisfit(sitting, point, stream, say('by-eye.other-key-bytes'));
  }
}

/** The usual probes of the points that are met by reading a held key, rewritten for the one that the person holds. */
function keyProbes(sitting: Sitting, view: number, key: Key, mayUpset: boolean): [string, Stream][] {
  const { chip, target } = sitting;
  const readsKeys = (name: string): boolean => chip.forms.some((form) => form.name === name && form.body === 'keys');
  const needsKey = (point: string): boolean =>
    chip.triggers.some(({ id, trigger: { on, commands = [] } }) => {
      return (
        id === point &&
        (on === 'key-reread' || on === 'extra-read' || (commands.length > 0 && commands.every(readsKeys)))
      );
    });
  return undecided(sitting)
    .filter(needsKey)
    .flatMap((point): [string, Stream][] => {
      const [probe = []] = probesOf(target, point, 'quick');
      const steps = probe.filter(({ kind }) => kind === 'bus' || kind === 'wait');
      const stream = [...sitting.begin(view).hold([key]).wait(chip.settleUs).requests, ...steps];
      const fits = probe.some(({ kind }) => kind === 'keys') && sitting.predict(stream).everLost === mayUpset;
      return fits && isSafe(sitting, [point], stream) ? [[point, stream]] : [];
    });
}
