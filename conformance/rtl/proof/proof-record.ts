import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import {
  type ChipFindingDraft,
  finishRecord,
  type RuleResultDraft,
  type RunErrorDraft,
  reopenRecord,
} from '../../../reports/record/draft.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { pinRulesOf } from '../../chip/pins/pin-rules.ts';
import { chipRecord } from '../../chip/record/chip-record.ts';
import type { RtlDesign } from '../top/design.ts';
import { PROOF_SEED } from './confirm.ts';
import { restTicks } from './design/host.ts';
import type { Outcome } from './prover.ts';
import type { Allowance, Property } from './questions.ts';
import type { Scope } from './scope.ts';

const LONG_SCAN_TICKS = 2 ** 14;
const QUICK_HALF_CLOCK = 4;

/** What a proof came to. */
export interface Proof {
  readonly design: RtlDesign;
  readonly startedAt: Date;
  readonly seconds: number;
  readonly isInterrupted: boolean;
  /** These two are absent when the run ended before Yosys had read the design. */
  readonly capabilities?: readonly string[];
  readonly scopes?: ReadonlyMap<string, Scope>;
  readonly outcomes: ReadonlyMap<Property, Outcome>;
  /** What the quick suite found in simulation, where the prover had no answer. */
  readonly otherFindings: readonly ChipFindingDraft[];
}

type Result = Pick<RuleResultDraft, 'status' | 'proved' | 'reason' | 'hiddenBy'>;

export function proofRecord(spec: ChipSpec, proof: Proof, strict: boolean): ChipRecord {
  const { design, startedAt, capabilities = [], outcomes, otherFindings } = proof;
  const settings = { seed: PROOF_SEED, level: 'standard', strict } as const;
  const blank = reopenRecord(chipRecord('prove', spec, settings, { run: undefined, error: undefined, startedAt }));
  const found = [...outcomes.values()].flatMap((outcome) => (outcome.kind === 'failed' ? outcome.findings : []));
  const findings = [...new Map([...found, ...otherFindings].map((each) => [each.signature, each])).values()];

  const pinRules = pinRulesOf(spec)
    .filter(({ id }) => proof.scopes?.has(id) || findings.some(({ rule }) => rule === id))
    .map(({ needs, subject, judge, ...rule }) => ({ ...rule, grade: 'required', kind: 'functional' }) as const);
  const isRequired = ({ grade, kind }: Pick<RuleResultDraft, 'grade' | 'kind'>): boolean =>
    grade === 'required' && kind === 'functional';
  const listed = blank.rules.map(({ reason, ...rule }) => rule);
  const rules = [...listed.filter(isRequired), ...pinRules, ...listed.filter((rule) => !isRequired(rule))].map(
    (rule): RuleResultDraft => {
      const result = resultOf(rule, proof, findings);
      const count = Number(result.status === 'fail');
      return { ...rule, proved: false, ...result, exercised: count, observed: count };
    },
  );
  const proved = rules.filter((rule) => rule.proved).map(({ id }) => id);
  const error = errorOf(proof, findings.length > 0, proved.length > 0);
  const { error: _, ...base } = blank;
  return finishRecord({
    ...base,
    ...(error && { error }),
    verdict: decideVerdict({ findings, strict, error, observed: true }),
    complete: !error && rules.filter(isRequired).every(({ status }) => status !== 'untested'),
    device: { name: design.top, transport: 'rtl', capabilities, resolution: 0 },
    findings,
    rules,
    caveats: [
      ...(proved.length > 0 ? [say('proof.proved-rules', { rules: proved })] : []),
      ...(otherFindings.length > 0 ? [say('proof.found-by-simulation')] : []),
      ...assumptionsOf(proof),
      ...blank.caveats,
    ],
  });
}

