import type { PointEvent } from '../../model/points.ts';
import { type Message, say } from '../../reports/messages/message.ts';
import type { RunErrorDraft } from '../../reports/record/draft.ts';
import type { DeviceInfo } from '../dut/dut.ts';
import type { Interview } from './interview.ts';
import type { Results } from './results.ts';
import type { Sitting } from './sitting.ts';

export interface SittingOutcome {
  readonly startedAt: Date;
  /** This and `sitting` are undefined when the device never answered. */
  readonly device: DeviceInfo | undefined;
  readonly sitting: Sitting | undefined;
  readonly results: Results;
  readonly interview: Interview;
  readonly error: RunErrorDraft | undefined;
  /** An error or `--bail` ended the run. */
  readonly isCutShort: boolean;
}

/** Why the sitting says nothing of a rule or a point. */
export function whyUntested({ sitting, results, interview, isCutShort }: SittingOutcome, id: string): Message {
  if (!sitting) return say('device.never-answered');
  const { chip, ruleGroups, withheld } = sitting;
  const needs = chip.spec['x-rules'][id]?.needs ?? [];
  const events = chip.triggers.flatMap((each) => (each.id === id ? [each.trigger.on] : []));
  const isMetOnlyBy = (...some: PointEvent[]): boolean => events.length > 0 && events.every((on) => some.includes(on));
  if (withheld.has(id)) return say('device.needs-risky', { point: id });
  if (needs.includes('power') || isMetOnlyBy('power')) return say('by-eye.needs-power-cycle');
  if (chip.rules.bit(id) & ruleGroups.level || isMetOnlyBy('level')) return say('by-eye.needs-a-meter');
  if (isCutShort || !results.module) return say('device.run-ended-first');
  const readings = results.narrowed.get(id);
  if (readings) return say('by-eye.one-of', { readings });
  if (results.hasFailed) return say('device.hidden-by-a-failure');
  const needsKey =
    needs.includes('keys') || chip.spec['x-points'][id]?.reach.includes('read') || isMetOnlyBy('extra-read');
  if (needsKey && results.keys.size === 0) return say('by-eye.no-keys');
  return say(interview.questionsLeft === 0 ? 'by-eye.no-question-left' : 'by-eye.module-cannot-show');
}
