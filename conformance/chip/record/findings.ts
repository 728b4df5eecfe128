import { createHash } from 'node:crypto';
import type { Chip } from '../../../model/chip.ts';
import type { Severity, TimingMargin } from '../../../reports/record/base-record.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { describeDivergence, listSites } from '../../../reports/text/divergence.ts';
import { formatStream } from '../../../spec/bus/format.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Sighting } from '../judge/mismatch.ts';
import type { Counterexample } from '../triage/shrink.ts';

/** Two whole grids, or two whole segments of the largest chip. */
const MOST_LOCAL_LEDS = 32;

export function findingsOf(inquiry: Inquiry, isCutShort: boolean): ChipFinding[] {
  const { examiner, triage, warnings, margins } = inquiry;
  const { chip, bench } = examiner;
  const { spec } = chip;
  const errors = triage.causes.map(({ rule, counterexample, confirmed, foundAtUs, sites }): ChipFinding => {
    // What was seen once, on a link that then failed or that may corrupt a line, is no verdict on the chip.
    const isDoubtful = !confirmed && (isCutShort || (counterexample.runs > 0 && isUnguarded(bench.device)));
    const statement = `${isDoubtful ? 'Seen once and not confirmed: ' : ''}${spec['x-rules'][rule]?.statement}`;
    const severity = isDoubtful ? 'note' : 'error';
    return { ...findingOf(chip, { rule, severity, statement, sites }, counterexample), benchSeconds: foundAtUs / 1e6 };
  });
  const departures = warnings.map(({ point, counterexample }) => {
    const statement = spec['x-points'][point]?.statement ?? point;
    return findingOf(chip, { rule: point, severity: 'warning', statement }, counterexample);
  });
  return [...errors, ...margins.filter(({ outcome }) => outcome === 'broken').map(timingFinding), ...departures];
}

interface Subject {
  readonly rule: string;
  readonly severity: Severity;
  readonly statement: string;
  /** The standard is a golden sample's behaviour. */
  readonly golden?: boolean;
  /** Everywhere that it was seen, beyond the counterexample. */
  readonly sites?: ReadonlySet<string>;
}

export function findingOf({ spec }: Chip, subject: Subject, counterexample: Counterexample<Sighting>): ChipFinding {
  const { rule, severity, statement, golden } = subject;
  const { sighting, minimal, failures, runs } = counterexample;
  const { divergence } = sighting;
  const stream = formatStream(counterexample.stream);
  const sites = [...(subject.sites ?? [])].sort(new Intl.Collator('en', { numeric: true }).compare);
  const { expected, observed } = describeDivergence(divergence, spec['x-display'].segments);
  // Where a fault comes and goes, or shrinking stopped early, neither stream nor sites are the same twice.
  const isRepeatable = failures === runs;
  const places = !isRepeatable ? [] : divergence.kind === 'lit' ? steadyPlaces(sites, expected) : sites;
  const identity = [rule, divergence.kind, isRepeatable && minimal ? stream : '', places];
  return {
    rule,
    severity,
    message: `${statement}. ${golden ? `Golden sample: ${expected}; candidate:` : `Expected ${expected}; observed`} ${observed}.`,
    signature: signatureOf(identity),
    stream,
    divergence,
    ...(golden && { golden }),
    minimal,
    ...(runs > 0 && { reproduced: { failures, runs } }),
    ...(sites.length > sighting.sites.length && expected !== 'dark' && { extent: listSites(sites) }),
  };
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

function isUnguarded({ transport, can }: Inquiry['examiner']['bench']['device']): boolean {
  return transport === 'serial' && !can.includes('crc');
}

function signatureOf(identity: unknown): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 8);
}
