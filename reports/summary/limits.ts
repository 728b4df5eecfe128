import { messageOf } from '../messages/message.ts';
import { asOneLine } from '../printable-lines.ts';
import type { RuleResult, RuleStatus } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import type { Wording } from '../wording/wording.ts';
import { simulatedDevice } from './conclusion.ts';

/** What a reader must know before trusting the verdict, one sentence each. */
export function limitsOf(record: RunRecord, words: Wording): string[] {
  const { limit, colon, comma } = words;
  const listed = (label: string, ids: readonly string[]): string | false =>
    ids.length > 0 && label + colon + [...new Set(ids)].join(comma);
  const rules = (status: RuleStatus, kind?: RuleResult['kind']): string[] =>
    record.rules.filter((rule) => rule.status === status && (!kind || rule.kind === kind)).map(({ id }) => id);
  const waivers = (state: string): string[] =>
    (record.waivers ?? []).filter((use) => use.state === state).map(({ rule }) => rule);
  const unmeasured = (record.timing ?? []).filter(({ outcome }) => outcome === 'untested' || outcome === 'cannot-tell');
  const saysProvisional = (caveat: string): boolean =>
    messageOf(caveat, record).id === 'driver.provisional' || caveat.includes('provisional');
  // An empty socket leaves every rule untested, which its error says better.
  const wasTested = !('lotRun' in record && record.error) || record.rules.some(({ status }) => status !== 'untested');

  return [
    record.error && limit.error + colon + words.sentence(record.error.message, record),
    deviceLimit(record, words),
    record.spec.provisional && !record.caveats.some(saysProvisional) && limit.provisional,
    listed(limit.waived, waivers('applied')),
    listed(limit.expired, waivers('expired')),
    listed(limit.stale, waivers('stale')),
    wasTested && listed(limit.untested, rules('untested', 'functional')),
    listed(limit.warned, rules('warn')),
    ...record.caveats.map((caveat) => words.sentence(caveat, record)),
    wasTested && listed(limit.timing, [...rules('untested', 'timing'), ...unmeasured.map(({ rule }) => rule)]),
    !isDriverRecord(record) && limit.electrical,
  ]
    .filter((sentence) => typeof sentence === 'string')
    .map(asOneLine);
}

/** The limits that all of the runs with a verdict have, or all of the runs if none has one. */
export function sharedLimits(records: readonly RunRecord[], words: Wording): string[] {
  const judged = records.filter(({ verdict }) => verdict !== 'error');
  const [first = [], ...others] = (judged.length > 0 ? judged : records).map((record) => limitsOf(record, words));
  return first.filter((limit) => others.every((limits) => limits.includes(limit)));
}

export function deviceLimit(record: RunRecord, { limit }: Wording): string | undefined {
  const kind = simulatedDevice(record);
  if (kind) return limit[kind];
  if (record.command !== 'certify' || !record.device || record.device.transport === 'serial') return undefined;
  return limit.unverified(record.device.transport);
}
