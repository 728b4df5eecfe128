import pc from 'picocolors';
import { columns } from '../../spec/base/columns.ts';
import { printable } from '../../spec/base/printable.ts';
import { messageOf } from '../messages/message.ts';
import type { RuleResult } from '../record/base-record.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { isRequiredFunction } from '../record/verdict.ts';
import { counted } from '../units.ts';
import { ENGLISH } from '../wording/wording.ts';
import { chipFindingLines } from './chip-finding.ts';
import { untestedLines } from './chip-text.ts';
import type { Colours } from './marks.ts';

interface ProofTextOptions {
  readonly colour?: boolean | undefined;
  /** Also lists every rule. */
  readonly verbose?: boolean | undefined;
}

/** A proof's record for the terminal. The verdict comes last, so that it stays in view above the prompt. */
export function proofText(record: ChipRecord, { colour, verbose }: ProofTextOptions = {}): string {
  const colours = pc.createColors(colour === true);
  const plain = (lines: readonly string[]): string[] => lines.map((line) => printable(line));
  const table = record.rules.map(({ id, proved, status, statement }) => [id, proved ? 'proved' : status, statement]);
  const isList = (caveat: string): boolean => messageOf(caveat, record).id === 'proof.proved-rules';
  // The verdict gives the reason that the rules share with it.
  const brief = (rule: RuleResult): RuleResult =>
    rule.reason !== undefined && rule.reason === record.error?.message ? { ...rule, reason: 'see below' } : rule;
  const paragraphs = [
    plain([[record.spec.title, record.device?.name, 'proof'].join(' · ')]),
    ...record.findings.map((finding) => chipFindingLines(finding, record, colours)),
    verbose ? plain(columns([['Rule', 'Status', ''], ...table])) : [],
    [...plain(record.caveats.filter(isList)), ...untestedLines({ ...record, rules: record.rules.map(brief) }, colours)],
    plain([
      ...(record.spec.provisional ? [ENGLISH.limit.provisional] : []),
      ...record.caveats.filter((caveat) => !isList(caveat)),
    ]),
    verdictLines(record, colours),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function verdictLines({ verdict, error, complete, findings, rules }: ChipRecord, colours: Colours): string[] {
  const reasons = (error?.message.split('\n') ?? []).map((line) => printable(line));
  if (verdict === 'error') return [`${colours.yellow('NO VERDICT')}  ${reasons[0]}`, ...reasons.slice(1)];
  const required = rules.filter(isRequiredFunction);
  const waived = findings.filter((finding) => finding.waived !== undefined).length;
  const facts = [
    ...(findings.length > waived ? [counted(findings.length - waived, 'failure')] : []),
    ...(waived > 0 ? [`${waived} waived`] : []),
    `${required.filter(({ proved }) => proved).length} of ${required.length} required rules proved`,
  ];
  const passed = complete ? colours.green('PASS') : colours.yellow('PASS, INCOMPLETE');
  return [
    ...(error ? [`The run ended early: ${reasons[0]}`] : []),
    `${verdict === 'fail' ? colours.red('FAIL') : passed}  ${facts.join(', ')}`,
  ];
}