function resultOf(
  { id, grade, kind }: Pick<RuleResultDraft, 'id' | 'grade' | 'kind'>,
  proof: Proof,
  findings: readonly ChipFindingDraft[],
): Result {
  const untested = (reason: Message): Result => ({ status: 'untested', reason });
  if (findings.some(({ rule }) => rule === id)) return { status: 'fail' };
  if (kind === 'timing') return untested(say('proof.outside-timing'));
  if (grade === 'expected') return untested(say('proof.outside-point'));
  const scope = proof.scopes?.get(id) ?? { properties: ['picture'] };
  if ('outside' in scope) return untested(scope.outside);
  const outcomes = scope.properties.map((property) => proof.outcomes.get(property));
  if (outcomes.every((outcome) => outcome?.kind === 'proved')) return { status: 'pass', proved: true };
  const hiddenBy = outcomes.find((outcome) => outcome?.kind === 'failed')?.findings[0]?.rule;
  if (hiddenBy) return { ...untested(say('device.hidden-by', { rule: hiddenBy })), hiddenBy };
  const open = outcomes.find((outcome) => outcome?.kind !== 'proved');
  if (findings.length > 0 && open?.kind !== 'undecided') return untested(say('device.run-ended-first'));
  return untested(whyOpen(open, proof));
}

function whyOpen(outcome: Outcome | undefined, { seconds, isInterrupted }: Proof): Message {
  if (isInterrupted) return say('device.interrupted');
  if (outcome?.kind === 'undecided') return withCosts(outcome.reason, outcome.allowance);
  const { depth, allowance } = outcome?.kind === 'stopped' ? outcome : {};
  const reason =
    depth === undefined ? say('proof.not-started', { seconds }) : say('proof.out-of-time', { seconds, depth });
  return withCosts(reason, allowance);
}

/** Adds what was measured to make the design costly, so that its author knows which counter to shorten. */
function withCosts(reason: Message, allowance: Allowance | undefined): Message {
  const { halfClockTicks = 0, look } = allowance ?? {};
  const scanTicks = look ? 2 ** (look.watch - 1) : 0;
  const advice = scanTicks >= LONG_SCAN_TICKS ? say('proof.long-scan', { advice: reason, ticks: scanTicks }) : reason;
  return halfClockTicks > QUICK_HALF_CLOCK ? say('proof.slow-bus', { advice, ticks: halfClockTicks }) : advice;
}

function errorOf(proof: Proof, hasFailed: boolean, hasProved: boolean): RunErrorDraft | undefined {
  if (proof.isInterrupted) return { message: say('device.interrupted'), interrupted: true };
  if (hasFailed) return undefined;
  const outcomes = [...proof.outcomes.values()];
  const open = outcomes.find(({ kind }) => kind === 'undecided') ?? outcomes.find(({ kind }) => kind === 'stopped');
  if (open || !proof.scopes) return { message: whyOpen(open, proof) };
  return hasProved ? undefined : { message: say('proof.nothing-to-prove') };
}

function assumptionsOf({ design, capabilities, outcomes }: Proof): Message[] {
  const parameters = Object.entries(design.params).map(([name, value]) => `${name}=${value}`);
  const hasReset = capabilities?.includes('power') === true;
  const made = [...outcomes].flatMap(([property, outcome]) => {
    const allowance = 'allowance' in outcome ? outcome.allowance : undefined;
    return allowance ? assumedBy(allowance, property, hasReset).map((assumption) => ({ assumption, property })) : [];
  });
  // One property may have needed a slower bus or a longer wait than the others. Each figure then says whose it is.
  const attributed = made.map(({ assumption }) => {
    const properties = made.filter((each) => each.assumption.text === assumption.text).map(({ property }) => property);
    const concerned = made.filter((each) => topicOf(each.assumption) === topicOf(assumption));
    return properties.length < concerned.length ? say('proof.assumes-for', { assumption, properties }) : assumption;
  });
  return [
    say('proof.assumes-logic'),
    say('proof.assumes-sheet'),
    ...new Map(attributed.map((each) => [each.text, each])).values(),
    parameters.length > 0 ? say('proof.parameters', { parameters }) : say('proof.no-parameters'),
  ];
}

function assumedBy(
  { halfClockTicks: ticks, wakeTicks, look }: Allowance,
  property: Property,
  hasReset: boolean,
): Message[] {
  return [
    hasReset ? say('proof.assumes-reset', { ticks: wakeTicks }) : say('proof.assumes-no-reset'),
    ticks === 0 ? say('proof.assumes-pin-clock') : say('proof.assumes-system-clock', { ticks, rest: restTicks(ticks) }),
    ...(look && property !== 'bus'
      ? [say('proof.assumes-look', { wait: 2 ** look.wait, watch: 2 ** look.watch })]
      : []),
  ];
}

function topicOf({ id }: Message): string | undefined {
  return id === 'proof.assumes-pin-clock' ? 'proof.assumes-system-clock' : id;
}
