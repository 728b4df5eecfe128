import type { Chip } from '../../../model/chip.ts';
import type { FaultName, Severity, TimingMargin } from '../../../reports/record/base-record.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { isNamed } from '../../../reports/record/fault-name.ts';
import { describeDivergence, listSites } from '../../../reports/text/divergence.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { ChipRun } from '../chip-run.ts';
import type { MismatchSite } from '../scoreboard/mismatch.ts';
import type { Counterexample } from '../triage/shrink.ts';

/** Two whole grids, or two whole segments of the largest chip. */
const MOST_LOCAL_LEDS = 32;

export function findingsOf(inquiry: ChipRun, isCutShort: boolean): ChipFinding[] {
  const { examiner, triage, warnings, margins } = inquiry;
  const { chip, bench } = examiner;
  const { spec } = chip;
  const errors = triage.causes.map((cause): ChipFinding => {
    const { rule, counterexample, confirmed, foundAtUs, sites, extent, passes, first } = cause;
    // What was seen once, on a link that then failed or that may corrupt a line, is no verdict on the chip.
    const isDoubtful = !confirmed && (isCutShort || (counterexample.runs > 0 && isUnguarded(bench.device)));
    const statement = `${isDoubtful ? 'Seen once and not confirmed: ' : ''}${spec['x-rules'][rule]?.statement}`;
    const severity = isDoubtful ? 'note' : 'error';
    const finding = findingOf(chip, { rule, severity, statement, sites, extent, passes }, counterexample);
    // Suite 1 counted other faults' sites to this one, but a waiver may also come from a part that had this one alone.
    const former = [first.sites, sites].map((each) => nameOf(chip, first.rule, first.counterexample, each));
    return { ...withFormerNames(finding, former), benchSeconds: foundAtUs / 1e6 };
  });
  const departures = warnings.map(({ point, counterexample, shrunk }) => {
    const statement = spec['x-points'][point]?.statement ?? point;
    const finding = findingOf(chip, { rule: point, severity: 'warning', statement }, counterexample);
    return withFormerNames(finding, [nameOf(chip, point, shrunk)]);
  });
  return [...errors, ...margins.filter(({ outcome }) => outcome === 'broken').map(timingFinding), ...departures];
}

interface Subject {
  readonly rule: string;
  readonly severity: Severity;
  readonly statement: string;
  /** The standard is a golden sample's behaviour. */
  readonly golden?: boolean;
  /** The places that its signature covers, and those that an experiment ties to it. */
  readonly sites?: ReadonlySet<string>;
  readonly extent?: ReadonlySet<string>;
  readonly passes?: string | undefined;
}

export function findingOf(chip: Chip, subject: Subject, counterexample: Counterexample<MismatchSite>): ChipFinding {
  const { rule, severity, statement, golden, passes } = subject;
  const { sighting, minimal, failures, runs } = counterexample;
  const { divergence } = sighting;
  const extent = inOrder(subject.extent);
  const { expected, observed } = describeDivergence(divergence, chip.spec['x-display'].segments);
  const sides = golden
    ? `Golden sample: ${expected}; candidate: ${observed}`
    : `Expected ${expected}; observed ${observed}`;
  return {
    rule,
    severity,
    message: `${statement}. ${sides}.${passes ? ` It passes ${passes}.` : ''}`,
    signature: nameOf(chip, rule, counterexample, subject.sites).signature,
    stream: formatStream(counterexample.stream),
    divergence,
    ...(passes && { passes }),
    ...(golden && { golden }),
    minimal,
    ...(runs > 0 && { reproduced: { failures, runs } }),
    ...(extent.length > sighting.sites.length && expected !== 'dark' && { extent: listSites(extent) }),
  };
}

function nameOf(
  { spec }: Chip,
  rule: string,
  counterexample: Counterexample<MismatchSite>,
  seenAt?: ReadonlySet<string>,
): FaultName {
  const { stream, sighting, minimal, failures, runs } = counterexample;
  const { divergence } = sighting;
  const sites = inOrder(seenAt);
  const { expected } = describeDivergence(divergence, spec['x-display'].segments);
  // Where a fault comes and goes, or shrinking stopped early, neither stream nor sites are the same twice.
  const isRepeatable = failures === runs;
  const places = !isRepeatable ? [] : divergence.kind === 'lit' ? steadyPlaces(sites, expected) : sites;
  const shown = isRepeatable && minimal ? formatStream(stream) : '';
  return { rule, signature: signatureOf([rule, divergence.kind, shown, places]) };
}

function withFormerNames(finding: ChipFinding, names: readonly FaultName[]): ChipFinding {
  const formerly = names.filter((name, at) => ![finding, ...names.slice(0, at)].some((other) => isNamed(other, name)));
  return formerly.length > 0 ? { ...finding, formerly } : finding;
}

function inOrder(sites: ReadonlySet<string> = new Set()): string[] {
  return [...sites].sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** Which LEDs a wide fault shows in follows the seed, so only their grids count; and none where all should be dark. */
function steadyPlaces(leds: readonly string[], expected: string): readonly string[] {
  if (expected === 'dark') return [];
  return leds.length <= MOST_LOCAL_LEDS ? leds : [...new Set(leds.map((led) => led.replace(/ .*/, '')))];
}

function timingFinding({ rule, limitNs, worstNs, borrowed }: TimingMargin): ChipFinding {
  const need = worstNs === null ? 'fails there' : `needs ${Math.round(worstNs)} ns`;
  return {
    rule,
    severity: borrowed ? 'warning' : 'error',
    message: `The limit is ${limitNs} ns, and this chip ${need}.`,
    signature: signatureOf([rule]),
  };
}

function isUnguarded({ transport, can }: ChipRun['examiner']['bench']['device']): boolean {
  return transport === 'serial' && !can.includes('crc');
}

function signatureOf(identity: unknown): string {
  return sha256(JSON.stringify(identity)).slice(0, 8);
}
