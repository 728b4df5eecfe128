import type { VNode } from 'preact';
import type { RuleResult } from '../record/base-record.ts';
import type { Conclusion, Outcome } from '../summary/conclusion.ts';
import { STATUSES, statusCounts } from '../summary/conclusion.ts';
import { Badge, SIGNS, type Tone, useWords } from './parts.tsx';

export const OUTCOME_TONES: Readonly<Record<Outcome, Tone>> = {
  conforms: 'pass',
  pass: 'pass',
  partial: 'warn',
  waived: 'waived',
  uncertified: 'warn',
  fail: 'fail',
  error: 'untested',
};

export function OutcomeBadge({ outcome }: { outcome: Outcome }): VNode {
  return <Badge tone={OUTCOME_TONES[outcome]}>{useWords().outcome[outcome]}</Badge>;
}

interface Props {
  readonly conclusion: Conclusion;
  readonly subject: string;
  readonly details: readonly (string | undefined)[];
  /** What stands in the top right corner. */
  readonly corner?: string;
}

/** The top of a report: what was judged, and the verdict. */
export function VerdictHeader({ conclusion, subject, details, corner = 'segcheck' }: Props): VNode {
  const { title, outcome, because, stamps } = conclusion;
  const tone = OUTCOME_TONES[outcome];
  return (
    <header>
      <p class="masthead">
        <span>{title}</span>
        <span class="brand">{corner}</span>
      </p>
      <h1>{subject}</h1>
      <p class="details">{details.filter(Boolean).join(' · ')}</p>
      <div class={`verdict ${tone}`}>
        <span class="sign" aria-hidden="true">
          {SIGNS[tone]}
        </span>
        <p>
          <strong>{useWords().outcome[outcome]}</strong> {because}
        </p>
        {stamps.map((stamp) => (
          <span class="stamp">{stamp}</span>
        ))}
      </div>
    </header>
  );
}

/** One square for each rule, and the count of each status. */
export function RuleSquares({ rules }: { rules: readonly RuleResult[] }): VNode {
  const words = useWords();
  return (
    <div class="tally">
      <div class="squares" aria-hidden="true">
        {rules.map(({ id, status }) => (
          <i class={status} title={id} />
        ))}
      </div>
      <p class="legend">
        {STATUSES.map((status, at) => (
          <span>
            <i class={status} />
            {words.status[status]} <b>{statusCounts(rules)[at]}</b>
          </span>
        ))}
      </p>
    </div>
  );
}
