import { StreamBuilder } from '../../../generators/stream-builder.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { oneOf } from '../interview.ts';
import type { Sitting } from '../sitting.ts';

/** Takes the display that `before` left at the dimmest code to a bright one. An eye is no meter, so this never fails. */
export async function askBrightness(sitting: Sitting, before: Stream): Promise<void> {
  const { chip, results, target, safeCodes, ruleGroups } = sitting;
  const [rule] = chip.rules.idsIn(ruleGroups.level);
  const builder = new StreamBuilder(target);
  for (const request of before) builder.send(request);
  const brightest = safeCodes.at(-1) as number;
  if (!rule || safeCodes.length < 2 || !builder.reach(target.goals.litAt(brightest))) return;
  await sitting.session.play(builder.requests.slice(before.length));
  const hint = 'Type b for brighter, d for dimmer or s for the same.';
  const answer = await sitting.interview.ask({
    topic: 'brightness',
    lines: ['Is the display now brighter or dimmer than it was for the last question?', hint],
    hint,
    parse: oneOf('brighter', 'dimmer', 'same'),
  });
  if (answer === undefined) return;
  const codes = { from: safeCodes[0] as number, to: brightest };
  if (answer === 'brighter') results.caveats.push(say('by-eye.looked-brighter', codes));
  else results.report(rule, 'note', { topic: 'brightness', message: say('by-eye.no-brighter', codes) });
}
