import type { Prediction } from '../../../model/stream-model.ts';
import { quote, say } from '../../../reports/messages/message.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { Rule } from '../../../spec/chip-spec.ts';
import type { Mismatch } from '../../chip/scoreboard/mismatch.ts';
import type { Sitting } from '../sitting.ts';

/**
 * Plays a stream and judges its ACKs. It fails when it first goes wrong at the same place twice, which a poor contact
 * would not do.
 */
export async function playWithAcks(sitting: Sitting, stream: Stream, prediction: Prediction): Promise<void> {
  const { chip, results, session } = sitting;
  const firstWrongAck = async (): Promise<Mismatch | undefined> =>
    sitting.score(stream, await session.play(stream), prediction).find(({ divergence }) => divergence.kind === 'ack');
  const wrong = await firstWrongAck();
  if (!wrong) return void (chip.spec['x-bus'].ack && results.keep(chip.rules.of.ack));
  const [rule = ''] = chip.rules.idsIn(wrong.rules);
  if (results.findings.some((finding) => finding.rule === rule)) return;
  const again = await firstWrongAck();
  await sitting.requireAnswer();
  if (again?.divergence.request === wrong.divergence.request) failOnTheWire(sitting, stream, wrong);
  else if (!results.gaps.has(rule)) {
    results.doubts.push(say('by-eye.ack-wrong-once'));
    results.miss(wrong.rules, say('by-eye.not-repeated'));
  }
}

/** Records a wrong ACK or key byte. */
export function failOnTheWire({ chip, results }: Sitting, stream: Stream, mismatch: Mismatch): void {
  const { divergence, rules, hides = 0 } = mismatch;
  const [rule = ''] = chip.rules.idsIn(rules);
  if (divergence.kind === 'lit' || !rule) return;
  const { expected, observed } = divergence;
  const message = say('device.fails', { statement: quote(chip.spec['x-rules'][rule] as Rule), expected, observed });
  const evidence = { topic: divergence.kind, message, stream: upTo(stream, divergence.request), divergence };
  results.fail(rules, evidence, rules | hides);
}
