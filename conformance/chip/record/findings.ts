import type { Chip } from '../../../model/chip.ts';
import { type Message, quote, say } from '../../../reports/messages/message.ts';
import type { FaultName, Severity, TimingMargin } from '../../../reports/record/base-record.ts';
import { pictureMessages } from '../../../reports/record/divergence-messages.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import { isNamed } from '../../../reports/record/fault-name.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import { expectsAllDark } from '../../../spec/bus/led-masks.ts';
import type { Point, Rule } from '../../../spec/chip-spec.ts';
import type { ChipRun } from '../chip-run.ts';
import { pinFindings } from '../pins/pin-results.ts';
import { describeSites, type MismatchSite } from '../scoreboard/mismatch.ts';
import type { Cause } from '../triage/cause.ts';
import type { Counterexample } from '../triage/shrink.ts';

/** A signature names up to this many LEDs: two whole grids, or two whole segments of the largest chip. */
const MOST_LOCAL_LEDS = 32;

export function findingsOf(
  { runner, session, triage, results, pins }: ChipRun,
  isCutShort: boolean,
): ChipFindingDraft[] {
  const { chip } = runner;
  const mayCorruptLines = session.device.transport === 'serial' && !session.can('crc');
  const errors = triage.causes.map((cause): ChipFindingDraft => {
    const { rule, counterexample, confirmed, foundAtUs, sites, extent, passes, initial } = cause;
    // A failure seen only once, on a link that then failed or that may corrupt a line, is no verdict on the chip.
    const isDoubtful = !confirmed && (isCutShort || (counterexample.runs > 0 && mayCorruptLines));
    const broken = quote(chip.spec['x-rules'][rule] as Rule);
    const statement = isDoubtful ? say('device.seen-once', { statement: broken }) : broken;
    const severity = isDoubtful ? 'note' : 'error';
    const finding = findingOf(chip, { rule, severity, statement, sites, extent, passes }, counterexample);
    // In suite 1 a signature also covered the sites of the device's other faults. A stored waiver may hold the signature
    // with those sites or without them, so both are kept as former names.
    const former = [initial.sites, sites].map((each) => nameOf(chip, initial.rule, initial.counterexample, each));
    return { ...withFormerNames(finding, former), benchSeconds: foundAtUs / 1e6 };
  });
  const warnings = results.warnings.map(({ point, counterexample, shrunk }) => {
    const statement = quote(chip.spec['x-points'][point] as Point);
    const finding = findingOf(chip, { rule: point, severity: 'warning', statement }, counterexample);
    return withFormerNames(finding, [nameOf(chip, point, shrunk)]);
  });
  return [
    ...errors,
    ...pinFindings(pins),
    ...results.margins.filter(({ outcome }) => outcome === 'broken').map(timingFinding),
    ...warnings,
  ];
}

interface FindingDetails extends Partial<Pick<Cause, 'sites' | 'extent' | 'passes'>> {
  readonly rule: string;
  readonly severity: Severity;
  readonly statement: Message;
  /** The expected side is what a golden sample did. */
  readonly golden?: boolean;
}

export function findingOf(chip: Chip, details: FindingDetails, found: Counterexample<MismatchSite>): ChipFindingDraft {
  const { rule, severity, statement, golden, passes } = details;
  const { mismatch, minimal, failures, runs } = found;
  const { divergence } = mismatch;
  const extent = inOrder(details.extent);
  const { expected, observed } =
    divergence.kind === 'lit' ? pictureMessages(divergence, chip.spec['x-display'].segments) : divergence;
  const failure = say(golden ? 'device.differs' : 'device.fails', { statement, expected, observed });
  return {
    rule,
    severity,
    message: passes ? say('device.fails-but-passes', { failure, passes }) : failure,
    signature: nameOf(chip, rule, found, details.sites).signature,
    stream: formatStream(found.stream),
    divergence,
    ...(passes && { passes }),
    ...(golden && { golden }),
    minimal,
    ...(runs > 0 && { reproduced: { failures, runs } }),
    ...(extent.length > mismatch.sites.length && !shouldBeDark(chip, mismatch) && { extent: describeSites(extent) }),
  };
}

function nameOf(chip: Chip, rule: string, found: Counterexample<MismatchSite>, seenAt?: Set<string>): FaultName {
  const { stream, mismatch, minimal, failures, runs } = found;
  const { kind } = mismatch.divergence;
  // A signature must be the same in every run. An intermittent fault's sites are not, nor is a half-shrunk stream.
  const alwaysFails = failures === runs;
  const sites = alwaysFails && !shouldBeDark(chip, mismatch) ? inOrder(seenAt) : [];
  // Which LEDs a wide fault shows in depends on the seed, so only their grids count.
  const isWide = kind === 'lit' && sites.length > MOST_LOCAL_LEDS;
  const places = isWide ? [...new Set(sites.map((led) => led.replace(/ .*/, '')))] : sites;
  return { rule, signature: signatureOf([rule, kind, alwaysFails && minimal ? formatStream(stream) : '', places]) };
}

/** On a display that should be dark, which LEDs light depends on the RAM and not on the fault. */
function shouldBeDark({ spec }: Chip, { divergence }: MismatchSite): boolean {
  return divergence.kind === 'lit' && expectsAllDark(divergence, spec['x-display'].segments);
}

function withFormerNames(finding: ChipFindingDraft, names: readonly FaultName[]): ChipFindingDraft {
  const formerly = names.filter((name, at) => ![finding, ...names.slice(0, at)].some((other) => isNamed(other, name)));
  return formerly.length > 0 ? { ...finding, formerly } : finding;
}

function inOrder(sites: ReadonlySet<string> = new Set()): string[] {
  return [...sites].sort(new Intl.Collator('en', { numeric: true }).compare);
}

function timingFinding({ rule, limitNs, worstNs, borrowed }: TimingMargin): ChipFindingDraft {
  const message =
    worstNs === null
      ? say('device.fails-at-limit', { limitNs })
      : say('device.needs-longer', { limitNs, needNs: Math.round(worstNs) });
  return { rule, severity: borrowed ? 'warning' : 'error', message, signature: signatureOf([rule]) };
}

function signatureOf(identity: unknown): string {
  return sha256(JSON.stringify(identity)).slice(0, 8);
}
