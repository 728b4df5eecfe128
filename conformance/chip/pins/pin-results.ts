import { quote, say } from '../../../reports/messages/message.ts';
import type { ChipFindingDraft, RuleResultDraft } from '../../../reports/record/draft.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { PinWatch } from './pin-watch.ts';

export function pinFindings({ rules }: PinWatch): ChipFindingDraft[] {
  return rules.flatMap(({ rule, failure }): ChipFindingDraft[] => {
    if (!failure) return [];
    const { stream, expected, observed, minimal, foundAtUs } = failure;
    const text = formatStream(stream);
    const finding: ChipFindingDraft = {
      rule: rule.id,
      severity: 'error',
      message: say('device.fails', { statement: quote(rule), expected, observed }),
      signature: sha256(JSON.stringify([rule.id, minimal ? text : ''])).slice(0, 8),
      stream: text,
      divergence: { request: stream.length - 1, kind: rule.subject === 'bus' ? 'ack' : 'level', expected, observed },
      minimal,
      benchSeconds: foundAtUs / 1e6,
    };
    return [finding];
  });
}

/** As with any rule, none passes until all the directed streams have been sent. */
export function pinRuleResults({ rules }: PinWatch, sentPlan: boolean): RuleResultDraft[] {
  return rules.map(({ rule: { id, statement, zh, citations, inferred }, observed: kept, failure, isDoubted }) => {
    const observed = kept + Number(failure !== undefined);
    const said = {
      id,
      grade: 'required',
      kind: 'functional',
      statement,
      zh,
      citations,
      ...(inferred && { inferred }),
    } as const;
    const counts = { exercised: observed, observed };
    if (failure) return { ...said, ...counts, status: 'fail' };
    if (isDoubted) return { ...said, ...counts, status: 'untested', reason: say('device.failure-unconfirmed') };
    if (sentPlan && observed > 0) return { ...said, ...counts, status: 'pass' };
    return {
      ...said,
      ...counts,
      status: 'untested',
      reason: say(sentPlan ? 'device.no-stream-shows-it' : 'device.run-ended-first'),
    };
  });
}
