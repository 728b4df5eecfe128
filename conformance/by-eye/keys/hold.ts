import { range } from '../../../generators/patterns.ts';
import type { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Key } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import { hex } from '../../../spec/bus/format.ts';
import { DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../../chip/scoreboard/mismatch.ts';
import { oneOf } from '../interview.ts';
import { weighReplies } from '../points/weigh.ts';
import { failOnTheWire } from '../scenes/acks.ts';
import type { Sitting } from '../sitting.ts';
import { KeySession, keysIn } from './key-reader.ts';

const POLL_US = 10_000;
const POLLS = 150;

export const LET_GO = '    You can let go now.';

/** Asks for a key to be held. False when the module has none, or the person cannot. */
export async function askToHold(sitting: Sitting, isRepeat: boolean): Promise<boolean> {
  const hint = `While you hold it, type y and Enter here. Type n ${isRepeat ? 'to skip this' : 'if it has no keys'}.`;
  const ask = isRepeat
    ? 'Once more, hold down just one key on the module'
    : 'If the module has keys (push buttons), hold down any one';
  const lines = [`${ask}, and keep holding it until you are told to let go.`, hint];
  const answer = await sitting.interview.ask({ topic: 'held-key', lines, hint, parse: oneOf('yes', 'no') });
  if (answer === 'yes') sitting.tell('    Keep holding it for a few seconds.');
  return answer === 'yes';
}

/** One try at holding a key. `key` is present when the first read and the last named that key and no other. */
interface Hold {
  readonly bytes: readonly number[];
  readonly key?: Key;
  readonly stream: Stream;
  readonly replies: readonly Reply[];
  readonly wrong?: Mismatch | undefined;
}

/**
 * Judges the reads of a key that the person holds, and gives that key if it was read steadily. `idle` is what was read
 * before any key was touched.
 */
export async function judgeHeldKey(
  sitting: Sitting,
  view: number,
  idle: readonly number[],
): Promise<Key | 'unsteady' | 'no keys'> {
  const { results, chip } = sitting;
  const first = await holdOnce(sitting, view, idle, false);
  if (!first) return 'no keys';
  const last = first.key && !first.wrong ? first : ((await holdOnce(sitting, view, idle, true)) ?? first);
  const { key, bytes, stream, replies, wrong } = last;
  const isRepeated = last !== first;
  if (key && !wrong) {
    const shown = sitting.predict(stream).words.reduce((all, { rules }) => all | rules, 0);
    results.keys.add(key.name);
    results.keep(shown & (chip.rules.of.keyHeld | chip.rules.of.readRestarts));
    // At a second try the key may have been down before the display went off.
    if (!isRepeated) weighReplies(sitting, stream, replies, ['key-read']);
    return key;
  }
  await sitting.requireAnswer();
  // A finger may slip, but not twice at the same read.
  if (isRepeated && wrong && wrong.divergence.request === first.wrong?.divergence.request) {
    failOnTheWire(sitting, stream, wrong);
  } else if (isRepeated && String(bytes) === String(first.bytes) && isNoCode(sitting, bytes, idle)) {
    const message = say('by-eye.no-such-key-code', { code: `0x${hex(bytes[0] as number)}` });
    results.fail(chip.rules.of.singleKey, { topic: 'key-code', message });
  } else {
    for (const rule of chip.rules.idsIn(chip.rules.of.singleKey)) {
      results.report(rule, 'note', { topic: 'held-key', message: say('by-eye.held-key-unread') });
    }
  }
  return 'unsteady';
}

async function holdOnce(
  sitting: Sitting,
  view: number,
  idle: readonly number[],
  isRepeat: boolean,
): Promise<Hold | undefined> {
  const { chip, target } = sitting;
  const keys = new KeySession(sitting, sitting.begin(view));
  // The key goes down while the display is off, which shows whether the chip scans then.
  keys.builder.reach(target.goals.dark);
  await keys.send();
  if (!(await askToHold(sitting, isRepeat))) return undefined;
  const pressedAt = keys.stream.length;
  keys.builder.wait(chip.settleUs).pollKeys();
  const bytes = await keys.read();
  const [key, ...others] = keysIn(sitting, bytes);
  const unsteady = { bytes, stream: keys.stream, replies: keys.replies };
  if (!key || others.length > 0 || keysIn(sitting, idle).includes(key)) return unsteady;
  readInManyWays(sitting, keys.builder, view);
  const atEnd = keysIn(sitting, await keys.read());
  if (atEnd.length !== 1 || atEnd[0] !== key) return unsteady;
  const stream = keys.stream.toSpliced(pressedAt, 0, { kind: 'keys', keys: [key.name] });
  const replies = keys.replies.toSpliced(pressedAt, 0, DONE);
  const wrong = sitting.score(stream, replies).find(({ divergence }) => divergence.kind === 'key');
  return { bytes, key, stream, replies, wrong };
}

/** A code that came with the key, and that neither a key, nor two together, nor none can give. */
function isNoCode({ chip }: Sitting, [code = 0]: readonly number[], [idle]: readonly number[]): boolean {
  const { format, released, releasedMask = 0xff, combinations = [] } = chip.spec['x-keys'] ?? {};
  const isKnown = [...chip.keys.values(), ...combinations].some(({ value }) => value === code);
  return format === 'code' && code !== idle && !isKnown && (code & releasedMask) !== released;
}

/** Short reads, reads at each brightness and in each layout, and reads between writes as a driver makes them. */
function readInManyWays({ chip, target, safeCodes }: Sitting, builder: StreamBuilder, view: number): void {
  const { goals, legalFrames } = target;
  const { keyRead, shortestRead, middleCode } = legalFrames;
  // Two of each, so that a chip which carries on from a short read is in step again for the last.
  for (let count = Math.max(1, shortestRead); count < (keyRead?.reads ?? 0); count++) {
    builder.readKeys(count).readKeys().readKeys(count);
  }
  const read = (): unknown => builder.reach(goals.writable) && builder.readKeys();
  for (const code of [...safeCodes.slice(0, 3), middleCode]) if (builder.reach(goals.litAt(code))) read();
  for (const layout of [...chip.layouts.keys(), view]) {
    if (builder.reach(goals.setting(chip.layoutBy, layout).and(goals.lit))) read();
  }
  for (const turn of range(POLLS))
    builder
      .write(turn % chip.ramBytes, [turn < POLLS / 2 ? 0xff : 0])
      .pollKeys()
      .wait(POLL_US);
}
