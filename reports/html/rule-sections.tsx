import type { VNode } from 'preact';
import { say } from '../messages/message.ts';
import type { BaselineComparison, Change, TimingMargin, WaiverUse } from '../record/base-record.ts';
import { isDriverRecord, marginNs, type RunRecord } from '../record/run-record.ts';
import { baselineSentence } from '../summary/conclusion.ts';
import { duration } from '../units.ts';
import { waiverReason } from '../waivers/waiver-text.ts';
import { Badge, Section, Stated, Table, TableSection, type Tone, useWords } from './parts.tsx';

export function Rules({ record }: { record: RunRecord }): VNode {
  const words = useWords();
  const { field } = words;
  const rows = record.rules.map((rule) => {
    const tags = [
      rule.grade === 'expected' && words.grade.expected,
      rule.inferred && words.inferred,
      rule.proved && words.message(say('proof.tag')),
    ];
    const reason = rule.reason && <small>{field.reason + words.colon + words.sentence(rule.reason, record)}</small>;
    return [
      <Badge tone={rule.status}>{words.status[rule.status]}</Badge>,
      [<Stated of={rule} id={rule.id} tags={tags} />, reason],
      rule.citations.map((citation) => <small>{citation}</small>),
      rule.exercised.toLocaleString('en'),
      rule.observed.toLocaleString('en'),
    ];
  });
  const heads = [field.status, field.rule, field.citation, field.exercised, field.observations];
  return <TableSection name="rules" help={words.help.rules} heads={heads} numeric={[3, 4]} rows={rows} />;
}

const MARGIN_TONES: Readonly<Record<TimingMargin['outcome'], Tone>> = {
  met: 'pass',
  broken: 'fail',
  'cannot-tell': 'untested',
  untested: 'untested',
};

export function TimingMargins({ record }: { record: RunRecord }): VNode {
  const margins = record.timing ?? [];
  const isDriver = isDriverRecord(record);
  const words = useWords();
  const { field } = words;
  if (margins.every(({ worstNs }) => worstNs === null)) return <Section name="timing" help={words.help.noTiming} />;
  const rows = margins.map((margin) => {
    const { rule, limitNs, worstNs, uncertaintyNs, outcome, borrowed } = margin;
    const spare = marginNs(record, margin) ?? 0;
    const tone = outcome === 'broken' && borrowed ? 'warn' : MARGIN_TONES[outcome];
    const figures =
      worstNs === null
        ? ['–', '–', '']
        : [
            duration(worstNs) + (uncertaintyNs > 0 ? ` ± ${duration(uncertaintyNs)}` : ''),
            (spare > 0 ? '+' : '') + duration(spare),
            // The limit is at a third of the bar.
            <span class={`bar ${tone}`}>
              <i style={{ width: `${Math.round(Math.min(1, Math.max(0, worstNs / limitNs / 3 || 0)) * 100)}%` }} />
            </span>,
          ];
    return [
      <Badge tone={tone}>{words.margin[outcome]}</Badge>,
      [<code>{rule}</code>, borrowed && <span class="tag">{words.borrowed}</span>],
      duration(limitNs),
      ...figures,
    ];
  });
  const heads = [field.status, field.rule, field.limit, isDriver ? field.worst : field.worksAt, field.margin, ''];
  const help = isDriver ? words.help.timing : words.help.chipTiming;
  return <TableSection name="timing" help={help} heads={heads} numeric={[2, 3, 4]} rows={rows} />;
}

export function Waivers({ waivers }: { waivers: readonly WaiverUse[] }): VNode | null {
  const words = useWords();
  const { field, waiver } = words;
  if (waivers.length === 0) return null;
  const tones = { applied: 'waived', stale: 'warn', unchecked: 'untested', expired: 'fail' } as const;
  const rows = waivers.map(({ state, rule, signature, ...terms }) => [
    <Badge tone={tones[state]}>{waiver[state]}</Badge>,
    <code>{rule}</code>,
    <code>{signature}</code>,
    waiverReason(terms, words),
  ]);
  return <TableSection name="waivers" heads={[field.status, field.rule, field.signature, field.reason]} rows={rows} />;
}

export function Baseline({ baseline, record }: { baseline: BaselineComparison; record: RunRecord }): VNode {
  const words = useWords();
  const toneOf = ({ kind, regression }: Change): Tone => (regression ? 'fail' : kind === 'fixed' ? 'pass' : 'warn');
  const rows = baseline.changes.map((change) => [
    <Badge tone={toneOf(change)}>{words.change[change.kind]}</Badge>,
    <code>{change.subject}</code>,
    words.sentence(change.detail, record),
  ]);
  return (
    <Section name="baseline" help={baselineSentence(baseline, words)}>
      {rows.length > 0 && <Table heads={[words.field.change, words.field.rule, words.field.detail]} rows={rows} />}
    </Section>
  );
}
