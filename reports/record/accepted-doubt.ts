import type { RunRecord } from './run-record.ts';
import { decideVerdict } from './verdict.ts';

/** Gives a run its verdict back once the findings that withheld it are all waived. The run stays incomplete. */
export function withoutWaivedDoubt<R extends RunRecord>(record: R): R {
  const rule = doubtedBy(record);
  const isWaived = record.findings.every((finding) => finding.rule !== rule || finding.waived !== undefined);
  return rule !== undefined && isWaived ? withoutDoubt(record) : record;
}

/** Does the same when the baseline has those findings too. A baseline changes no verdict, so only the exit code uses it. */
export function withoutKnownDoubt<R extends RunRecord>(record: R): R {
  const rule = doubtedBy(record);
  const isKnown = record.baseline?.changes.every(({ kind, subject }) => subject !== rule || !kind.startsWith('new-'));
  return rule !== undefined && isKnown ? withoutDoubt(record) : record;
}

function doubtedBy(record: RunRecord): string | undefined {
  return 'undecidedBy' in record ? record.undecidedBy : undefined;
}

function withoutDoubt<R extends RunRecord>(record: R): R {
  const { error: _error, undecidedBy: _rule, ...rest } = record as R & { readonly undecidedBy?: string };
  const { findings, strict } = record;
  return { ...rest, verdict: decideVerdict({ findings, strict, observed: true }) } as unknown as R;
}
