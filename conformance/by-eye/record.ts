import { SUITE_VERSION } from '../../generators/directed/suite.ts';
import { type Message, say } from '../../reports/messages/message.ts';
import { RECORD_FORMAT } from '../../reports/record/base-record.ts';
import type { ByEyeSummary } from '../../reports/record/by-eye-summary.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import {
  type FingerprintEntryDraft,
  finishRecord,
  type RuleResultDraft,
  type RunErrorDraft,
} from '../../reports/record/draft.ts';
import { breaksMessage, cloneMessages, readingMessage, specSummary } from '../../reports/record/spec-messages.ts';
import { decideVerdict } from '../../reports/record/verdict.ts';
import { countBits } from '../../spec/base/count-bits.ts';
import { VERSION } from '../../spec/base/generated/version.ts';
import { brightnessUnit } from '../../spec/brightness-bands.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { ChipRunOptions } from '../chip/options.ts';
import { deviceSummary } from '../chip/record/chip-record.ts';
import { ruleResults } from '../chip/record/rule-results.ts';
import { describeModule } from './module/describe-module.ts';
import { OTHER } from './points/weigh.ts';
import { type SittingOutcome, whyUntested } from './reasons.ts';
import type { Results } from './results.ts';
import type { Sitting } from './sitting.ts';

/** The record of a run by eye. It is never complete, because the person sees only the LEDs that are fitted. */
export function byEyeRecord(
  spec: ChipSpec,
  options: ChipRunOptions & { readonly address?: string },
  outcome: SittingOutcome,
): ChipRecord {
  const { strict = false, level = 'standard', seed = 0, dut, address } = options;
  const { startedAt, device, sitting, results, interview } = outcome;
  const { findings, observations, doubts } = results;
  const error = outcome.error ?? (results.hasFailed ? undefined : noVerdict(results));
  const fingerprint = fingerprintOf(spec, outcome);
  const module = describeModule(spec, results.module);
  const byEye: ByEyeSummary = { ...module, keys: [...results.keys], answers: interview.answers };
  return finishRecord({
    format: RECORD_FORMAT,
    tool: { name: 'segcheck', version: VERSION },
    command: 'check',
    chip: spec.$id,
    spec: specSummary(spec),
    verdict: decideVerdict({ findings, strict, error, observed: observations > 0 }),
    complete: false,
    strict,
    startedAt: startedAt.toISOString(),
    finishedAt: new Date().toISOString(),
    ...(error && { error }),
    device: device ? deviceSummary(device, address ?? dut) : null,
    byEye,
    level,
    seed,
    suite: SUITE_VERSION,
    findings,
    rules: ruleResults(spec, undefined, findings).map((rule) =>
      sitting ? settleRule(rule, outcome, fingerprint) : rule,
    ),
    choices: Object.fromEntries(
      fingerprint.flatMap(({ point, reading }) => (reading === null ? [] : [[point, reading]])),
    ),
    fingerprint,
    brightness: { unit: brightnessUnit(spec), points: [] },
    coverage: [],
    caveats: [
      ...cloneMessages(spec),
      ...(sitting ? [extentOf(sitting, byEye)] : []),
      ...results.caveats,
      ...doubts.filter((doubt) => doubt !== error?.message),
    ],
    stats: { busBytes: 0, benchSeconds: 0, streams: 0, ...sitting?.session.stats, observations },
  });
}

function noVerdict({ doubts: [doubt], kept }: Results): RunErrorDraft | undefined {
  if (doubt) return { message: doubt };
  return kept.has('ram.map') ? undefined : { message: say('by-eye.no-picture-judged') };
}

function extentOf({ chip }: Sitting, { leds, keys }: ByEyeSummary): Message {
  const allLeds = chip.wired.reduce((count, bits) => count + countBits(bits), 0);
  return say('by-eye.extent', { leds: leds.length, allLeds, keys: keys.length, allKeys: chip.keys.size });
}

/** `rule` has the status that the findings give it, and is otherwise untested. */
function settleRule(
  rule: RuleResultDraft,
  outcome: SittingOutcome,
  fingerprint: readonly FingerprintEntryDraft[],
): RuleResultDraft {
  const { id, status, kind, reason: _, ...rest } = rule;
  if (status !== 'untested') return rule;
  if (kind === 'timing') return { ...rule, reason: say('device.speed-is-fixed') };
  const { kept, gaps } = outcome.results;
  const entry = fingerprint.find(({ point }) => point === id);
  const observed = entry ? Number(entry.reading === entry.defaultReading) : (kept.get(id) ?? 0);
  const counts = { exercised: observed, observed };
  // A run that was cut short had more planned for every rule.
  if (observed > 0 && !gaps.has(id) && (entry || !outcome.isCutShort))
    return { id, status: 'pass', kind, ...rest, ...counts };
  return { ...rule, ...counts, reason: entry?.detail ?? gaps.get(id) ?? whyUntested(outcome, id) };
}

function fingerprintOf(spec: ChipSpec, outcome: SittingOutcome): FingerprintEntryDraft[] {
  return Object.entries(spec['x-points']).map(([point, { statement, zh, grade, readings }]) => {
    const base = { point, statement, ...(zh && { zh }), grade, defaultReading: readings[0]?.id ?? OTHER };
    const found = outcome.results.points.get(point);
    if (!found)
      return { ...base, reading: null, detail: say('device.not-probed', { why: whyUntested(outcome, point) }) };
    if (found.reading === null) return { ...base, reading: null, detail: found.reason };
    const { reading } = found;
    const detail = reading === OTHER ? say('device.no-reading-fits') : readingMessage(spec, point, reading);
    const breaks = reading !== base.defaultReading && breaksMessage(spec, point);
    return { ...base, reading, detail, ...(breaks && { breaks }) };
  });
}
