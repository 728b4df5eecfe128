import type { Key } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import { DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
import type { Question } from '../interview.ts';
import { weighReplies } from '../points/weigh.ts';
import { failOnTheWire } from '../scenes/acks.ts';
import type { Sitting } from '../sitting.ts';
import { LET_GO } from './hold.ts';
import { KeySession, keysIn, lastKeyBytes } from './key-reader.ts';

const COUNT_HINT = 'When you have let go of the last one, type how many keys you pressed.';
const PRESS_EACH: Question<number> = {
  topic: 'each-key',
  lines: [
    'Let go. Now press each key on the module in turn, until its name appears here or a second has passed.',
    COUNT_HINT,
  ],
  hint: COUNT_HINT,
  parse: (text) => (/^\d\d?$/.test(text) ? Number(text) : undefined),
};
const STILL_PRESSED: Question<true> = {
  topic: 'release',
  lines: [
    'A key still reads as pressed. Let go of every key on the module, and see that none is stuck.',
    'Then type ok.',
  ],
  hint: 'Type ok.',
  parse: (text) => /^(ok|okay|y|yes)$/.test(text) || undefined,
};

/** One read that named a key, with all that the model needs to predict what comes after it. */
interface Press {
  readonly key: Key;
  readonly stream: Stream;
  readonly replies: readonly Reply[];
}

/** Reads the keys while the person presses each in turn, and then judges their release. */
export async function sweepKeys(sitting: Sitting, view: number, idle: readonly number[]): Promise<void> {
  const { interview, results, chip, session } = sitting;
  if (interview.questionsLeft === 0) return sitting.tell(LET_GO);
  const start = new KeySession(sitting, sitting.begin(view));
  await start.send();
  const [setUp, setUpReplies] = [[...start.stream], [...start.replies]];
  // The second read has whatever must come between two reads, so it can be sent again and again.
  await start.read();
  const pollAt = start.stream.length;
  await start.read();
  const poll = start.stream.slice(pollAt);
  const pressIn = (replies: readonly Reply[]): Press | undefined => {
    const [key, ...others] = keysIn(sitting, lastKeyBytes(replies));
    if (!key || others.length > 0 || keysIn(sitting, idle).includes(key)) return undefined;
    const hold: Request = { kind: 'keys', keys: [key.name] };
    return { key, stream: [...setUp, hold, ...poll], replies: [...setUpReplies, DONE, ...replies] };
  };

  let last = pressIn(start.replies.slice(pollAt));
  let down = last?.key;
  let isAnswered = false;
  const answer = interview.ask(PRESS_EACH).finally(() => {
    isAnswered = true;
  });
  // The loop below may throw first, and the answer is then never awaited.
  answer.catch(() => {});
  while (!isAnswered) {
    const press = pressIn(await session.play(poll));
    if (press) results.keys.add(press.key.name);
    if (press && press.key !== down) sitting.tell(`    read ${press.key.name}`);
    down = press?.key;
    last = press ?? last;
    await nextTurn();
  }
  const counts = { pressed: (await answer) ?? 0, read: results.keys.size };
  for (const rule of chip.rules.idsIn(counts.read < counts.pressed ? chip.rules.of.singleKey : 0)) {
    results.report(rule, 'note', { topic: 'each-key', message: say('by-eye.fewer-keys-read', counts) });
  }
  if (last) await judgeRelease(sitting, view, last);
}

async function judgeRelease(sitting: Sitting, view: number, last: Press): Promise<void> {
  const { interview, results, chip } = sitting;
  for (const isRepeat of [false, true]) {
    if (isRepeat && !(await interview.ask(STILL_PRESSED))) return;
    const keys = new KeySession(sitting, sitting.begin(view));
    const [down, ...others] = keysIn(sitting, await keys.read());
    // A data wire that has come off reads as every key of a bitmap at once.
    if (others.length > 0) return;
    const isReleased = down !== last.key;
    const stream: Stream = [...last.stream, { kind: 'keys', keys: [] }, ...keys.stream];
    const replies = [...last.replies, DONE, ...keys.replies];
    const wrong = sitting.score(stream, replies).find(({ divergence }) => divergence.request === stream.length - 1);
    if (isReleased) {
      if (!wrong) results.keep(chip.rules.of.release);
      // A press too short for the sweep to see may have left another key's code, so only a fit counts.
      return weighReplies(sitting, stream, replies, ['key-idle', 'key-unused']);
    }
    if (isRepeat && wrong) failOnTheWire(sitting, stream, wrong);
  }
}
